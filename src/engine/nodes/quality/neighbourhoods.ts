import { PointIndex } from '../../geometry/point-index';
import { boundsOf, squaredGap } from '../../geometry/vector';
import type { Job } from '../../job';
import { searchOf } from '../../stencils/cloud';
import { INTERIOR, type NodeSet } from '../node-set';
import { NEIGHBOUR_REACH } from './measures';

/** How many nodes touch one in a close packing: inside it, and on a flat face of it. */
const TOUCHING = { 2: { inside: 6, onFace: 4 }, 3: { inside: 12, onFace: 9 } };

/** For each node, the distances to its k nearest other nodes, nearest first. */
async function gapsOf(nodes: NodeSet, k: number, job: Job): Promise<Float64Array> {
  const { positions, count } = nodes;
  const nearest = await searchOf(nodes).nearestAll(positions, k + 1, job);
  const gaps = new Float64Array(count * k);
  for (let i = 0; i < count; i++) {
    for (let rank = 0; rank < k; rank++)
      gaps[i * k + rank] = Math.sqrt(squaredGap(positions, i, positions, nearest[i * (k + 1) + rank + 1]));
  }
  return gaps;
}

/** The distance from each node to its nearest neighbour. */
export const nearestDistances = (nodes: NodeSet, job: Job): Promise<Float64Array> => gapsOf(nodes, 1, job);

/** The same, in units of the node's own spacing. */
export async function nearestOverSpacing(nodes: NodeSet, job: Job): Promise<Float64Array> {
  return (await nearestDistances(nodes, job)).map((gap, i) => gap / nodes.spacing[i]);
}

/**
 * The farthest over the nearest of the neighbours that would touch a node in a close packing (Zamolo 2019,
 * ch. 2): 1 in such a packing, and √2 on a Cartesian grid.
 */
export async function farToNear(nodes: NodeSet, job: Job): Promise<Float64Array> {
  const { inside, onFace } = TOUCHING[nodes.dimension];
  const k = Math.min(inside, nodes.count - 1);
  const gaps = await gapsOf(nodes, k, job);
  return nodes.spacing.map((_, i) => {
    const last = nodes.part[i] === INTERIOR ? k : Math.min(k, onFace);
    return gaps[i * k + last - 1] / gaps[i * k];
  });
}

/** One value per node, from the nodes within `reach` of its spacings. They include the node itself. */
export async function mapNeighbourhoods(
  { positions, spacing, count }: NodeSet,
  reach: number,
  job: Job,
  valueOf: (node: number, near: Int32Array) => number,
): Promise<Float64Array> {
  const index = new PointIndex(boundsOf(positions));
  for (let i = 0; i < count; i++) index.add(positions[3 * i], positions[3 * i + 1], positions[3 * i + 2]);
  const values = new Float64Array(count);
  for (let i = 0; i < count; i++) {
    const size = index.within(
      positions[3 * i],
      positions[3 * i + 1],
      positions[3 * i + 2],
      reach * spacing[i],
    );
    values[i] = valueOf(i, index.found.subarray(0, size));
    if (i % 256 === 0) await job.tick(i / count);
  }
  return values;
}

/** The number of other nodes within `NEIGHBOUR_REACH` spacings of each node. */
export function neighbourCounts(nodes: NodeSet, job: Job): Promise<Float64Array> {
  return mapNeighbourhoods(nodes, NEIGHBOUR_REACH, job, (_, near) => near.length - 1);
}

/** The mean of a measure over the interior nodes. */
export function interiorMean({ interior }: NodeSet, values: ArrayLike<number>): number {
  return interior.reduce((sum, i) => sum + values[i], 0) / interior.length;
}
