import type { Vec3 } from '../geometry/vector';
import type { Job } from '../job';
import { multiply } from '../linalg/sparse';
import { interpolation } from '../methods/interpolation';
import { defaultStencilSize } from '../methods/settings';
import type { Result } from '../pipeline/run';

/** Every field at a point, interpolated to the order of the method. */
export async function valuesAt(
  { cloud, domain, method, solution }: Result,
  point: Vec3,
  job: Job,
): Promise<Record<string, number>> {
  const degree = Math.min(4, Math.max(2, method.basis.degree));
  const row = await interpolation(
    cloud,
    { positions: Float64Array.from(point) },
    domain,
    degree,
    defaultStencilSize(domain.dimension, degree),
    job,
  );
  return Object.fromEntries(solution.fields.map(({ name, values }) => [name, multiply(row, values)[0]]));
}
