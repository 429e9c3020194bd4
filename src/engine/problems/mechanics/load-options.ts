import type { Options } from '../../options';

/** What acts on the body besides its boundary rules, and when. */
export const LOAD_OPTIONS = {
  force: {
    kind: 'fields',
    lengths: [2],
    level: 'advanced',
    symbol: '\\mathbf{f}',
    label: 'Body force',
    help: 'Left empty, it is derived from the exact solution, or is 0 if there is none.',
  },
  load: {
    kind: 'field',
    variables: ['t'],
    level: 'advanced',
    label: 'Load factor',
    help: 'Multiplies every force and displacement that does not use t itself. Left empty, it is t for a plastic body and otherwise 1.',
  },
  unload: {
    kind: 'flag',
    default: false,
    level: 'advanced',
    label: 'Then unload',
    help: 'After the end time, all loads fall to 0 over as long again.',
  },
  endTime: {
    kind: 'number',
    positive: true,
    default: 1,
    level: 'advanced',
    label: 'End time',
    help: 'When loading ends.',
  },
  timeStep: {
    kind: 'number',
    positive: true,
    level: 'advanced',
    label: 'Time step',
    help: 'One increment. Left empty, there are 25.',
  },
} as const satisfies Options;

/** When an increment has converged, and when it has failed. */
export const NEWTON_OPTIONS = {
  newtonTolerance: {
    kind: 'number',
    min: 1e-13,
    max: 0.01,
    default: 1e-7,
    level: 'advanced',
    label: 'Newton tolerance',
    help: 'On the residual relative to the largest load so far.',
  },
  newtonIterations: {
    kind: 'number',
    integer: true,
    min: 1,
    max: 500,
    default: 25,
    level: 'advanced',
    label: 'Newton iterations',
    help: 'An increment that needs more has failed.',
  },
  halvings: {
    kind: 'number',
    integer: true,
    min: 0,
    max: 12,
    default: 5,
    level: 'advanced',
    label: 'Halvings',
    help: 'How often a failed increment is halved before the run stops.',
  },
} as const satisfies Options;
