import { AXES } from '../../expression/calculus';
import type { Options } from '../../options';
import { plastic } from './material-options';

/** What is measured, and what it is compared with. */
export const GAUGE_OPTIONS = {
  exact: {
    kind: 'fields',
    lengths: [2],
    variables: AXES,
    level: 'advanced',
    symbol: '\\mathbf{u}',
    label: 'Exact displacement',
    help: 'Optional, for an elastic body at load factor 1. Any force or boundary value left empty is derived from it, and the error is shown.',
  },
  gauge: {
    kind: 'point',
    lengths: [2],
    level: 'advanced',
    label: 'Gauge',
    help: 'A point whose displacement is reported.',
  },
  center: {
    kind: 'point',
    lengths: [2],
    level: 'advanced',
    label: 'Polar centre',
    help: 'Adds the radial and hoop stresses about this point, and the radius of the plastic front.',
  },
  frontLoad: {
    kind: 'field',
    variables: ['r'],
    level: 'advanced',
    shown: (section) => plastic(section) && section.center !== undefined,
    placeholder: 'none',
    label: 'Exact front',
    help: 'The load factor at which the plastic front reaches the radius r. It is drawn dashed.',
  },
  nominalStress: {
    kind: 'number',
    positive: true,
    level: 'advanced',
    placeholder: 'none',
    label: 'Nominal stress',
    help: 'At load factor 1. The stress concentration is the greatest principal stress over this.',
  },
} as const satisfies Options;
