import { z } from 'zod';
import type { Options } from '../engine/options';
import { HIDDEN, POINT } from './hidden-options';

export const MOST_PROBES = 8;
export const MOST_ISOSURFACES = 8;

/** The keys of `view` for watching a run in time, and for isosurfaces. */
export const TIME_VIEW_OPTIONS = {
  rescale: {
    kind: 'flag',
    default: false,
    level: 'hidden',
    label: 'Rescale colours',
    help: 'Fits the colours to each frame, rather than to the whole run so far.',
  },
  probes: {
    ...HIDDEN,
    schema: z.array(POINT).max(MOST_PROBES),
    label: 'Probes',
    help: 'Points whose values are plotted against time.',
  },
  lineCut: {
    ...HIDDEN,
    schema: z.array(POINT).length(2),
    label: 'Line cut',
    help: 'The two ends of a line along which the field is plotted.',
  },
  isosurfaces: {
    ...HIDDEN,
    schema: z.number().int().min(0).max(MOST_ISOSURFACES),
    default: 0,
    label: 'Isosurfaces',
    help: 'How many surfaces of equal value stand in for a solid. 0 is none.',
  },
  isoLevel: {
    ...HIDDEN,
    schema: z.number().min(0).max(1),
    default: 0.5,
    label: 'Isosurface level',
    help: 'Where each surface lies in its share of the colour bar, from 0 to 1.',
  },
} as const satisfies Options;
