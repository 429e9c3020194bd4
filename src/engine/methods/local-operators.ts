import { range } from '../arrays';
import type { SparseMatrix } from '../linalg/sparse';
import type { Stages } from '../pipeline/stages';
import { selectStencils, withoutUnused } from '../stencils/select';
import { checkDegree, checkSmoothness } from './basis';
import { recordEffort } from './effort';
import type { MethodSettings, OperatorRequest } from './method';
import { readOperator } from './operators';
import { checkStencils } from './stencil-health';
import { soundSize, stencilWeights } from './stencil-weights';

/** The operators of any method that gives each centre a stencil and weights of its own. */
export async function localOperators(
  { slot, operators, ...request }: OperatorRequest,
  { basis, stencilSize: size, selection, formula }: MethodSettings,
  stages: Stages,
): Promise<SparseMatrix[]> {
  (formula ? checkDegree : checkSmoothness)(basis, operators);
  const { dimension, degree } = basis;
  const { sources, centres, rows = range(centres.count) } = request;
  const target = { dimension, size, least: soundSize(dimension, degree, size) };
  const stencils = await stages.cached(
    'stencils',
    `${slot} stencils`,
    [request, selection.part.sift ? [selection, target] : size],
    (job) => selectStencils(request, selection, target, job),
  );
  const order = Math.max(...operators.map((name) => readOperator(name, dimension).order));
  // A formula has no kernel to fall back on, so below the order of the operator its weights are all 0.
  const leastDegree = formula ? order : Math.min(2, order);
  const wanted = { sources, centres, stencils, basis, formula, operators, size, leastDegree };
  const matrices = await stages.cached('weights', `${slot} weights`, wanted, async (job) => {
    const weights = await stencilWeights(wanted, job);
    checkStencils(wanted, weights, rows, job);
    return formula ? withoutUnused(weights.matrices) : weights.matrices;
  });
  recordEffort(stages, slot, { factorisations: rows.length, nonzeros: matrices[0].indices.length });
  return matrices;
}
