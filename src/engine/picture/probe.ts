import type { Vec3 } from '../geometry/vector';
import type { Job } from '../job';
import { multiply, type SparseMatrix } from '../linalg/sparse';
import { samplerOn, samplingDegree } from '../methods/sampler';
import type { Result } from '../pipeline/run';

/** Interpolates from the nodes to some points, to the order of the method. */
export function samplerAt(
  { cloud, domain, method }: Result,
  positions: Float64Array,
  job: Job,
): Promise<SparseMatrix> {
  return samplerOn({ cloud, domain }, { positions }, samplingDegree(method), job);
}

/** Every field at a point. */
export async function valuesAt(result: Result, point: Vec3, job: Job): Promise<Record<string, number>> {
  const row = await samplerAt(result, Float64Array.from(point), job);
  return Object.fromEntries(
    result.solution.fields.map(({ name, values }) => [name, multiply(row, values)[0]]),
  );
}
