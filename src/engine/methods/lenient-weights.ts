import type { Job } from '../job';
import type { SparseMatrix } from '../linalg/sparse';
import type { MethodSettings } from './method';
import type { OperatorName } from './operators';
import { stencilWeights } from './stencil-weights';
import { nearestStencils, type StencilRequest } from '../stencils/nearest';

/** Weights that never fail: in a nook with few nodes in sight, the degree falls as far as it must. */
export async function lenientWeights(
  request: StencilRequest,
  operators: readonly OperatorName[],
  { basis, stencilSize: size }: MethodSettings,
  job: Job,
): Promise<SparseMatrix[]> {
  const stencils = await nearestStencils(request, size, job);
  return (await stencilWeights({ ...request, stencils, basis, operators, size, leastDegree: 0 }, job))
    .matrices;
}
