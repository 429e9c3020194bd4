import type { Domain } from '../geometry/domain';
import { plus, pointAt, type Vec3 } from '../geometry/vector';
import { partOf, type Job } from '../job';
import type { SparseMatrix } from '../linalg/sparse';
import type { Basis } from '../methods/basis';
import { stencilWeights } from '../methods/stencil-weights';
import { cloudOf, type Cloud } from '../stencils/cloud';
import { nearestStencils } from '../stencils/nearest';
import type { NodeSet } from './node-set';

/** Row i holds the cardinal functions l_j at point i: the weights that interpolate there from its nearest nodes. */
export async function cardinalFunctions(
  sources: Cloud,
  centres: Cloud,
  basis: Basis,
  size: number,
  job: Job,
): Promise<SparseMatrix> {
  const stencils = await nearestStencils({ sources, centres }, size, partOf(job, 0, 0.3));
  const request = { sources, centres, stencils, basis, operators: ['value'], size, leastDegree: 0 };
  return (await stencilWeights(request, partOf(job, 0.3, 1))).matrices[0];
}

/** The piecewise Lebesgue function, Σ_j |l_j|, at each point (Liu and Platte 2021, eqs 7 to 10). */
export function lebesgueFunction({ rows, starts, values }: SparseMatrix): Float64Array {
  const sums = new Float64Array(rows);
  for (let i = 0; i < rows; i++)
    for (let k = starts[i]; k < starts[i + 1]; k++) sums[i] += Math.abs(values[k]);
  return sums;
}

const CORNER = 1 / Math.sqrt(3);
const AROUND: Record<2 | 3, Vec3[]> = {
  2: [0, 1, 2, 3, 4, 5].map((k) => [Math.cos(0.3 + (k * Math.PI) / 3), Math.sin(0.3 + (k * Math.PI) / 3), 0]),
  3: [0, 1, 2, 3, 4, 5, 6, 7].map((k) => [
    k & 1 ? CORNER : -CORNER,
    k & 2 ? CORNER : -CORNER,
    k & 4 ? CORNER : -CORNER,
  ]),
};
/** Nodes are taken this many at a time, which bounds the memory. */
const BATCH = 4096;

/** The function is 1 at every node. This is its largest value over points half a spacing from each. */
export async function lebesgueNearNodes(
  nodes: NodeSet,
  domain: Domain,
  basis: Basis,
  stencilSize: number,
  job: Job,
): Promise<Float64Array> {
  const sources = await cloudOf(domain, nodes, job);
  const peaks = new Float64Array(nodes.count).fill(1);
  for (let from = 0; from < nodes.count; from += BATCH) {
    const to = Math.min(nodes.count, from + BATCH);
    const [places, owners]: number[][] = [[], []];
    for (let i = from; i < to; i++) {
      const [centre, radius] = [pointAt(nodes.positions, i), nodes.spacing[i] / 2];
      const deep = domain.distance(...centre, radius) === radius;
      for (const direction of AROUND[nodes.dimension]) {
        const point = plus(centre, direction, radius);
        if (!deep && !domain.contains(...point)) continue;
        places.push(...point);
        owners.push(i);
      }
    }
    const batch = partOf(job, from / nodes.count, to / nodes.count);
    const spacing = Float64Array.from(owners, (i) => nodes.spacing[i]);
    const centres = await cloudOf(domain, { positions: Float64Array.from(places), spacing }, batch);
    lebesgueFunction(await cardinalFunctions(sources, centres, basis, stencilSize, batch)).forEach(
      (value, k) => (peaks[owners[k]] = Math.max(peaks[owners[k]], value)),
    );
  }
  return peaks;
}
