import { z } from 'zod';
import { AXES } from '../expression/calculus';
import type { Options, Values } from '../options';

const MAX_IMAGE_SIDE = 1024;
export const LEAST_ATTRACTOR_FACTOR = 0.001;

const between = (low: number, high: number): z.ZodNumber => {
  const message = `must be a number from ${low} to ${high}`;
  return z.number(message).min(low, message).max(high, message);
};
const POINT_RULE = 'must be a list of 2 or 3 numbers';
const POINT = z.array(z.number('must be a number'), POINT_RULE).min(2, POINT_RULE).max(3, POINT_RULE);
const RADIUS = z.number('must be a positive number').positive('must be a positive number');
const SIDE = between(1, MAX_IMAGE_SIDE).int('must be a whole number');

const STROKE = z.strictObject({
  points: z.array(POINT, 'must be a list of points').min(1, 'must hold a point'),
  radius: RADIUS.optional(),
  factor: between(0.05, 20).optional(),
});

const ATTRACTOR = z
  .strictObject({
    at: POINT.optional(),
    on: z.union([z.string(), z.array(z.string())], 'must be a name or a list of names').optional(),
    radius: RADIUS.optional(),
    factor: between(LEAST_ATTRACTOR_FACTOR, 1).optional(),
  })
  .refine(({ at, on }) => at === undefined || on === undefined, 'must have "at" or "on", but not both');

const IMAGE = z.strictObject({ width: SIDE, height: SIDE, gray: z.string('must be text') });

export type Stroke = z.infer<typeof STROKE>;
export type Attractor = z.infer<typeof ATTRACTOR>;
export type SpacingImage = z.infer<typeof IMAGE>;

/** What a stroke or an attractor takes for the keys that it leaves out. Radii are parts of the domain's diagonal. */
export const STROKE_DEFAULTS = { radius: 0.08, factor: 0.5 };
export const ATTRACTOR_DEFAULTS = { radius: 0.2, factor: 0.25 };

/** The keys of `nodes` that shape the spacing. */
export const SPACING_OPTIONS = {
  spacing: {
    kind: 'field',
    variables: [...AXES, 'd'],
    label: 'Spacing',
    symbol: 'h',
    help: 'The typical distance between neighbours. d is the distance to the boundary. Left empty, it is uniform and follows the size of the domain.',
  },
  brush: {
    kind: 'data',
    schema: z.array(STROKE, 'must be a list of strokes'),
    level: 'hidden',
    label: 'Brush strokes',
    help: 'Each multiplies the spacing along its points by its factor.',
  },
  attractors: {
    kind: 'data',
    schema: z.array(ATTRACTOR, 'must be a list of attractors'),
    level: 'hidden',
    label: 'Attractors',
    help: 'Points and parts of the boundary towards which the spacing shrinks.',
  },
  image: {
    kind: 'data',
    schema: IMAGE,
    level: 'hidden',
    label: 'Image',
    help: 'Nodes crowd where it is dark, as in a stipple drawing.',
  },
  imageContrast: {
    kind: 'number',
    min: 1,
    max: 30,
    default: 5,
    slider: { min: 1, max: 12 },
    level: 'advanced',
    shown: (section) => section.image !== undefined,
    label: 'Image contrast',
    help: 'The spacing on white over the spacing on black.',
  },
  nodesPerTurn: {
    kind: 'number',
    min: 0,
    max: 10_000,
    default: 0,
    slider: { min: 0, max: 120 },
    level: 'advanced',
    label: 'Curvature: nodes per turn',
    help: 'Refines where the boundary bends, so that a full circle has at least this many nodes. 0 switches it off.',
  },
  gradientLimit: {
    kind: 'number',
    positive: true,
    slider: { min: 0.02, max: 1, log: true },
    level: 'advanced',
    label: 'Gradient limit',
    help: 'The most that the spacing may grow per unit of distance. At 0.2, neighbours differ by 20% at most.',
  },
} as const satisfies Options;

export type SpacingSettings = Values<typeof SPACING_OPTIONS>;
