import { InputError } from '../errors';
import type { Job } from '../job';
import { choiceOf, findPart, type Options, type Part, type Values } from '../options';
import { formatNumber } from '../text';
import type { Iteration, Outcome, Stopping } from './iteration';
import { bicgstab, gmres, richardson } from './krylov';
import { PRECONDITIONERS } from './preconditioners';
import type { ReducedSystem } from './reduce';
import { planLu, type LuPlan } from './sparse-lu';
import { fastProduct } from './sparse';

/** Solves in place from the guess in x, and says which method did it. */
export type Solve = (b: Float64Array, x: Float64Array, job: Job) => Promise<Outcome & { method: string }>;

export interface Solver extends Part {
  prepare(system: ReducedSystem, stopping: Stopping, values: Values<Options>, job: Job): Promise<Solve>;
}

const MOST_LU_BYTES = 3e9;
/** About a minute. The automatic choice does not fall back on a factorisation that takes longer. */
const MOST_FALLBACK_FLOPS = 5e11;

const PRECONDITIONER = {
  preconditioner: choiceOf(
    PRECONDITIONERS,
    'Preconditioner',
    'A cheap approximate inverse that cuts the number of iterations.',
  ),
};

async function iterative(
  name: string,
  iteration: Iteration,
  preconditioner: unknown,
  system: ReducedSystem,
  stopping: Stopping,
  setup: Job,
): Promise<Solve> {
  const { label, prepare } = findPart(PRECONDITIONERS, preconditioner, 'solver.preconditioner');
  const [a, m] = [fastProduct(system.matrix), await prepare(system, setup)];
  return async (b, x, job) => ({
    ...(await iteration(a, m, b, x, stopping, job)),
    method: `${name} + ${label}`,
  });
}

async function factored(
  plan: LuPlan,
  system: ReducedSystem,
  { tolerance }: Stopping,
  setup: Job,
): Promise<Solve> {
  const [a, inverse] = [fastProduct(system.matrix), await plan.factor(setup)];
  return async (b, x, job) => ({
    ...(await richardson(a, inverse, b, x.fill(0), { tolerance, maxIterations: 8 }, job)),
    method: 'Sparse LU',
  });
}

const automatic: Solver = {
  id: 'auto',
  label: 'Automatic',
  help: 'BiCGSTAB with ILU(0). If that stalls, sparse LU, or GMRES where the factors would not fit.',
  options: {},
  async prepare(system, stopping, _, setup) {
    const patience = 40 + Math.sqrt(system.matrix.rows) / 2;
    let solve = await iterative('BiCGSTAB', bicgstab, 'ilu0', system, { ...stopping, patience }, setup);
    let fellBack = false;
    return async (b, x, job) => {
      const outcome = await solve(b, x, job);
      if (outcome.converged || fellBack) return outcome;
      const plan = await planLu(system, job);
      const fits = plan.bytes < MOST_LU_BYTES && plan.flops < MOST_FALLBACK_FLOPS;
      solve = await (fits
        ? factored(plan, system, stopping, job)
        : iterative('GMRES', gmres(60), 'jacobi', system, { ...stopping, patience: 10 * patience }, job));
      fellBack = true;
      return solve(b, x.fill(0), job);
    };
  },
};

/** The first is the default. */
export const SOLVERS: readonly Solver[] = [
  automatic,
  {
    id: 'bicgstab',
    label: 'BiCGSTAB',
    help: 'Two products per iteration and little memory. Its residual can jump about.',
    options: PRECONDITIONER,
    prepare: (system, stopping, values, job) =>
      iterative('BiCGSTAB', bicgstab, values.preconditioner, system, stopping, job),
  },
  {
    id: 'gmres',
    label: 'GMRES',
    help: 'Its residual never grows, but it stores a vector per iteration until it restarts.',
    options: {
      ...PRECONDITIONER,
      restart: {
        kind: 'number',
        integer: true,
        min: 2,
        max: 2000,
        default: 60,
        level: 'advanced',
        label: 'Restart',
        help: 'Iterations between restarts.',
      },
    },
    prepare: (system, stopping, values, job) =>
      iterative('GMRES', gmres(Number(values.restart)), values.preconditioner, system, stopping, job),
  },
  {
    id: 'direct',
    label: 'Sparse LU',
    help: 'Nested dissection and multifrontal elimination. Robust, and costly in 3D.',
    options: {},
    async prepare(system, stopping, _, job) {
      const plan = await planLu(system, job);
      if (plan.bytes < MOST_LU_BYTES) return factored(plan, system, stopping, job);
      throw new InputError(
        `Sparse LU would need ${formatNumber(plan.bytes / 1e9, 2)} GB here. The limit is ${MOST_LU_BYTES / 1e9} GB.`,
        {
          path: 'solver.type',
          remedy: { label: 'Choose the solver automatically', set: { 'solver.type': undefined } },
        },
      );
    },
  },
];
