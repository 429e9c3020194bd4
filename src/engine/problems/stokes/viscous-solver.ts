import type { Job } from '../../job';
import type { SolverSettings } from '../../linalg/linear-solver';
import { PRECONDITIONERS } from '../../linalg/preconditioners';
import { reduceSystem, type PlacedMatrix, type ReducedSystem } from '../../linalg/reduce';
import type { LinearMap } from '../../linalg/sparse';
import { planLu } from '../../linalg/sparse-lu';

/** The viscous block without its fixed nodes, and a way to invert it. All velocity components share it. */
export interface ViscousSolver {
  system: ReducedSystem;
  inverse: LinearMap;
  /** A factorisation, rather than a preconditioner. */
  exact: boolean;
  label: string;
}

/** Up to this many unknowns, solves with LU factors beat a preconditioner on the coupled system. */
const MOST_FACTORED: Record<number, number> = { 2: 60_000, 3: 5_000 };
const MOST_LU_BYTES = 2e9;

/** With `factor`, it is LU whenever the factors fit. */
export async function viscousSolver(
  placed: PlacedMatrix,
  { type, values }: SolverSettings,
  factor: boolean,
  job: Job,
): Promise<ViscousSolver> {
  const system = reduceSystem(placed);
  const chosen = PRECONDITIONERS.find(({ id }) => id === (values.preconditioner ?? type.id));
  if (factor || type.id === 'direct' || (!chosen && system.matrix.rows <= MOST_FACTORED[placed.dimension])) {
    const plan = await planLu(system, job);
    if (plan.bytes < MOST_LU_BYTES)
      return { system, inverse: await plan.factor(job), exact: true, label: 'sparse LU' };
  }
  const { label, prepare } = chosen ?? PRECONDITIONERS[0];
  return { system, inverse: await prepare(system, job), exact: false, label };
}
