import type { Options, Section, Values } from '../../options';
import { defineProblem } from '../problem';

const isAmerican = (problem: Section): boolean => problem.exercise === 'american';

const volatility = (asset: number, value: number) =>
  ({
    kind: 'number',
    min: 0.01,
    max: 2,
    default: value,
    slider: { min: 0.1, max: 0.6 },
    level: 'advanced',
    label: `Volatility ${asset}`,
    help: `Of the logarithm of asset ${asset}'s price, over one unit of time.`,
  }) as const;

const pair = (label: string, help: string, value: readonly number[]) =>
  ({ kind: 'point', lengths: [2], default: value, level: 'advanced', label, help }) as const;

export const OPTIONS = {
  exercise: {
    kind: 'choice',
    choices: { american: 'American', european: 'European' },
    default: 'american',
    label: 'Exercise',
    help: 'An American option may be exercised at any time, and a European one only at expiry.',
  },
  constraint: {
    kind: 'choice',
    choices: { splitting: 'Operator splitting', penalty: 'Penalty' },
    default: 'splitting',
    shown: isAmerican,
    label: 'Early exercise by',
    help: "What keeps the price above the payoff. Splitting needs one factorisation in all; the penalty needs Newton's method in every step.",
  },
  grid: {
    kind: 'choice',
    choices: { uniform: 'Uniform', clustered: 'Clustered at the strike' },
    default: 'clustered',
    label: 'Nodes',
    help: 'Clustering stretches the grid and its patches, so that they are finest where the payoff has its kink.',
  },
  rate: {
    kind: 'number',
    min: 0,
    max: 1,
    default: 0.1,
    slider: { min: 0, max: 0.2 },
    label: 'Interest rate',
    help: 'Free of risk. Without interest, early exercise never pays.',
  },
  volatility1: volatility(1, 0.2),
  volatility2: volatility(2, 0.3),
  correlation: {
    kind: 'number',
    min: -0.99,
    max: 0.99,
    default: 0.5,
    slider: { min: -0.9, max: 0.9 },
    level: 'advanced',
    label: 'Correlation',
    help: "Of the two assets' returns.",
  },
  strike: {
    kind: 'number',
    positive: true,
    default: 1,
    level: 'advanced',
    label: 'Strike',
    help: 'The price at which the basket may be sold.',
  },
  expiry: {
    kind: 'number',
    positive: true,
    default: 1,
    level: 'advanced',
    label: 'Time to expiry',
    help: 'The run goes from the payoff at expiry back to today.',
  },
  weights: pair('Weights', 'How much of each asset the basket holds.', [0.6, 0.4]),
  dividends: pair('Dividend yields', 'One for each asset.', [0.05, 0.01]),
  at: {
    kind: 'point',
    lengths: [2],
    level: 'advanced',
    label: 'Price at',
    help: 'The asset prices for which the price is reported. Left empty, they are equal and the basket is worth the strike.',
  },
  steps: {
    kind: 'number',
    integer: true,
    min: 1,
    max: 100_000,
    level: 'advanced',
    label: 'Time steps',
    help: 'Of BDF2. Left empty, 100, or 25 with the penalty.',
  },
  penalty: {
    kind: 'number',
    min: 1e-9,
    max: 0.1,
    default: 1e-5,
    level: 'advanced',
    shown: (problem) => isAmerican(problem) && problem.constraint === 'penalty',
    label: 'Penalty δ',
    help: 'How far below the payoff the barrier lies, as a share of the strike.',
  },
} as const satisfies Options;

export type Basket = Values<typeof OPTIONS>;

export default defineProblem({
  id: 'basket',
  rank: 70,
  label: 'Option on two assets',
  help: 'The Black-Scholes price of a put on a basket. x and y are the prices of its assets.',
  equation:
    '\\begin{aligned} P_\\tau = {} & \\tfrac12 \\textstyle\\sum \\rho_{ij} \\sigma_i \\sigma_j S_i S_j P_{ij} \\\\ & + \\textstyle\\sum (r - d_i) S_i P_i - rP \\end{aligned}',
  options: OPTIONS,
  conditions: {
    worthless: { label: 'Worthless', tex: 'P = 0', keys: [] },
    european: { label: 'European price', tex: 'P = P_\\text{European}', keys: [] },
  },
  methodDefaults: () => ({ type: 'rbf-pum' }),
  suits: (method) =>
    method === 'rbf-pum' ||
    method === 'd-rbf-pu' ||
    'The option is priced on patches that stretch with its grid, which only RBF-PUM and direct RBF-PU have.',
  placeNodes: async (placing, values) => (await import('./grid')).gridNodes(placing, values),
  load: () => import('./solve'),
});
