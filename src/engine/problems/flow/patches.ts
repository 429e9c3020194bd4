import { gather, indicesWhere } from '../../arrays';
import type { PlanarDomain } from '../../geometry/domain';
import { dot, minus, pointAt, squaredGap } from '../../geometry/vector';
import type { NodeSet } from '../../nodes/node-set';
import { CORNER_ANGLE } from '../../nodes/outline-nodes';
import { NeighbourSearch } from '../../stencils/neighbour-search';
import type { Quadrature } from '../boundary/quadrature';
import type { Sides } from '../boundary/sides';

/** A smooth piece of the boundary under one rule. */
export interface Patch {
  /** Its points of the surface quadrature. */
  points: Int32Array;
  /** Points along its edge, as triples: its two ends in 2D. A closed patch has none. */
  rim: Float64Array;
  /** The length of the edge that each of those stands for. */
  rimWeights: Float64Array;
}

/** The stretches of the outline between corners where `chosen` holds. */
export function planarPatches(
  { loops, turns }: PlanarDomain,
  { count, facet, starts }: Quadrature,
  chosen: (point: number) => boolean,
): Patch[] {
  const patches: Patch[] = [];
  for (let loop = 1, end = 0; loop < loops.length; loop++) {
    const first = end;
    while (end < count && facet[end] < loops[loop]) end++;
    const size = end - first;
    const at = (k: number): number => first + ((k + size) % size);
    const breaks = indicesWhere(
      size,
      (k) =>
        chosen(at(k)) !== chosen(at(k - 1)) ||
        (facet[at(k)] !== facet[at(k - 1)] && Math.abs(turns[facet[at(k)]]) > CORNER_ANGLE),
    );
    const cuts = breaks.length > 0 ? [...breaks, breaks[0] + size] : [0, size];
    for (let k = 1; k < cuts.length; k++) {
      const [from, to] = [cuts[k - 1], cuts[k]];
      if (!chosen(at(from))) continue;
      const ends = breaks.length > 0 ? [at(from), at(to)] : [];
      patches.push({
        points: Int32Array.from({ length: to - from }, (_, step) => at(from + step)),
        rim: gather(starts, ends, 3),
        rimWeights: Float64Array.from(ends, () => 1),
      });
    }
  }
  return patches;
}

/** One patch for each face where `chosen` holds. Its rim is the nodes that border on it in its own surface. */
export function solidPatches(
  nodes: NodeSet,
  surface: Quadrature,
  chosen: (point: number) => boolean,
  sides: Sides,
  chosenSide: (side: number) => boolean,
): Patch[] {
  const { positions, normals, spacing, boundary } = nodes;
  const OUTSIDE = -1;
  const faceOf = new Int32Array(nodes.count).fill(OUTSIDE);
  sides.node.forEach((node, side) => {
    const onEdge = sides.node[side - 1] === node || sides.node[side + 1] === node;
    if (!onEdge && chosenSide(side)) faceOf[node] = sides.part[side];
  });
  const search = new NeighbourSearch(gather(positions, boundary, 3));
  const rims = new Map<number, Set<number>>();
  for (const i of boundary.filter((node) => faceOf[node] !== OUTSIDE)) {
    const point = pointAt(positions, i);
    const rim = rims.get(faceOf[i]) ?? new Set();
    rims.set(faceOf[i], rim);
    for (const k of search.nearest(Float64Array.from(point), Math.min(12, boundary.length))) {
      const offset = minus(pointAt(positions, boundary[k]), point);
      const beside = Math.abs(dot(offset, pointAt(normals, i))) < 0.3 * spacing[i];
      if (beside && faceOf[boundary[k]] !== faceOf[i]) rim.add(boundary[k]);
    }
  }
  const points = indicesWhere(surface.count, chosen);
  return [...new Set(points.map((k) => surface.part[k]))].map((face) => {
    const rim = [...(rims.get(face) ?? [])];
    return {
      points: points.filter((k) => surface.part[k] === face),
      rim: gather(positions, rim, 3),
      rimWeights: gather(spacing, rim),
    };
  });
}

/**
 * 1 / ∮ r^(1 − D) over the rim, where r is the distance from point i. It is proportional to Poiseuille's
 * parabola across a segment, a slot or a disc, and is a smooth bump on any other patch.
 */
export function bump(
  { rim, rimWeights }: Patch,
  positions: Float64Array,
  i: number,
  dimension: number,
): number {
  let sum = 0;
  for (let k = 0; k < rimWeights.length; k++) {
    const gap = squaredGap(rim, k, positions, i);
    sum += rimWeights[k] / (dimension === 2 ? Math.sqrt(gap) : gap);
  }
  return 1 / (sum || 1);
}

export function distanceToRim({ rim }: Patch, positions: Float64Array, i: number): number {
  let least = Infinity;
  for (let k = 0; 3 * k < rim.length; k++) least = Math.min(least, squaredGap(rim, k, positions, i));
  return Math.sqrt(least);
}
