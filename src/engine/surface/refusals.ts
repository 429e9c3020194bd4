import { InputError } from '../errors';
import type { Experiment } from '../experiment';
import type { Problem } from '../problems/problem';

export const METHOD_REFUSAL = 'On a surface, derivatives come from D-RBF-PU or from RBF-FD.';

export const methodRefusal = (method: string): string | undefined =>
  method === 'd-rbf-pu' || method === 'rbf-fd' ? undefined : METHOD_REFUSAL;

/** Refuses what has no meaning on a closed surface. */
export function checkSurfaceScene({ boundary, surface }: Experiment, { label, onSurfaces }: Problem): void {
  if (!surface) return;
  if (!onSurfaces) {
    throw new InputError(`"${label}" is solved inside a domain, and not on a surface.`, {
      path: 'problem.type',
      remedy: { label: 'Solve inside the domain', set: { surface: undefined } },
    });
  }
  if (boundary?.length) {
    throw new InputError('A closed surface has no boundary, so it takes no boundary conditions.', {
      path: 'boundary',
      remedy: { label: 'Clear the boundary conditions', set: { boundary: undefined } },
    });
  }
}
