import type { Job } from '../../job';
import type { SolverSettings } from '../../linalg/linear-solver';
import { reduceSystem, type PlacedMatrix, type ReducedSystem } from '../../linalg/reduce';
import { preconditionerFor } from '../../linalg/solvers';
import type { ApproximateInverse } from '../../linalg/sparse';
import { planLu } from '../../linalg/sparse-lu';
import { MOST_LU_BYTES } from '../../linalg/strategy';

/** The viscous block without its fixed nodes, and a way to invert it. All velocity components share it. */
export interface ViscousSolver extends ApproximateInverse {
  system: ReducedSystem;
  /** A factorisation, rather than a preconditioner. */
  exact: boolean;
  label: string;
}

/** Up to this many unknowns, by dimension, solves with LU factors beat multicloud cycles on the coupled system. */
const MOST_FACTORED: Record<number, number> = { 2: 20_000, 3: 2_000 };

/** With `factor`, it is LU whenever the factors fit. */
export async function viscousSolver(
  placed: PlacedMatrix,
  { type, values }: SolverSettings,
  factor: boolean,
  job: Job,
): Promise<ViscousSolver> {
  const system = reduceSystem(placed);
  const small = system.matrix.rows <= MOST_FACTORED[placed.dimension];
  if (factor || type.id === 'direct' || (type.id === 'auto' && small)) {
    const plan = await planLu(system, job);
    const work = plan.entries / Math.max(1, system.matrix.values.length);
    if (plan.bytes < MOST_LU_BYTES)
      return { system, apply: await plan.factor(job), work, exact: true, label: 'sparse LU' };
  }
  return { system, ...(await preconditionerFor(system, values, job)), exact: false };
}
