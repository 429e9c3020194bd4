import type { Job } from '../job';
import type { Iteration, Outcome, Stopping } from './iteration';
import { richardson } from './krylov';
import type { PlacedMatrix } from './reduce';
import { fastProduct, type ApproximateInverse, type LinearMap, type SparseMatrix } from './sparse';
import type { LuPlan } from './sparse-lu';

export const MOST_LU_BYTES = 3e9;

export interface NamedOutcome extends Outcome {
  method: string;
  /** In products with the matrix. Setup and operations on vectors are not counted. */
  work: number;
}

/** A method that is set up for one matrix. */
export interface Strategy {
  /** Solves in place from the guess in x. */
  solve(b: Float64Array, x: Float64Array, job: Job): Promise<NamedOutcome>;
  /** Its preconditioner or factorisation alone. */
  approximate: LinearMap;
}

export function iterating(
  method: string,
  iteration: Iteration,
  matrix: SparseMatrix,
  inverse: ApproximateInverse,
  stopping: Stopping,
): Strategy {
  const product = inverse.product ?? fastProduct(matrix);
  return {
    approximate: inverse.apply,
    async solve(b, x, job) {
      let work = 0;
      const counted =
        (map: LinearMap, cost: number): LinearMap =>
        (input, out) => {
          work += cost;
          map(input, out);
        };
      const outcome = await iteration(
        counted(product, 1),
        counted(inverse.apply, inverse.work),
        b,
        x,
        stopping,
        job,
      );
      return { ...outcome, method, work };
    },
  };
}

/** Sparse LU with iterative refinement. */
export async function factoring(
  plan: LuPlan,
  { matrix }: PlacedMatrix,
  { tolerance }: Stopping,
  job: Job,
): Promise<Strategy> {
  const inverse = { apply: await plan.factor(job), work: plan.entries / Math.max(1, matrix.values.length) };
  const { solve, approximate } = iterating('Sparse LU', richardson, matrix, inverse, {
    tolerance,
    maxIterations: 8,
  });
  return { approximate, solve: (b, x, solving) => solve(b, x.fill(0), solving) };
}
