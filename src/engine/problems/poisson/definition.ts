import type { Options } from '../../options';
import { SCALAR_CONDITIONS } from '../boundary/scalar-types';
import { defineProblem } from '../problem';

export const OPTIONS = {
  source: {
    kind: 'field',
    symbol: 'f',
    label: 'Source',
    placeholder: '0, or from the exact solution',
    help: 'Left empty, it is derived from the exact solution, or is 0 if there is none.',
  },
  exact: {
    kind: 'field',
    symbol: 'u',
    label: 'Exact solution',
    placeholder: 'optional, such as sin(pi x) y',
    help: 'Optional. Any source or boundary value left empty is derived from it, and the error is shown.',
  },
} as const satisfies Options;

export default defineProblem({
  id: 'poisson',
  rank: 0,
  label: 'Poisson',
  help: 'Steady heat, electrostatics, torsion, or the height of a loaded membrane.',
  equation: '-\\Delta u = f',
  options: OPTIONS,
  conditions: SCALAR_CONDITIONS,
  onSurfaces: true,
  load: () => import('./solve'),
});
