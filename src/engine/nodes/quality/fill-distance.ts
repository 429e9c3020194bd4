import type { Domain } from '../../geometry/domain';
import { centerOf, distance, length, minus, pointAt, times, vec3, type Vec3 } from '../../geometry/vector';
import type { Job } from '../../job';
import { searchOf } from '../../stencils/cloud';
import type { NodeSet } from '../node-set';

/** The point of the domain that is farthest from every node. */
export interface Hole {
  size: number;
  point: Vec3;
}

/** Boxes of one size. */
interface Batch {
  half: Vec3;
  centers: number[];
  /** Whether each box is known to lie in the domain. */
  inside: boolean[];
  /** No point of a box is in a larger hole than this. */
  bounds: number[];
}

const BATCH = 4096;
/** Every box that could hold the largest hole is followed until its radius is this part of the hole's. */
const EXHAUSTIVE = 0.08;
/** From there on only so many are, since on a lattice all holes tie. */
const FINALISTS = 400;
const PRECISION = 1e-5;

function pick({ half, centers, inside, bounds }: Batch, chosen: number[]): Batch {
  return {
    half,
    centers: chosen.flatMap((k) => pointAt(centers, k)),
    inside: chosen.map((k) => inside[k]),
    bounds: chosen.map((k) => bounds[k]),
  };
}

function finalistsOf(batch: Batch): Batch {
  const order = batch.bounds.map((_, k) => k).sort((a, b) => batch.bounds[b] - batch.bounds[a]);
  return pick(batch, order.slice(0, FINALISTS));
}

/**
 * The largest distance from a point of the domain to its nearest node, by branch and bound: that distance
 * changes no faster than the point moves. With `inSpacings` it is divided by the spacing of that node.
 */
export async function largestHole(
  domain: Domain,
  nodes: NodeSet,
  job: Job,
  inSpacings = false,
): Promise<Hole> {
  const { positions, spacing } = nodes;
  const search = searchOf(nodes);
  let best: Hole = { size: 0, point: pointAt(positions, 0) };
  let bestUnit = 1;
  const offer = (point: Vec3, node: number): void => {
    const unit = inSpacings ? spacing[node] : 1;
    const size = distance(point, pointAt(positions, node)) / unit;
    if (size > best.size) [best, bestUnit] = [{ size, point }, unit];
  };

  /** Halves the boxes. Gives the halves that may beat the best, and apart from them those that are small. */
  const refine = (parents: Batch, smallest: number): [Batch, Batch] => {
    const axis = parents.half.indexOf(Math.max(...parents.half));
    const half = vec3(parents.half.with(axis, parents.half[axis] / 2));
    const radius = length(half);
    const centers = new Float64Array(2 * parents.centers.length);
    for (let k = 0; k < centers.length / 3; k++) {
      for (let c = 0; c < 3; c++) centers[3 * k + c] = parents.centers[3 * (k >> 1) + c];
      centers[3 * k + axis] += k & 1 ? half[axis] : -half[axis];
    }
    const [open, small] = [0, 1].map((): Batch => ({ half, centers: [], inside: [], bounds: [] }));
    search.nearest(centers, 1).forEach((node, k) => {
      const center = pointAt(centers, k);
      const unit = inSpacings ? spacing[node] : 1;
      const gap = distance(center, pointAt(positions, node));
      // Another node of the box may have a finer spacing, the more so the larger the box.
      const bound = ((gap + radius) / unit) * (inSpacings ? 1 + (0.3 * radius) / unit : 1);
      if (bound <= best.size) return;
      let inside = parents.inside[k >> 1];
      const contained = inside || domain.contains(...center);
      const clear = inside || domain.distance(...center, radius) >= radius;
      if (contained) offer(center, node);
      else if (clear) return;
      else if (gap / unit > best.size) {
        const { point } = domain.facets.nearest(center);
        offer(point, search.nearest(Float64Array.from(point), 1)[0]);
      }
      inside = contained && clear;
      const into = radius < smallest * gap ? small : open;
      into.centers.push(...center);
      into.inside.push(inside);
      into.bounds.push(bound);
    });
    return [open, small];
  };

  const { min, max } = domain.bounds;
  const half = times(minus(max, min), 0.5);
  const pending: Batch[] = [
    { half, centers: [...centerOf(domain.bounds)], inside: [false], bounds: [Infinity] },
  ];
  const finalists = new Map<number, Batch>();
  for (let batch = pending.pop(); batch; batch = pending.pop()) {
    const [open, small] = refine(batch, EXHAUSTIVE);
    for (let from = 0; from < open.bounds.length; from += BATCH) {
      const [centers, inside] = [
        open.centers.slice(3 * from, 3 * (from + BATCH)),
        open.inside.slice(from, from + BATCH),
      ];
      pending.push({ half: open.half, centers, inside, bounds: [] });
    }
    if (small.bounds.length > 0) {
      const { centers = [], inside = [], bounds = [] } = finalists.get(length(small.half)) ?? {};
      const merged = {
        half: small.half,
        centers: small.centers.concat(centers),
        inside: small.inside.concat(inside),
        bounds: small.bounds.concat(bounds),
      };
      finalists.set(length(small.half), finalistsOf(merged));
    }
    await job.tick();
  }
  for (let batch of finalists.values()) {
    while (batch.bounds.length > 0 && length(batch.half) > PRECISION * best.size * bestUnit)
      batch = finalistsOf(refine(batch, 0)[0]);
    await job.tick();
  }
  return best;
}
