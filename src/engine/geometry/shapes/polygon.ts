import { z } from 'zod';
import { InputError } from '../../errors';
import { readNumber } from '../../expression/field';
import { QUANTITY } from '../../schemas';
import { plural } from '../../text';
import { defineShape, type ShapeContext } from '../primitive';
import { roundedLoop } from '../rounding';
import { boundsOf, diagonalOf, distance, vec3, type Vec3 } from '../vector';

/** The numbers of the points of a closed outline that differ from the next. Repeats get a notice. */
export function distinctPoints(
  points: readonly Vec3[],
  noun: string,
  { path, notify }: ShapeContext,
): number[] {
  const tolerance = 1e-12 * diagonalOf(boundsOf(points.flat()));
  const differs = points.map((point, k) => distance(point, points[(k + 1) % points.length]) > tolerance);
  const kept = differs.flatMap((different, k) => (different ? [k] : []));
  if (kept.length < 3)
    throw new InputError(`A ${noun} needs at least three different points.`, { path: `${path}.points` });
  // Ending on the first point is a common way to say that an outline is closed.
  const repeats = points.filter((_, k) => !differs[k] && k < points.length - 1);
  if (repeats.length > 0) {
    notify(`Dropped ${plural(repeats.length, 'repeated point')} of the ${noun}.`, {
      marks: repeats.slice(0, 1000).flat(),
    });
  }
  return kept;
}

export const polygon = defineShape({
  id: 'polygon',
  label: 'Polygon',
  help: 'Straight edges through the points, in either direction. Edge k starts at point k.',
  options: {
    points: {
      kind: 'points',
      lengths: [2],
      required: true,
      label: 'Points',
      help: 'The last point joins the first.',
    },
    round: {
      kind: 'data',
      schema: z.union([QUANTITY, z.array(QUANTITY)], 'must be a radius, or a list with one for each point'),
      label: 'Corner radius',
      help: 'One radius, or one for each point. It shrinks where it does not fit.',
    },
  },
  substitute: ({ points, round = 0 }, scope, path) => ({
    points,
    round: Array.isArray(round)
      ? round.map((radius, k) => readNumber(radius, scope, `${path}.round.${k}`))
      : readNumber(round, scope, `${path}.round`),
  }),
  build({ points, round }, context) {
    const radii = Array.isArray(round) ? round.map(Number) : points.map(() => Number(round));
    const path = `${context.path}.round`;
    if (radii.length !== points.length) {
      throw new InputError(
        `The polygon has ${plural(points.length, 'point')} but ${plural(radii.length, 'corner radius', 'corner radii')}.`,
        { path },
      );
    }
    if (radii.some((radius) => radius < 0))
      throw new InputError('A corner radius must not be negative.', { path });
    const places = points.map(vec3);
    const corners = distinctPoints(places, 'polygon', context).map((k) => ({
      point: places[k],
      radius: radii[k],
      name: `corner${k + 1}`,
      edge: `edge${k + 1}`,
    }));
    return { dimension: 2, loops: [roundedLoop(corners)] };
  },
});
