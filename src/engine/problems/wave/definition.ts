import type { Options } from '../../options';
import { wavelikeDefaults } from '../../time/defaults';
import { EXACT, HYPERVISCOSITY, INITIAL, SOURCE, TIME_OPTIONS } from '../../time/options';
import { SCALAR_CONDITIONS } from '../boundary/scalar-types';
import { defineProblem } from '../problem';

export const OPTIONS = {
  speed: {
    kind: 'field',
    variables: ['x', 'y', 'z'],
    symbol: 'c',
    default: 1,
    label: 'Wave speed',
    help: 'It may vary from place to place, as in a lens.',
  },
  initial: INITIAL,
  damping: {
    kind: 'number',
    min: 0,
    default: 0,
    slider: { min: 0, max: 5 },
    symbol: '\\beta',
    label: 'Damping',
    help: 'Friction, which makes every mode decay at half this rate.',
  },
  initialRate: {
    kind: 'field',
    symbol: '\\dot u_0',
    level: 'advanced',
    label: 'Initial rate',
    help: 'The time derivative at the start. Left empty, it is derived from the exact solution, or is 0.',
  },
  source: { ...SOURCE, level: 'advanced' },
  hyperviscosity: { ...HYPERVISCOSITY, level: 'advanced' },
  ...TIME_OPTIONS,
  exact: EXACT,
} as const satisfies Options;

export default defineProblem({
  id: 'wave',
  rank: 12,
  label: 'Waves',
  help: 'A drumhead, ripples or sound.',
  equation: 'u_{tt} + \\beta\\,u_t = c^2\\,\\Delta u + f',
  options: OPTIONS,
  conditions: SCALAR_CONDITIONS,
  methodDefaults: wavelikeDefaults,
  load: () => import('./solve'),
});
