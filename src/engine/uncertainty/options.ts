import { z } from 'zod';
import type { Experiment } from '../experiment';
import type { Options } from '../options';
import { QUANTITY, TEXT } from '../schemas';

export const MOST_INPUTS = 8;
export const MOST_DEGREE = 20;
/** In one ensemble, with those of Monte Carlo. */
export const MOST_SOLVES = 5000;

const NAME = TEXT.min(1, 'must not be empty');
const DEGREE = `must be a whole number from 1 to ${MOST_DEGREE}`;

const INPUT = z.strictObject({
  /** The name of the shape that `key` starts from. Without one, it starts from the scene. */
  shape: NAME.optional(),
  key: NAME,
  deviation: QUANTITY.optional(),
  degree: z.int(DEGREE).min(1, DEGREE).max(MOST_DEGREE, DEGREE).optional(),
});

/** A number of the scene that is normally distributed about its value. */
export type UncertainInput = z.infer<typeof INPUT>;

export const UNCERTAINTY_OPTIONS = {
  inputs: {
    kind: 'data',
    schema: z.array(INPUT, 'must be a list of inputs').max(MOST_INPUTS, `must list at most ${MOST_INPUTS}`),
    level: 'hidden',
    label: 'Uncertain inputs',
    help: 'Each is normally distributed about its value, and independent of the others.',
  },
  degree: {
    kind: 'number',
    integer: true,
    min: 1,
    max: MOST_DEGREE,
    default: 3,
    slider: { min: 1, max: 6 },
    label: 'Chaos degree',
    help: 'Each input is sampled at one more value than this, in every combination.',
  },
  nodes: {
    kind: 'choice',
    choices: { moved: 'Moved', regenerated: 'Regenerated' },
    default: 'moved',
    label: 'Nodes of a sample',
    help: 'New nodes for each shape bring a new discretisation error, which passes for uncertainty.',
  },
  frame: {
    kind: 'choice',
    choices: { fixed: 'Fixed places', moving: 'Moving nodes' },
    default: 'fixed',
    level: 'advanced',
    shown: ({ nodes }) => nodes === 'moved',
    label: 'Fields are compared at',
    help: 'The two differ near a wall that moves. A fixed place that the wall passes over takes its value.',
  },
  monteCarlo: {
    kind: 'number',
    integer: true,
    min: 0,
    max: MOST_SOLVES,
    default: 0,
    level: 'advanced',
    label: 'Monte Carlo solves',
    help: 'Solves this many random samples too, and the expansions up to the next degree, for comparison.',
  },
  warmStart: {
    kind: 'flag',
    default: true,
    level: 'advanced',
    shown: ({ nodes }) => nodes === 'moved',
    label: 'Start from the steady state',
    help: 'If the nominal run becomes steady, the samples set out from there and need fewer steps.',
  },
  quantity: {
    kind: 'data',
    schema: NAME,
    level: 'hidden',
    label: 'Output quantity',
    help: 'The quantity of the problem that is the output, in place of a field.',
  },
  field: {
    kind: 'data',
    schema: NAME,
    level: 'hidden',
    label: 'Output field',
    help: 'The field that is the output. By default, the first.',
  },
  probe: {
    kind: 'point',
    lengths: [2, 3],
    level: 'hidden',
    label: 'Probe',
    help: 'The fixed point where the output field is read. Left empty, the output is its average over the domain.',
  },
} as const satisfies Options;

const NONE: readonly UncertainInput[] = [];

export const inputsOf = ({ uncertainty }: Pick<Experiment, 'uncertainty'>): readonly UncertainInput[] =>
  (uncertainty?.inputs as UncertainInput[] | undefined) ?? NONE;

export const isUncertain = (experiment: Experiment): boolean => inputsOf(experiment).length > 0;
