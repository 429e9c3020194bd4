import { AXES } from '../../expression/calculus';
import type { Options } from '../../options';
import { defineProblem, type ConditionType } from '../problem';

/** Pressure must be coarser than velocity everywhere (Westermann et al. 2023, eq. 11). */
export const PRESSURE_RATIO = 1.6;

export const FLOW_CONDITIONS: Readonly<Record<string, ConditionType>> = {
  dirichlet: { label: 'Velocity', tex: '\\mathbf{u}', keys: ['value'], vector: true },
  wall: { label: 'Wall', tex: '\\mathbf{u} = 0', keys: [] },
  moving: {
    label: 'Moving wall',
    tex: '\\mathbf{u}\\cdot\\mathbf{t}',
    keys: ['value'],
    value: { label: 'Speed', fallback: 1 },
  },
  inlet: {
    label: 'Inlet',
    tex: '\\text{mean of } {-\\mathbf{u}\\cdot\\mathbf{n}}',
    keys: ['value'],
    value: { label: 'Mean speed', fallback: 1 },
  },
  outflow: {
    label: 'Outlet',
    tex: 'p - \\mu\\,\\partial u_n / \\partial n',
    keys: ['value'],
    value: { label: 'Pressure' },
  },
};

export const OPTIONS = {
  viscosity: {
    kind: 'number',
    positive: true,
    default: 1,
    slider: { min: 0.01, max: 100, log: true },
    symbol: '\\mu',
    label: 'Viscosity',
    help: 'A flow that is driven by its boundary velocity keeps its pattern. Only pressure and forces scale.',
  },
  pressureRatio: {
    kind: 'number',
    min: 0.5,
    max: 6,
    default: PRESSURE_RATIO,
    slider: { min: 0.5, max: 3 },
    label: 'Pressure spacing ratio',
    help: 'The spacing of the pressure nodes over that of the velocity nodes. Slide it below 1 and watch the pressure turn to noise and the iterations climb.',
  },
  force: {
    kind: 'fields',
    level: 'advanced',
    symbol: '\\mathbf{f}',
    label: 'Body force',
    help: 'Left empty, it is derived from the exact solution, or is 0 if there is none.',
  },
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
  exact: {
    kind: 'fields',
    lengths: [2, 3, 4],
    level: 'advanced',
    symbol: '\\mathbf{u}',
    label: 'Exact velocity',
    help: 'Optional. Any force or boundary value left empty is derived from it, and the error is shown.',
  },
  exactPressure: {
    kind: 'field',
    level: 'advanced',
    symbol: 'p',
    label: 'Exact pressure',
    help: 'Goes with the exact velocity. Left empty, it is 0.',
  },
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
