import { InputError } from '../errors';
import type { NumberOption, Options } from '../options';
import { formatCount } from '../text';
import type { Method } from './method';
import type { Scheme } from './patches/operators';
import { patchSizeOf } from './patches/patch-size';

// The light half of the methods that solve a local system for many nodes at once, or with Hermite data.

/** Global collocation of this many nodes takes a few seconds. */
export const MOST_GLOBAL_NODES = 2000;
const GLOBAL_COUNT = 800;

const OVERLAP = {
  kind: 'number',
  min: -0.5,
  max: 3,
  default: 0.45,
  slider: { min: 0.05, max: 1.2 },
  label: 'Overlap',
  help: 'How much larger the patches are than they must be to cover the nodes, as a share of that radius.',
} as const satisfies NumberOption;

const COVER_OPTIONS = {
  patchSize: {
    kind: 'number',
    integer: true,
    min: 3,
    max: 500,
    slider: { min: 15, max: 120 },
    shown: (method) => method.patchesPerSide === undefined && method.patchRadius === undefined,
    label: 'Patch size',
    help: 'Nodes per patch. The patches shrink and grow with the spacing.',
  },
  overlap: { ...OVERLAP, level: 'advanced' },
  patchesPerSide: {
    kind: 'number',
    integer: true,
    min: 1,
    max: 1000,
    level: 'advanced',
    label: 'Patches per side',
    help: 'Puts equal patches on a grid, with this many along the longest side, in place of the automatic cover.',
  },
  patchRadius: {
    kind: 'number',
    positive: true,
    level: 'advanced',
    label: 'Patch radius',
    help: 'One radius for all patches, in the units of the domain.',
  },
  patchScaling: {
    kind: 'flag',
    default: true,
    level: 'advanced',
    label: 'Scale the patches',
    help: 'Solves each patch at radius 1. Turn it off and the condition number grows as the nodes are refined.',
  },
} as const satisfies Options;

const WEIGHT = {
  kind: 'choice',
  choices: { smooth: 'Smooth bumps', equal: 'Equal shares', nearest: 'Nearest patch' },
  default: 'smooth',
  label: 'Weights',
  help: 'How the patches that hold a node share it. The nearest patch alone gives the sparsest matrix.',
} as const;

const HERMITE_RADIUS = {
  kind: 'number',
  min: 0,
  max: 1,
  default: 0.75,
  slider: { min: 0.4, max: 1 },
  label: 'Hermite radius',
  help: 'Beyond this share of the radius, nodes lend their source term as well as their value. 1 means none do.',
} as const;

const SELECTION_KEYS = ['selection', 'boundaryFilter'];
const SCALAR_PROBLEMS = [
  'poisson',
  'linear',
  'eigenmodes',
  'heat',
  'advection',
  'wave',
  'reaction-diffusion',
];

const onlyScalar =
  (label: string): Method['refuses'] =>
  (problem) =>
    SCALAR_PROBLEMS.includes(problem)
      ? undefined
      : `${label} solves only equations for scalar fields on fixed nodes. This one is built on stencils centred on each node.`;

const onlyPoisson =
  (reason: string): Method['refuses'] =>
  (problem) =>
    problem === 'poisson' ? undefined : reason;

const engine = (): Promise<typeof import('./patches/operators')> => import('./patches/operators');

function running(scheme: Scheme): Pick<Method, 'operators' | 'compact'> {
  return {
    operators: async (...input) => (await (await engine()).patchOperators(scheme, false, ...input)).matrices,
    compact: scheme.compact
      ? async (...input) => (await engine()).patchOperators(scheme, true, ...input)
      : undefined,
  };
}

const SHARED = {
  ignores: ['stencilSize', ...SELECTION_KEYS],
  rowSize: (settings) => (settings.values.weight === 'nearest' ? 1 : 3) * patchSizeOf(settings),
} satisfies Partial<Method>;

export const rbfPum: Method = {
  id: 'rbf-pum',
  label: 'RBF-PUM',
  help: 'Interpolants on overlapping patches are blended by smooth weights, and the blend is differentiated.',
  options: { ...COVER_OPTIONS, overlap: OVERLAP },
  defaults: () => ({ power: 5 }),
  refuses: onlyScalar('RBF-PUM'),
  ...SHARED,
  ...running({ cover: 'shared', classical: true }),
};

export const directPu: Method = {
  id: 'd-rbf-pu',
  label: 'Direct RBF-PU',
  help: 'Each patch differentiates its own interpolant, and the derivatives are blended. One factorisation serves a whole patch.',
  options: { weight: WEIGHT, ...COVER_OPTIONS },
  defaults: () => ({ power: 5 }),
  refuses: onlyScalar('Direct RBF-PU'),
  ...SHARED,
  ...running({ cover: 'shared' }),
};

const NEEDS_SOURCE = "Compact formulas use known values of Δu, which only Poisson's equation supplies.";

export const compactPu: Method = {
  id: 'compact-pu',
  label: 'Compact RBF-PU',
  help: 'Direct RBF-PU whose patches also use the source term on an outer ring, for more accuracy from the same nodes.',
  options: { weight: { ...WEIGHT, level: 'advanced' }, hermiteRadius: HERMITE_RADIUS, ...COVER_OPTIONS },
  defaults: () => ({ power: 5 }),
  refuses: onlyPoisson(NEEDS_SOURCE),
  ...SHARED,
  ...running({ cover: 'shared', compact: true }),
};

export const rbfHfd: Method = {
  id: 'rbf-hfd',
  label: 'Compact RBF-FD (RBF-HFD)',
  help: 'Each node has a stencil of its own, whose outer ring also lends its source term.',
  options: {
    hermiteRadius: HERMITE_RADIUS,
    patchRadius: { ...COVER_OPTIONS.patchRadius, label: 'Stencil radius' },
  },
  defaults: () => ({ power: 5 }),
  refuses: onlyPoisson(NEEDS_SOURCE),
  ignores: SELECTION_KEYS,
  ...running({ cover: 'own', compact: true }),
};

export const globalCollocation: Method = {
  id: 'global',
  label: 'Global collocation',
  help: `One interpolant through all the nodes. Its matrix is full, so it takes at most ${formatCount(MOST_GLOBAL_NODES)}.`,
  options: {},
  defaults: () => ({ power: 7, degree: 4 }),
  refuses: (id, { problem }) =>
    ['poisson', 'linear', 'eigenmodes'].includes(id) ||
    (['heat', 'advection'].includes(id) && problem?.steady === true)
      ? undefined
      : 'Global collocation solves only steady scalar problems: its matrix is full, and can have modes that grow in time.',
  ignores: ['stencilSize', ...SELECTION_KEYS],
  defaultCount: GLOBAL_COUNT,
  rowSize(_, nodes) {
    // A count is met within 5%.
    if (nodes <= 1.05 * MOST_GLOBAL_NODES) return nodes;
    throw new InputError(
      `Global collocation takes at most ${formatCount(MOST_GLOBAL_NODES)} nodes, as its matrix is full. This scene has about ${formatCount(nodes)}.`,
      {
        path: 'method.type',
        remedy: { label: `Use ${GLOBAL_COUNT} nodes`, set: { 'nodes.count': GLOBAL_COUNT } },
      },
    );
  },
  ...running({ cover: 'whole' }),
};
