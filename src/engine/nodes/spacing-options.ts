import { AXES } from '../expression/calculus';
import type { Options } from '../options';

/** The keys of `nodes` that shape the spacing. */
export const SPACING_OPTIONS = {
  spacing: {
    kind: 'field',
    variables: [...AXES, 'd'],
    label: 'Spacing',
    symbol: 'h',
    help: 'The typical distance between neighbours. d is the distance to the boundary. Left empty, it is uniform and follows the size of the domain.',
  },
} as const satisfies Options;
