import { InputError } from '../../errors';
import { scopeOf, type Experiment } from '../../experiment';
import { readOptions, type Section } from '../../options';
import type { Result } from '../../pipeline/run';
import { SOLVER_OPTIONS, systemBehind, type PosedSystem } from '../linear-solver';
import { TUNING, type Tuning } from '../preconditioners';

export type Multicloud = 'srmc' | 'acmc';

/** What the solver views study: the system of the run on screen, under the scene's present settings. */
export interface Subject extends PosedSystem {
  tuning: Tuning;
  tolerance: number;
}

export function subjectOf(
  { experiment, result }: { experiment: Experiment; result: Result },
  section: Section | undefined,
): Subject {
  const posed = systemBehind(result.solution.report);
  if (!posed)
    throw new InputError(
      'This view studies one steady system for one field. Choose the Poisson equation to see it.',
    );
  const { tolerance, ...tuning } = readOptions(
    { ...TUNING, tolerance: SOLVER_OPTIONS.tolerance },
    section,
    scopeOf(experiment),
    'solver',
  );
  return { ...posed, tuning, tolerance };
}

/** Values of the unknowns, placed on the nodes. Fixed nodes get 0, and ghosts are left out. */
export function onNodes(
  { system: { free } }: Subject,
  values: ArrayLike<number>,
  count: number,
): Float64Array {
  const out = new Float64Array(count);
  for (let k = 0; k < free.length && free[k] < count; k++) out[free[k]] = values[k];
  return out;
}
