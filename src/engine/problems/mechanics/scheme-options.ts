import type { Options, Section } from '../../options';

export type Scheme = 'hybrid' | 'composed' | 'direct';

/** The scheme where `discretisation` is left to the material. */
export const schemeOf = ({ discretisation = 'auto', material }: Section): Scheme =>
  discretisation !== 'auto' ? (discretisation as Scheme) : material === 'creep' ? 'composed' : 'hybrid';

const hybrid = (section: Section): boolean => schemeOf(section) === 'hybrid';

/** The page offers these in the Stencils step. */
export const SCHEME_OPTIONS = {
  discretisation: {
    kind: 'choice',
    choices: { auto: 'Automatic', hybrid: 'Hybrid', composed: 'Composed', direct: 'Direct' },
    default: 'auto',
    level: 'hidden',
    label: 'Divergence of stress',
    help: 'Hybrid takes differences between stress points round each node. Composed applies RBF-FD twice. Direct expands into second derivatives, and fails once the body yields.',
  },
  shift: {
    kind: 'number',
    min: 0,
    max: 1,
    default: 0.5,
    slider: { min: 0, max: 1 },
    level: 'hidden',
    symbol: '\\alpha_S',
    label: 'Boundary shift',
    help: 'Tractions use the stress this many spacings inside. At 0 the boundary turns noisy and Newton may diverge.',
  },
  offset: {
    kind: 'number',
    min: 0.01,
    max: 1,
    default: 0.5,
    slider: { min: 0.05, max: 1 },
    level: 'hidden',
    shown: hybrid,
    symbol: '\\alpha_D',
    label: 'Stress point offset',
    help: 'From a node to its stress points, in spacings.',
  },
  balanceShift: {
    kind: 'flag',
    default: true,
    level: 'hidden',
    label: 'Balance the shifted strip',
    help: 'Counts the forces on the strip between the boundary and the shifted points. Without them the body acts thinner than it is.',
  },
  stabilisation: {
    kind: 'number',
    min: 0,
    max: 1000,
    default: 6,
    slider: { min: 0, max: 30 },
    level: 'hidden',
    label: 'Stabilisation',
    help: 'A stiffness against wiggles that no polynomial of the stencils fits. Without it, Newton often fails where a corner yields.',
  },
  fourthOrder: {
    kind: 'flag',
    default: false,
    level: 'hidden',
    shown: hybrid,
    label: 'Eight stress points',
    help: 'Differences of fourth order, in place of second.',
  },
} as const satisfies Options;
