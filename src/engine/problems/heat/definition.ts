import type { Options } from '../../options';
import {
  EXACT,
  HYPERVISCOSITY,
  INITIAL,
  SOURCE,
  STEADY,
  TIME_OPTIONS,
  unlessSteady,
} from '../../time/options';
import { SCALAR_CONDITIONS } from '../boundary/scalar-types';
import { defineProblem } from '../problem';

export const OPTIONS = {
  diffusivity: {
    kind: 'number',
    positive: true,
    default: 1,
    slider: { min: 1e-3, max: 100, log: true },
    symbol: '\\kappa',
    label: 'Diffusivity',
    help: 'Conductivity over density and specific heat.',
  },
  initial: INITIAL,
  source: SOURCE,
  steady: STEADY,
  ...TIME_OPTIONS,
  scheme: { ...TIME_OPTIONS.scheme, default: 'bdf2' },
  hyperviscosity: {
    ...HYPERVISCOSITY,
    level: 'advanced',
    shown: unlessSteady,
    help: 'Damps the growing modes that flux conditions can cause beside small holes, as a multiple of the automatic amount.',
  },
  exact: EXACT,
} as const satisfies Options;

const { dirichlet, neumann, robin } = SCALAR_CONDITIONS;

export default defineProblem({
  id: 'heat',
  rank: 11,
  label: 'Heat conduction',
  help: 'A body warms or cools through fixed, insulated and convective patches.',
  equation: 'u_t = \\kappa\\,\\Delta u + f',
  options: OPTIONS,
  conditions: {
    dirichlet: { ...dirichlet, label: 'Fixed' },
    insulated: { label: 'Insulated', tex: neumann.tex, keys: [] },
    convective: { label: 'Convective', tex: 'u + a^{-1}\\,\\partial u / \\partial n', keys: ['a', 'value'] },
    neumann,
    robin,
  },
  onSurfaces: true,
  load: () => import('./solve'),
});
