import type { Options } from '../options';

/** How many point spacings the sources of a smooth obstacle lie inside it. */
export const OBSTACLE_OFFSET = 2.56;

/** The way out that Dobravec et al. (2023) use. */
export const ZERO_GRADIENT = {
  label: 'Zero gradient',
  tex: '\\partial\\mathbf{u}/\\partial n = 0',
  keys: [],
};

/** The keys of `problem` that place and size regularised sources. The defaults are those of Dobravec et al. (2023). */
export const SOURCE_OPTIONS = {
  sourceOffset: {
    kind: 'number',
    min: 0,
    max: 20,
    default: 5.12,
    slider: { min: 0, max: 8 },
    symbol: 'f_s',
    label: 'Source offset',
    help: 'How far the sources of the outer walls lie outside the fluid, in point spacings. Farther is more accurate and worse conditioned.',
  },
  blobSize: {
    kind: 'number',
    min: 0.001,
    max: 10,
    default: 0.16,
    slider: { min: 0.01, max: 5, log: true },
    symbol: 'f_\\varepsilon',
    label: 'Blob size',
    help: 'The radius over which each point force is spread, in point spacings.',
  },
} as const satisfies Options;
