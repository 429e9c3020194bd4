import { StencilKernel, stencilWorkspace, type StencilBatch } from '../wasm/stencil-kernel';
import { kernelOf, type Basis } from './basis';
import { solveCarefully, Status, type CarefulResult } from './careful';
import { solveFormula, type Formula } from './formulas';
import { readOperator } from './operators';
import { solveStably } from './stable';
import { isAnalytic } from './stable/remainders';

export interface WeightTask extends StencilBatch {
  basis: Basis;
  operators: readonly string[];
  /** Takes the place of the kernel. */
  formula?: Formula;
  /** The weights are wanted for themselves, to about ten digits, and not only for a solve. */
  strict?: boolean;
  /** Stencils that need the stable evaluation, which is slower, only get the status `deferred`. */
  defer?: boolean;
}

export interface WeightResult {
  /** The weights of each operator in turn. Those of an unusable stencil are 0. */
  weights: Float64Array;
  /**
   * The largest kernel entry over the least pivot: a lower estimate of the condition number. It is 1 where
   * the stable evaluation or a formula gave the weights.
   */
  conditions: Float64Array;
  status: Uint8Array;
}

/**
 * The direct solve is trusted up to this condition estimate, which is 100 to 10,000 times below the truth.
 * Kernels of finite smoothness can only turn to extended precision, which is dear, so they hold on longer.
 */
function trustOf({ values }: Basis, analytic: boolean, strict: boolean): number {
  if (values.evaluation === undefined || values.evaluation === 'direct') return Infinity;
  if (values.evaluation === 'stable') return analytic || strict ? 0 : 1e8;
  return strict ? 1e4 : analytic ? 1e9 : 1e11;
}

/** The change of basis may amplify round-off this much before extended precision takes over. */
const MOST_LOSS = { strict: 1e6, solve: 1e13 };

/** Making a WebAssembly instance costs more than a small batch, so each thread keeps one. */
let workspace: ReturnType<typeof stencilWorkspace> | undefined;

/** Every local weight comes from here: SIMD first, then the careful or the stable path where that falls short. */
export function localWeights(task: WeightTask): WeightResult {
  const { basis, offsets, starts, epsilons, formula, strict = false } = task;
  const count = epsilons.length;
  const operators = task.operators.map((name) => readOperator(name, basis.dimension));
  const stencil = (s: number): Float64Array => offsets.subarray(3 * starts[s], 3 * starts[s + 1]);
  const status = new Uint8Array(count).fill(Status.regular);
  const store = (
    out: Pick<WeightResult, 'weights' | 'conditions'>,
    s: number,
    found: CarefulResult,
  ): void => {
    status[s] = found.status;
    out.conditions[s] = found.condition;
    operators.forEach((_, k) =>
      out.weights.set(
        found.weights[k] ?? new Float64Array(starts[s + 1] - starts[s]),
        k * starts[count] + starts[s],
      ),
    );
  };

  if (formula) {
    const weights = task.weights ?? new Float64Array(operators.length * starts[count]);
    const out = { weights, conditions: epsilons.slice() };
    for (let s = 0; s < count; s++) store(out, s, solveFormula(formula, basis, operators, stencil(s)));
    return { ...out, status };
  }

  let capacity = 1;
  for (let s = 0; s < count; s++) capacity = Math.max(capacity, starts[s + 1] - starts[s]);
  const kernel = new StencilKernel(basis, task.operators, capacity, (workspace ??= stencilWorkspace()));
  const out = kernel.solve(task, basis.values.evaluation === 'direct');
  const analytic = isAnalytic(kernelOf(basis).radial(basis.values, 0));
  const trust = trustOf(basis, analytic, strict);
  const mostLoss = strict ? MOST_LOSS.strict : MOST_LOSS.solve;
  for (let s = 0; s < count; s++) {
    if (Number.isNaN(out.conditions[s]) && !(analytic && trust < Infinity))
      store(out, s, solveCarefully(kernel.assemble(stencil(s), epsilons[s])));
    if (out.conditions[s] <= trust || status[s] === Status.inconsistent) continue;
    if (task.defer) status[s] = Status.deferred;
    else store(out, s, solveStably(basis, operators, stencil(s), epsilons[s], mostLoss));
  }
  return { ...out, status };
}
