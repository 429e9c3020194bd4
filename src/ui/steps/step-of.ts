import type { StepId } from '../state/ui';

const STEP_OF_SECTION = new Map<string | undefined, StepId>([
  ['domain', 'domain'],
  ['nodes', 'nodes'],
  ['method', 'stencils'],
  ['problem', 'equation'],
  ['boundary', 'equation'],
  ['solver', 'solve'],
]);

/** The step in which a scene key is edited. */
export const stepOf = (path: string | undefined): StepId | undefined =>
  STEP_OF_SECTION.get(path?.split('.')[0]);
