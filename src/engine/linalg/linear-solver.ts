import { gather } from '../arrays';
import { ComputationError } from '../errors';
import type { Scope } from '../expression/field';
import type { Job } from '../job';
import { choiceOf, findPart, readOptions, type Options, type Section, type Values } from '../options';
import { formatNumber, plural } from '../text';
import type { Stopping } from './iteration';
import { withoutReadouts, type Readouts } from './readouts';
import { reduceSystem, type PlacedMatrix, type ReducedSystem } from './reduce';
import { SOLVERS, type Solver } from './solvers';
import type { LinearMap, SparseMatrix } from './sparse';
import type { NamedOutcome } from './strategy';
import { maxAbs, scale } from './vectors';

export const SOLVER_OPTIONS = {
  type: choiceOf(SOLVERS, 'Solver', 'How the sparse linear system is solved.'),
  tolerance: {
    kind: 'number',
    min: 1e-16,
    max: 0.1,
    default: 1e-12,
    slider: { min: 1e-14, max: 1e-2, log: true },
    label: 'Tolerance',
    help: 'On the residual relative to the right side, with rows scaled to size 1.',
  },
  maxIterations: {
    kind: 'number',
    integer: true,
    min: 1,
    default: 5000,
    level: 'advanced',
    label: 'Iteration limit',
    help: 'A solve that needs more is reported as not converged.',
  },
} as const satisfies Options;

export interface SolverSettings extends Stopping {
  type: Solver;
  values: Values<Options>;
  /** About how many right sides one matrix will get. Many can repay a factorisation. By default 1. */
  rightSides?: number;
}

export function readSolverSettings(section: Section | undefined, scope: Scope): SolverSettings {
  const { type: id, ...stopping } = readOptions(SOLVER_OPTIONS, section, scope, 'solver');
  const type = findPart(SOLVERS, id, 'solver.type');
  return { ...stopping, type, values: readOptions(type.options, section, scope, 'solver') };
}

export interface SolveReport extends Omit<NamedOutcome, 'work'> {
  work?: number;
  unknowns: number;
  nonzeros: number;
}

/** A matrix that is ready for any number of right sides. */
export interface LinearSolver {
  /** Throws when it does not converge. */
  solve(b: Float64Array, job: Job, guess?: Float64Array): Promise<{ x: Float64Array; report: SolveReport }>;
  /** One application of the preconditioner or factorisation: a fixed linear map near the inverse, for an outer iteration. */
  approximate: LinearMap;
}

/** A system as the solver saw it. */
export interface PosedSystem {
  system: ReducedSystem;
  right: Float64Array;
}

// Reports travel to the page, so what they are about is kept beside them.
const posed = new WeakMap<SolveReport, () => PosedSystem>();

/** The system that a report of `prepareSolver`'s is about. */
export const systemBehind = (report: SolveReport | undefined): PosedSystem | undefined =>
  report && posed.get(report)?.();

function reduced(placed: PlacedMatrix): { system: ReducedSystem; readouts?: Readouts } {
  const readouts = withoutReadouts(placed.matrix);
  const system = reduceSystem(readouts ? { ...placed, matrix: readouts.matrix, disposable: true } : placed);
  return { system, readouts };
}

/** The reduced system for later study: this one, or else one that is made again when first wanted. */
function lasting({ again, positions, dimension }: PlacedMatrix, system: ReducedSystem): () => ReducedSystem {
  if (!again) return () => system;
  let made: ReducedSystem | undefined;
  return () => (made ??= reduced({ matrix: again(), positions, dimension, disposable: true }).system);
}

export async function prepareSolver(
  placed: PlacedMatrix,
  settings: SolverSettings,
  setup: Job,
): Promise<LinearSolver> {
  const { system, readouts } = reduced(placed);
  const later = lasting(placed, system);
  await setup.tick();
  const { type, values, rightSides = 1, ...stopping } = settings;
  const { free } = system;
  const sizes = { unknowns: free.length, nonzeros: system.matrix.values.length };
  const again = placed.again && ((): SparseMatrix => later().matrix);
  const strategy = await type.prepare({ system: { ...system, again }, stopping, values, rightSides }, setup);
  return {
    approximate(b, out) {
      const right = system.reduce(b, out);
      const unknowns = new Float64Array(free.length);
      strategy.approximate(right, unknowns);
      for (let k = 0; k < free.length; k++) out[free[k]] = unknowns[k];
      readouts?.finish(b, out);
    },
    async solve(b, job, guess) {
      const x = new Float64Array(b.length);
      const right = system.reduce(b, x);
      const unknowns = guess ? gather(guess, free) : new Float64Array(free.length);
      // Data of any magnitude are brought near 1, by a power of two, so that their squares stay in range.
      const largest = maxAbs(right);
      if (!Number.isFinite(largest))
        throw new ComputationError('The right side of the linear system has overflowed.');
      const size = 2 ** Math.max(-1022, Math.floor(Math.log2(largest || 1)));
      scale(right, 1 / size);
      scale(unknowns, 1 / size);
      const outcome = await strategy.solve(right, unknowns, job);
      if (!outcome.converged) throw notConverged(outcome, settings);
      for (let k = 0; k < free.length; k++) x[free[k]] = size * unknowns[k];
      readouts?.finish(b, x);
      const report = { ...outcome, ...sizes };
      posed.set(report, () => ({ system: later(), right }));
      return { x, report };
    },
  };
}

function notConverged(
  { method, residual, iterations }: NamedOutcome,
  { type, tolerance }: SolverSettings,
): ComputationError {
  const state = Number.isFinite(residual)
    ? `is ${formatNumber(residual, 2)}, not ${formatNumber(tolerance)}`
    : 'has overflowed';
  const chosen = type !== SOLVERS[0];
  return new ComputationError(
    `${method} did not converge: after ${plural(iterations, 'iteration')} the relative residual ${state}.${chosen ? '' : ' The system may be singular.'}`,
    {
      path: 'solver.type',
      remedy: chosen ? { label: 'Use the default solver', set: { solver: undefined } } : undefined,
    },
  );
}
