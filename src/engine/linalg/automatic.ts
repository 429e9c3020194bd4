import type { Job } from '../job';
import { freeLarge } from '../spare-memory';
import { incompleteLu } from './incomplete';
import type { Stopping } from './iteration';
import { bicgstab, gmres } from './krylov';
import { multicloud, type CycleSettings } from './multicloud/cycle';
import { jacobi } from './preconditioners';
import type { PlacedMatrix } from './reduce';
import type { SparseMatrix } from './sparse';
import { planLu, type LuPlan } from './sparse-lu';
import { factoring, iterating, MOST_LU_BYTES, type Strategy } from './strategy';

/**
 * The cycle of the automatic choice. Smoothing only after the correction saves a residual on every level. The
 * damping stays well below the value, near 0.6, at which SRMC breaks down, and over-correction makes up for it.
 */
export const TUNED_CYCLE: CycleSettings = {
  restrictionDamping: 0.45,
  overCorrection: 1.3,
  restriction: 'residual',
  lumping: true,
  coarsest: 300,
  relaxation: 1,
  sweepsBefore: 0,
  sweepsAfter: 3,
  sweepGrowth: 1,
};

/** Multicloud that takes longer than this to cut the residual to a third does not suit the matrix. */
const MULTICLOUD_PATIENCE = 8;
/** Rows whose sum is this share of their diagonal, as in a short implicit time step, couple only nearby nodes. */
const LOCAL = 0.05;
/** The products with the matrix that a typical iterative solve costs, with and without such rows. */
const WORK_PER_SOLVE = { local: 40, global: 130 };
/** Dense elimination does about this many operations in the time that a solve takes per matrix entry. */
const FLOPS_PER_ENTRY = 4;
/** Fewer right sides never repay a factorisation. */
const FEWEST_FOR_LU = 6;
/** LU is chosen for speed only up to this size. */
const MOST_CHOSEN_BYTES = 4e8;
/** About a second, and about a minute. */
const [QUICK_FLOPS, MOST_FALLBACK_FLOPS] = [1e10, 5e11];

/** Whether nearly all of a sample of rows have a sum that is large beside their diagonal. */
function isLocal({ rows, starts, indices, values }: SparseMatrix): boolean {
  let [sampled, local] = [0, 0];
  for (let i = 0; i < rows; i += 1 + (rows >> 11), sampled++) {
    let [sum, diagonal] = [0, 0];
    for (let k = starts[i]; k < starts[i + 1]; k++) {
      sum += values[k];
      if (indices[k] === i) diagonal = values[k];
    }
    if (sum > LOCAL * diagonal) local++;
  }
  return local > 0.9 * sampled;
}

/** The methods to try, best first. Each is set up only when those before it have failed. */
function candidates(
  given: PlacedMatrix,
  stopping: Stopping,
  rightSides: number,
): ((job: Job) => Promise<Strategy | undefined>)[] {
  const { positions, dimension, again } = given;
  const { rows } = given.matrix;
  const nonzeros = given.matrix.values.length;
  const local = isLocal(given.matrix);
  const patience = 40 + Math.sqrt(rows) / 2;
  let held: SparseMatrix | undefined = given.matrix;
  const matrix = (): SparseMatrix => (held ??= (again as () => SparseMatrix)());
  const system = (): PlacedMatrix => ({ matrix: matrix(), positions, dimension });
  let plan: LuPlan | undefined;
  let factored = false;
  const luIf = (suits: (plan: LuPlan) => boolean) => async (job: Job) => {
    if (factored || !suits((plan ??= await planLu(system(), job)))) return undefined;
    const strategy = await factoring(plan, system(), stopping, job);
    factored = true;
    return strategy;
  };
  const repays = ({ bytes, flops, entries }: LuPlan): boolean =>
    bytes < MOST_CHOSEN_BYTES &&
    flops / FLOPS_PER_ENTRY + rightSides * entries <
      rightSides * WORK_PER_SOLVE[local ? 'local' : 'global'] * nonzeros;
  const cycling = async (job: Job): Promise<Strategy> => {
    const cycle = await multicloud(system(), TUNED_CYCLE, job);
    const strategy = iterating('BiCGSTAB + SRMC', bicgstab, matrix(), cycle, {
      ...stopping,
      patience: MULTICLOUD_PATIENCE,
    });
    // The cycle has its own copy of the matrix, so this one would only add to the peak of memory.
    if (again && cycle.product) {
      freeLarge(matrix().values, matrix().indices);
      held = plan = undefined;
    }
    return strategy;
  };
  return [
    ...(rightSides >= FEWEST_FOR_LU || rows <= TUNED_CYCLE.coarsest
      ? [luIf((cost) => rows <= TUNED_CYCLE.coarsest || repays(cost))]
      : []),
    ...(local ? [] : [cycling, luIf(({ flops }) => flops < QUICK_FLOPS)]),
    async (job) =>
      iterating('BiCGSTAB + ILU(0)', bicgstab, matrix(), await incompleteLu(matrix(), job), {
        ...stopping,
        patience,
      }),
    luIf(({ bytes, flops }) => bytes < MOST_LU_BYTES && flops < MOST_FALLBACK_FLOPS),
    // Where LU has failed, the matrix is singular and no iteration will do better.
    async () =>
      factored
        ? undefined
        : iterating('GMRES + Jacobi', gmres(60), matrix(), jacobi(matrix()), {
            ...stopping,
            patience: 10 * patience,
          }),
  ];
}

/** Starts with the method that should be fastest, and moves on for good whenever one stalls. */
export async function automatic(
  system: PlacedMatrix,
  stopping: Stopping,
  rightSides: number,
  setup: Job,
): Promise<Strategy> {
  const waiting = candidates(system, stopping, rightSides);
  const advance = async (job: Job): Promise<Strategy | undefined> => {
    while (waiting.length > 0) {
      // A candidate whose setup is cancelled keeps its place.
      const next = await waiting[0](job);
      waiting.shift();
      if (next) return next;
    }
    return undefined;
  };
  let current = (await advance(setup)) as Strategy;
  return {
    approximate: (b, out) => current.approximate(b, out),
    async solve(b, x, job) {
      for (;;) {
        const outcome = await current.solve(b, x, job);
        // The user's limit on iterations is not a stall.
        const next =
          outcome.converged || outcome.iterations >= stopping.maxIterations ? undefined : await advance(job);
        if (!next) return outcome;
        current = next;
        x.fill(0);
      }
    },
  };
}
