import { nearestBoundaryPoint } from '../geometry/domain';
import { pointAt } from '../geometry/vector';
import type { Job } from '../job';
import { multiply, type SparseMatrix } from '../linalg/sparse';
import { interpolation } from '../methods/interpolation';
import { defaultStencilSize } from '../methods/settings';
import type { Result } from '../pipeline/run';
import { same } from '../pipeline/same';
import { cloudOf, type Cloud } from '../stencils/cloud';
import type { SolvedSample } from './ensemble';

/** A point this near the boundary, as a share of the nodes' spacing, is on it. */
const HAIR = 0.02;

/** Whether a point is in a domain or on its boundary. */
export function covers(
  { domain, nodes }: Pick<Result, 'domain' | 'nodes'>,
  points: Float64Array,
  k: number,
): boolean {
  const [point, hair] = [pointAt(points, k), HAIR * nodes.spacing[0]];
  return domain.contains(...point) || domain.distance(...point, 2 * hair) < hair;
}

export const fieldOf = ({ outcome }: SolvedSample, name: string): Float64Array | undefined =>
  outcome.fields.find((field) => field.name === name)?.values;

const clouds = new WeakMap<SolvedSample, Cloud>();

/** Interpolates a sample to fixed points, to the order of the method. A point outside it reads the nearest wall. */
export async function samplerOf(
  sample: SolvedSample,
  points: Float64Array,
  { method }: Result,
  job: Job,
): Promise<SparseMatrix> {
  const { domain } = sample;
  const { nodes } = sample.outcome;
  const cloud = clouds.get(sample) ?? (await cloudOf(domain, nodes, job));
  clouds.set(sample, cloud);
  const [positions, normals] = [points.slice(), new Float64Array(points.length)];
  const hair = HAIR * nodes.spacing[0];
  for (let k = 0; 3 * k < points.length; k++) {
    const point = pointAt(points, k);
    const inside = domain.contains(...point);
    if (k % 1024 === 0) await job.tick();
    if (inside && domain.distance(...point, 2 * hair) > hair) continue;
    const wall = nearestBoundaryPoint(domain, point);
    normals.set(wall.normal, 3 * k);
    if (!inside) positions.set(wall.point, 3 * k);
  }
  const degree = Math.min(4, Math.max(2, method.basis.degree));
  return interpolation(
    cloud,
    { positions, normals },
    domain,
    degree,
    defaultStencilSize(domain.dimension, degree),
    job,
  );
}

const resampled = new WeakMap<SolvedSample, Float64Array[]>();

/** Every field of a sample, at the places of the nominal nodes. */
export async function atNominalNodes(
  sample: SolvedSample,
  nominal: Result,
  job: Job,
): Promise<Float64Array[]> {
  const { nodes, fields } = sample.outcome;
  const { positions } = nominal.nodes;
  let values = resampled.get(sample);
  if (!values) {
    const sampler = same(nodes.positions, positions)
      ? undefined
      : await samplerOf(sample, positions, nominal, job);
    values = fields.map((field) => (sampler ? multiply(sampler, field.values) : field.values));
    resampled.set(sample, values);
  }
  return values;
}
