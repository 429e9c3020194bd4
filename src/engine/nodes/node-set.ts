import { gather, indicesWithin, sortedOrder } from '../arrays';
import type { Dimension } from '../geometry/facets';
import { boundsOf } from '../geometry/vector';

export const MAX_NODES = 2_000_000;

/** The `part` of a node that is not on the boundary. */
export const INTERIOR = -1;

/** Nodes as a generator hands them over, in any order. Vectors are x, y, z triples. */
export interface RawNodes {
  positions: Float64Array;
  /** Outward on the boundary and zero inside. It may stop after the last boundary node. */
  normals: Float64Array;
  /** The intended spacing at each node. */
  spacing: Float64Array;
  /** The boundary part of each node. It too may stop after the last boundary node. */
  part: Int32Array;
  /** They lie on a closed surface, which has no boundary: every node is interior, and has a normal. */
  surface?: true;
}

export interface NodeSet extends RawNodes {
  dimension: Dimension;
  count: number;
  interior: Int32Array;
  boundary: Int32Array;
  /** The nodes as they were made, if they have since moved with the shape. They keep the stencils that they had. */
  home?: RawNodes;
}

/** The order of the points along a Morton curve, which keeps neighbours close in memory. */
export function spaceFillingOrder(positions: Float64Array, dimension: Dimension): Int32Array {
  const { min, max } = boundsOf(positions);
  const bits = dimension === 2 ? 15 : 10;
  const scale = (2 ** bits - 1) / (Math.max(...max.map((high, axis) => high - min[axis])) || 1);
  const spread = new Uint32Array(256);
  for (let cell = 1; cell < spread.length; cell++)
    spread[cell] = (spread[cell >> 1] << dimension) | (cell & 1);
  const keys = new Uint32Array(positions.length / 3);
  for (let i = 0; i < keys.length; i++) {
    for (let axis = 0; axis < dimension; axis++) {
      const cell = Math.floor((positions[3 * i + axis] - min[axis]) * scale);
      keys[i] |= (spread[cell & 255] | (spread[cell >> 8] << (8 * dimension))) << axis;
    }
  }
  return sortedOrder(keys);
}

/** Numbers the nodes in the given order, by default along a space-filling curve. */
export function nodeSet(
  raw: RawNodes,
  dimension: Dimension,
  order = spaceFillingOrder(raw.positions, dimension),
): NodeSet {
  const count = order.length;
  const part = new Int32Array(count).fill(INTERIOR);
  const parted = raw.surface ? 0 : raw.part.length;
  for (let i = 0; i < count; i++) if (order[i] < parted) part[i] = raw.part[order[i]];
  const boundary = indicesWithin(part, 0, Infinity);
  const normals = raw.surface ? gather(raw.normals, order, 3) : new Float64Array(3 * count);
  for (const i of boundary) normals.set(raw.normals.subarray(3 * order[i], 3 * order[i] + 3), 3 * i);
  return {
    dimension,
    count,
    positions: gather(raw.positions, order, 3),
    normals,
    spacing: gather(raw.spacing, order),
    part,
    interior: indicesWithin(part, INTERIOR),
    boundary,
    ...(raw.surface && { surface: true }),
  };
}

/** The dimension of the region that the nodes fill, which on a surface is not that of their coordinates. */
export const ownDimension = ({ dimension, surface }: NodeSet): Dimension => (surface ? 2 : dimension);

/** The share of the domain that each node stands for, adding up to `measure`. First-order accurate. */
export function nodeVolumes(nodes: NodeSet, measure: number): Float64Array {
  const { spacing, part } = nodes;
  const dimension = ownDimension(nodes);
  const volumes = new Float64Array(spacing.length);
  let total = 0;
  for (let i = 0; i < volumes.length; i++) {
    const s = spacing[i];
    total += volumes[i] = s * s * (dimension === 3 ? s : 1) * (part[i] === INTERIOR ? 1 : 0.5);
  }
  for (let i = 0; i < volumes.length; i++) volumes[i] = (volumes[i] * measure) / total;
  return volumes;
}
