import { StencilKernel, stencilWorkspace, type StencilBatch } from '../wasm/stencil-kernel';
import type { Basis } from './basis';
import { solveCarefully, Status } from './careful';

export interface WeightTask extends StencilBatch {
  basis: Basis;
  operators: readonly string[];
}

export interface WeightResult {
  /** The weights of each operator in turn. Those of an unusable stencil are 0. */
  weights: Float64Array;
  /** The largest kernel entry over the least pivot: a lower estimate of the condition number. */
  conditions: Float64Array;
  status: Uint8Array;
}

/** Making a WebAssembly instance costs more than a small batch, so each thread keeps one. */
let workspace: ReturnType<typeof stencilWorkspace> | undefined;

/** Every RBF-FD weight comes from here: SIMD first, then the careful path for the stencils that it rejects. */
export function localWeights(task: WeightTask): WeightResult {
  const { basis, operators, offsets, starts, epsilons } = task;
  const count = epsilons.length;
  let capacity = 1;
  for (let s = 0; s < count; s++) capacity = Math.max(capacity, starts[s + 1] - starts[s]);
  const kernel = new StencilKernel(basis, operators, capacity, (workspace ??= stencilWorkspace()));
  const { weights, conditions } = kernel.solve(task);
  const status = new Uint8Array(count).fill(Status.regular);
  for (let s = 0; s < count; s++) {
    if (!Number.isNaN(conditions[s])) continue;
    const careful = solveCarefully(
      kernel.assemble(offsets.subarray(3 * starts[s], 3 * starts[s + 1]), epsilons[s]),
    );
    status[s] = careful.status;
    conditions[s] = careful.condition;
    operators.forEach((_, k) => {
      weights.set(
        careful.weights[k] ?? new Float64Array(starts[s + 1] - starts[s]),
        k * starts[count] + starts[s],
      );
    });
  }
  return { weights, conditions, status };
}
