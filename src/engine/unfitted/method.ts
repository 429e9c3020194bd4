import { localOperators } from '../methods/local-operators';
import type { Method } from '../methods/method';
import type { Options, Values } from '../options';

export const OPTIONS = {
  multipliers: {
    kind: 'choice',
    choices: { lm2: 'LM2: collocation', lm1: 'LM1: least squares' },
    default: 'lm2',
    label: 'Multiplier form',
    help: 'LM2 keeps the equation exact away from the boundary. LM1 minimises its residual everywhere, and costs more.',
  },
  boundarySpacing: {
    kind: 'number',
    min: 0.25,
    max: 8,
    default: 1.5,
    slider: { min: 0.3, max: 4 },
    label: 'Boundary spacing',
    help: 'Between the constraints, in node spacings. Well below 1 there are too many, and the solution locks.',
  },
  cloud: {
    kind: 'choice',
    choices: {
      auto: 'Automatic',
      scattered: 'Endless, scattered',
      lattice: 'Endless lattice',
      generator: 'The generator, in a box',
      fitted: 'Ordinary fitted nodes',
    },
    default: 'auto',
    level: 'advanced',
    label: 'Cloud',
    help: 'Where the nodes come from. Automatic is the scattered cloud, unless a generator is chosen or the spacing varies.',
  },
  cloudOffset: {
    kind: 'point',
    lengths: [2, 3],
    default: [0.31, 0.17, 0.23],
    level: 'hidden',
    label: 'Cloud offset',
    help: 'Moves an endless cloud along each axis, in rows of its lattice.',
  },
  cloudBox: {
    kind: 'points',
    lengths: [2, 3],
    level: 'hidden',
    label: 'Cloud box',
    help: 'The least and the greatest corner of the box that the generator fills.',
  },
} as const satisfies Options;

export type UnfittedValues = Values<typeof OPTIONS>;

export const unfitted: Method = {
  id: 'unfitted',
  label: 'Unfitted nodes',
  help: 'The nodes ignore the shape. Each boundary point adds a constraint and a Lagrange multiplier, but no unknown value.',
  options: OPTIONS,
  ignores: ['neumann', 'boundaryFilter'],
  refuses: (problem) =>
    problem === 'poisson'
      ? undefined
      : 'Unfitted nodes solve only the Poisson equation, for which their multiplier forms are made.',
  operators: localOperators,
  placeNodes: async (placing, values) =>
    (await import('./nodes')).unfittedNodes(placing, values as UnfittedValues),
  poisson: async (...input) => (await import('./solve')).solveUnfitted(...input),
};
