import type { Options } from '../../options';
import { rulesFor } from '../../schemas';
import { wavelikeDefaults } from '../../time/defaults';
import { EXACT, HYPERVISCOSITY, INITIAL, SOURCE, STEADY, TIME_OPTIONS } from '../../time/options';
import { SCALAR_CONDITIONS } from '../boundary/scalar-types';
import { defineProblem } from '../problem';

export const OPTIONS = {
  velocity: {
    kind: 'fields',
    symbol: '\\mathbf v',
    shown: (problem) => problem.flow === undefined,
    label: 'Velocity',
    help: 'One expression per axis, which may depend on t. Left empty, it is 1 along x.',
  },
  flow: {
    kind: 'data',
    schema: rulesFor('Stokes flow'),
    level: 'hidden',
    label: 'Stokes flow',
    help: 'The boundary rules of a Stokes flow, which is computed and takes the place of the velocity.',
  },
  diffusivity: {
    kind: 'field',
    symbol: '\\kappa',
    default: 0,
    label: 'Diffusivity',
    help: 'With 0 the quantity is only carried along.',
  },
  initial: INITIAL,
  hyperviscosity: HYPERVISCOSITY,
  source: { ...SOURCE, level: 'advanced' },
  ...TIME_OPTIONS,
  steady: { ...STEADY, level: 'advanced' },
  exact: EXACT,
} as const satisfies Options;

export default defineProblem({
  id: 'advection',
  rank: 10,
  label: 'Advection',
  help: 'A dye or heat that a flow carries along, and that may diffuse.',
  equation: 'u_t + \\mathbf v \\cdot \\nabla u = \\kappa\\,\\Delta u + f',
  options: OPTIONS,
  conditions: {
    ...SCALAR_CONDITIONS,
    outflow: { label: 'Outflow', tex: '\\partial u / \\partial n', keys: [] },
  },
  methodDefaults: wavelikeDefaults,
  load: () => import('./solve'),
});
