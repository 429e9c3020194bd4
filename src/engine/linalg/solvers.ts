import { InputError } from '../errors';
import type { Job } from '../job';
import { findPart, type Options, type Part, type Values } from '../options';
import { formatNumber } from '../text';
import { automatic, TUNED_CYCLE } from './automatic';
import type { Iteration, Stopping } from './iteration';
import { bicgstab, gmres, richardson } from './krylov';
import { multicloud } from './multicloud/cycle';
import { PRECONDITIONER_OPTIONS, PRECONDITIONERS, type Tuning } from './preconditioners';
import type { PlacedMatrix } from './reduce';
import type { ApproximateInverse } from './sparse';
import { planLu } from './sparse-lu';
import { factoring, iterating, MOST_LU_BYTES, type Strategy } from './strategy';

export interface SolverInput {
  /** Its rows have size 1. */
  system: PlacedMatrix;
  stopping: Stopping;
  values: Values<Options>;
  /** About how many right sides will come. */
  rightSides: number;
}

export interface Solver extends Part {
  prepare(input: SolverInput, job: Job): Promise<Strategy>;
}

/** The preconditioner that a solver's values name, or else the cycle of the automatic choice. Rows must have size 1. */
export async function preconditionerFor(
  system: PlacedMatrix,
  values: Values<Options>,
  job: Job,
): Promise<ApproximateInverse & { label: string }> {
  if (values.preconditioner === undefined)
    return { ...(await multicloud(system, TUNED_CYCLE, job)), label: 'SRMC' };
  const { label, prepare } = findPart(PRECONDITIONERS, values.preconditioner, 'solver.preconditioner');
  return { ...(await prepare(system, values as Tuning, job)), label };
}

async function preconditioned(
  name: string,
  iteration: Iteration,
  { system, stopping, values }: SolverInput,
  job: Job,
): Promise<Strategy> {
  const inverse = await preconditionerFor(system, values, job);
  return iterating(`${name} + ${inverse.label}`, iteration, system.matrix, inverse, stopping);
}

/** The first is the default. */
export const SOLVERS: readonly Solver[] = [
  {
    id: 'auto',
    label: 'Automatic',
    help: 'Multicloud, ILU(0) or sparse LU, whichever suits the matrix. If one stalls, the next takes over.',
    options: {},
    prepare: ({ system, stopping, rightSides }, job) => automatic(system, stopping, rightSides, job),
  },
  {
    id: 'bicgstab',
    label: 'BiCGSTAB',
    help: 'Two products per iteration and little memory. Its residual can jump about.',
    options: PRECONDITIONER_OPTIONS,
    prepare: (input, job) => preconditioned('BiCGSTAB', bicgstab, input, job),
  },
  {
    id: 'gmres',
    label: 'GMRES',
    help: 'Its residual never grows, but it stores a vector per iteration until it restarts.',
    options: {
      ...PRECONDITIONER_OPTIONS,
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
    prepare: (input, job) => preconditioned('GMRES', gmres(Number(input.values.restart)), input, job),
  },
  {
    id: 'richardson',
    label: 'Plain iteration',
    help: 'The preconditioner alone, applied again and again: multicloud cycles, or Gauss-Seidel sweeps.',
    options: PRECONDITIONER_OPTIONS,
    prepare: (input, job) => preconditioned('Plain iteration', richardson, input, job),
  },
  {
    id: 'direct',
    label: 'Sparse LU',
    help: 'Nested dissection and multifrontal elimination. Robust, and costly in 3D.',
    options: {},
    async prepare({ system, stopping }, job) {
      const plan = await planLu(system, job);
      if (plan.bytes < MOST_LU_BYTES) return factoring(plan, system, stopping, job);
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
