import type { Options, Section } from '../options';

export const SCHEME_NAMES = {
  rk4: 'RK4',
  bdf2: 'BDF2',
  'crank-nicolson': 'Crank–Nicolson',
  euler: 'Forward Euler',
} as const;

export type SchemeId = keyof typeof SCHEME_NAMES;

/** For `shown`: the option has no meaning in a steady problem. */
export const unlessSteady = (problem: Section): boolean => problem.steady !== true;

/** The keys of `problem` that the linear time-dependent problems share. */
export const TIME_OPTIONS = {
  endTime: {
    kind: 'number',
    positive: true,
    shown: unlessSteady,
    label: 'End time',
    help: 'Left empty, it is about the time that the solution takes to cross the domain.',
  },
  scheme: {
    kind: 'choice',
    choices: { auto: 'Automatic', ...SCHEME_NAMES },
    default: 'auto',
    level: 'advanced',
    shown: unlessSteady,
    label: 'Time scheme',
    help: 'RK4 and Euler are explicit and need short steps. Automatic is RK4, or BDF2 where diffusion would make that slow.',
  },
  timeStep: {
    kind: 'number',
    positive: true,
    level: 'advanced',
    shown: unlessSteady,
    label: 'Time step',
    help: 'Left empty, a stable step is chosen. It is shortened a little to land on the end time.',
  },
} as const satisfies Options;

export const HYPERVISCOSITY = {
  kind: 'number',
  min: 0,
  max: 1000,
  default: 1,
  slider: { min: 0, max: 10 },
  label: 'Hyperviscosity',
  help: 'Damps wiggles at the scale of the nodes, as a multiple of the automatic amount. Too little blows up; too much smears.',
} as const satisfies Options[string];

export const STEADY = {
  kind: 'flag',
  default: false,
  label: 'Steady state',
  help: 'Solves at once for the state that no longer changes.',
} as const satisfies Options[string];

export const EXACT = {
  kind: 'field',
  symbol: 'u',
  level: 'advanced',
  label: 'Exact solution',
  help: 'Optional. Any source, boundary value or initial value left empty is derived from it, and the error is shown.',
} as const satisfies Options[string];

export const SOURCE = {
  kind: 'field',
  symbol: 'f',
  label: 'Source',
  help: 'Left empty, it is derived from the exact solution, or is 0 if there is none.',
} as const satisfies Options[string];

export const INITIAL = {
  kind: 'field',
  symbol: 'u_0',
  shown: unlessSteady,
  label: 'Initial value',
  help: 'Left empty, it is the exact solution; or 0 if a source or a boundary value drives the problem; or else a bump.',
} as const satisfies Options[string];
