import { z } from 'zod';
import type { Options } from '../engine/options';
import { HIDDEN, POINT } from './hidden-options';

/** The keys of `view` that say where the page stands when it opens the scene. It does not keep them up to date. */
export const OPENING_OPTIONS = {
  camera: {
    ...HIDDEN,
    schema: z.strictObject({
      center: POINT,
      size: z.array(z.number().positive()).length(2).optional(),
      eye: POINT.optional(),
    }),
    label: 'Camera',
    help: 'The point looked at, with the width and height in view if flat, or else the place of the eye.',
  },
  step: {
    kind: 'choice',
    level: 'hidden',
    choices: { domain: 'Domain', nodes: 'Nodes', stencils: 'Stencils', equation: 'Equation', solve: 'Solve' },
    label: 'Step',
    help: 'The step whose controls and layers are shown.',
  },
  time: {
    ...HIDDEN,
    schema: z.number(),
    label: 'Time',
    help: 'A run in time goes to this moment and pauses.',
  },
  inspect: {
    ...HIDDEN,
    schema: POINT,
    label: 'Inspected node',
    help: 'The node nearest to this point is selected.',
  },
  drawer: {
    ...HIDDEN,
    schema: z.string(),
    label: 'Chart',
    help: 'The chart that is open, such as "spectrum".',
  },
} as const satisfies Options;

export const SHARING_OPTIONS = {
  ...OPENING_OPTIONS,
  pinned: {
    ...HIDDEN,
    schema: z.array(z.string()),
    label: 'Pinned sliders',
    help: 'The key paths that have a slider in a presentation or an embed. By default, all parameters.',
  },
} as const satisfies Options;
