import { AXES } from '../../expression/calculus';
import type { Options, Values } from '../../options';
import { FLOW_CONDITIONS, FLOW_OPTIONS } from '../flow/options';
import { defineProblem } from '../problem';

/** Pressure must be coarser than velocity everywhere (Westermann et al. 2023, eq. 11). */
export const PRESSURE_RATIO = 1.6;

export const OPTIONS = {
  viscosity: FLOW_OPTIONS.viscosity,
  pressureRatio: {
    kind: 'number',
    min: 0.5,
    max: 6,
    default: PRESSURE_RATIO,
    slider: { min: 0.5, max: 3 },
    label: 'Pressure spacing ratio',
    help: 'The spacing of the pressure nodes over that of the velocity nodes. Slide it below 1 and watch the pressure turn to noise and the iterations climb.',
  },
  force: FLOW_OPTIONS.force,
  pressurePatch: {
    kind: 'field',
    variables: AXES,
    level: 'advanced',
    label: 'Patch for the ratio',
    help: `A condition such as x > 0. The pressure spacing ratio then holds only there, and is ${PRESSURE_RATIO} elsewhere.`,
  },
  continuity: {
    kind: 'choice',
    choices: { averaged: 'Averaged', collocated: 'Collocated' },
    default: 'averaged',
    level: 'advanced',
    label: 'Continuity equation',
    help: '∇·u = 0 holds in the mean round each pressure node, or at the node itself. The mean conserves mass far better near sharp corners.',
  },
  gauge: {
    kind: 'choice',
    choices: { mean: 'Zero mean', pin: 'Pinned at a point' },
    default: 'mean',
    level: 'advanced',
    label: 'Pressure gauge',
    help: 'Fixes the pressure of a closed vessel, and decides where the discrete mass defect goes: everywhere, or to one point.',
  },
  pin: {
    kind: 'point',
    lengths: [2, 3],
    level: 'advanced',
    shown: ({ gauge }) => gauge === 'pin',
    label: 'Pin',
    help: 'Left empty, it is put in the fast flow.',
  },
  exact: FLOW_OPTIONS.exact,
  exactPressure: FLOW_OPTIONS.exactPressure,
  gradientDegree: {
    kind: 'number',
    integer: true,
    min: 1,
    max: 8,
    slider: { min: 1, max: 8 },
    level: 'advanced',
    label: 'Degree of ∇p and ∇·u',
    help: 'Left empty, it follows the polynomial degree of the Laplacian.',
  },
  gradientStencilSize: {
    kind: 'number',
    integer: true,
    min: 3,
    max: 500,
    level: 'advanced',
    label: 'Stencil size of ∇p and ∇·u',
    help: 'Left empty, it follows their degree.',
  },
} as const satisfies Options;

export type StokesValues = Values<typeof OPTIONS>;

export default defineProblem({
  id: 'stokes',
  rank: 40,
  label: 'Stokes flow',
  help: 'Slow, viscous flow: honey, microfluidic chips, swimming cells.',
  equation: '-\\mu\\,\\Delta\\mathbf{u} + \\nabla p = \\mathbf{f},\\quad \\nabla\\cdot\\mathbf{u} = 0',
  options: OPTIONS,
  conditions: FLOW_CONDITIONS,
  methodDefaults: (dimension) =>
    dimension === 2 ? { power: 5, degree: 4, stencilSize: 30 } : { power: 5, degree: 3, stencilSize: 41 },
  load: () => import('./solve'),
});
