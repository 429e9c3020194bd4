import type { Options, Section } from '../../options';
import { rulesFor } from '../../schemas';
import { HYPERVISCOSITY, TIME_OPTIONS } from '../../time/options';
import { FLOW_CONDITIONS, FLOW_OPTIONS } from '../flow/options';
import { defineProblem } from '../problem';

const withHeat = ({ heat }: Section): boolean => heat !== undefined;

export const OPTIONS = {
  reynolds: {
    kind: 'number',
    positive: true,
    slider: { min: 1, max: 5000, log: true },
    symbol: '\\mathrm{Re}',
    label: 'Reynolds number',
    help: 'The viscosity is the reference length over this. Left empty, it is 100, or √(Ra/Pr) with buoyancy.',
  },
  rayleigh: {
    kind: 'number',
    min: 0,
    slider: { min: 100, max: 1e7, log: true },
    shown: (problem) => withHeat(problem) || problem.rayleigh !== undefined,
    symbol: '\\mathrm{Ra}',
    placeholder: 'no buoyancy',
    label: 'Rayleigh number',
    help: 'Warm fluid rises along y, or along z in a solid. It refers to a temperature difference of 1.',
  },
  hyperviscosity: {
    ...HYPERVISCOSITY,
    slider: { min: 0, max: 4 },
    help: 'Damps wiggles, as a multiple of the automatic amount. At 0 the pressure turns to noise; far above 1 the damping overshoots.',
  },
  endTime: { ...TIME_OPTIONS.endTime, help: 'A flow that becomes steady stops before it.' },
  heat: {
    kind: 'data',
    schema: rulesFor('the temperature'),
    level: 'hidden',
    label: 'Heat',
    help: 'The boundary rules of a temperature that the flow carries.',
  },
  prandtl: {
    kind: 'number',
    positive: true,
    default: 0.71,
    level: 'advanced',
    shown: withHeat,
    label: 'Prandtl number',
    help: 'Viscosity over thermal diffusivity: 0.71 for air, 7 for water.',
  },
  initialTemperature: {
    kind: 'field',
    default: 0,
    level: 'advanced',
    shown: withHeat,
    label: 'Initial temperature',
    help: 'The temperature at t = 0.',
  },
  dye: {
    kind: 'field',
    level: 'advanced',
    placeholder: 'none',
    label: 'Dye',
    help: 'A dye that the flow carries: its value at the start, and at inlets from then on.',
  },
  length: {
    kind: 'number',
    positive: true,
    default: 1,
    level: 'advanced',
    label: 'Reference length',
    help: 'The length in the Reynolds, Rayleigh and Nusselt numbers. The reference speed is 1.',
  },
  forceScale: {
    kind: 'number',
    positive: true,
    default: 1,
    level: 'advanced',
    label: 'Force scale',
    help: 'Drag and lift are divided by this. Half the speed squared times the frontal area makes them coefficients.',
  },
  initial: {
    kind: 'fields',
    level: 'advanced',
    label: 'Initial velocity',
    help: 'Left empty, it is the exact velocity, or rest. Its divergence is removed.',
  },
  force: FLOW_OPTIONS.force,
  timeStep: { ...TIME_OPTIONS.timeStep, help: 'Left empty, it follows how fast the flow changes.' },
  subIterations: {
    kind: 'number',
    integer: true,
    min: 1,
    max: 10,
    default: 1,
    level: 'advanced',
    label: 'Sub-iterations',
    help: 'Passes through each step. More of them make a long step more accurate.',
  },
  extrapolate: {
    kind: 'flag',
    default: true,
    level: 'advanced',
    label: 'Extrapolate the flow',
    help: 'Off, the last velocity carries each step. That is of first order in time, but reaches a steady state in far longer steps.',
  },
  steadyTolerance: {
    kind: 'number',
    min: 0,
    default: 1e-4,
    level: 'advanced',
    label: 'Steady tolerance',
    help: 'The run ends once the fields change by less than this share while the flow crosses the domain. 0 never ends it.',
  },
  probe: {
    kind: 'point',
    lengths: [2, 3],
    level: 'advanced',
    label: 'Probe',
    help: 'A point whose velocity, pressure and temperature are reported.',
  },
  exact: FLOW_OPTIONS.exact,
  exactPressure: FLOW_OPTIONS.exactPressure,
} as const satisfies Options;

export default defineProblem({
  id: 'navier-stokes',
  rank: 41,
  label: 'Navier–Stokes flow',
  help: 'Flow with inertia: vortex streets, eddies behind steps, and air that rises from a warm wall.',
  equation:
    '\\begin{gathered}\\mathbf u_t + \\mathbf u\\cdot\\nabla\\mathbf u = \\nu\\,\\Delta\\mathbf u - \\nabla p + \\mathbf f\\\\ \\nabla\\cdot\\mathbf u = 0\\end{gathered}',
  options: OPTIONS,
  conditions: {
    ...FLOW_CONDITIONS,
    outflow: { ...FLOW_CONDITIONS.outflow, tex: '\\partial\\mathbf u/\\partial n = 0,\\ p' },
  },
  methodDefaults: (dimension) =>
    dimension === 2 ? { power: 5, degree: 3, stencilSize: 21 } : { power: 5, degree: 3, stencilSize: 41 },
  load: () => import('./solve'),
});
