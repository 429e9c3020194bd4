import { z } from 'zod';
import type { PlanarDomain } from '../domain';
import { SEGMENTS } from '../mesh';
import { defineShape } from '../primitive';
import { sweptSolid } from '../sweep';
import { diagonalOf, dot, minus, mix, plus, times, unit, type Vec3 } from '../vector';
import { rectangle } from './box';

const PROFILE = {
  kind: 'data',
  schema: z.looseObject({ type: z.string('must be text') }, 'must be a 2D shape'),
  required: true,
  level: 'hidden',
  label: 'Profile',
  help: 'Any 2D shape, or a boolean of them.',
} as const;

export const extrude = defineShape({
  id: 'extrude',
  solid: true,
  label: 'Extrusion',
  help: 'A 2D profile raised from z = 0.',
  options: {
    profile: PROFILE,
    height: { kind: 'number', positive: true, default: 1, label: 'Height', help: 'The z of its top.' },
  },
  build({ height }, context) {
    const profile = context.profile();
    const solid = sweptSolid(profile, {
      steps: 1,
      carry: ([x, y], step) => [x, y, step * height],
      reversed: false,
      ends: ['bottom', 'top'],
      isFixed: () => false,
      flatten: ([x, y]) => [x, y, 0],
      lift: ({ point: [x, y], normal }, beside) => ({ point: [x, y, beside[2]], normal }),
      ontoEnd: ([x, y], end) => ({ point: [x, y, end * height], normal: [0, 0, 2 * end - 1] }),
      isBetweenEnds: (_x, _y, z) => z > 0 && z < height,
    });
    return { ...solid, convex: profile.convex, volume: profile.measure * height };
  },
});

/** ∫ x dA over a profile: its polygon's, and that of the parabolic slivers between the chords and the curves. */
function momentOf({ facets, snap }: PlanarDomain): number {
  let moment = 0;
  for (let facet = 0; facet < facets.count; facet++) {
    const [a, b, area] = [facets.corner(facet, 0), facets.corner(facet, 1), facets.areaVector(facet)];
    const middle = mix(a, b, 0.5);
    moment += (area[0] * (a[0] ** 2 + a[0] * b[0] + b[0] ** 2)) / 6;
    moment += (2 / 3) * dot(minus(snap(facet, middle).point, middle), area) * middle[0];
  }
  return moment;
}

export const revolve = defineShape({
  id: 'revolve',
  solid: true,
  label: 'Revolution',
  help: 'A 2D profile turned about its y axis, which stands along z. Its x is the radius.',
  options: {
    profile: PROFILE,
    angle: {
      kind: 'number',
      positive: true,
      max: 360,
      default: 360,
      slider: { min: 15, max: 360 },
      label: 'Angle',
      help: 'In degrees, anticlockwise about z.',
    },
  },
  build({ angle }, context) {
    let profile = context.profile();
    const { min, max } = profile.bounds;
    const size = diagonalOf(profile.bounds);
    // Booleans in the plane put new points within this distance of where they belong.
    const onAxis = 2e-7 * size;
    const side = max[0] > onAxis ? 1 : -1;
    if (side > 0 && min[0] < -onAxis) {
      context.notify('The profile crosses the axis x = 0. Only the part with x > 0 is revolved.');
      profile = context.profile(
        rectangle({ min: [0, min[1] - size, 0], max: [max[0] + size, max[1] + size, 0] }, 0),
      );
    }
    const sweep = (angle * Math.PI) / 180;
    const steps = Math.max(2, Math.ceil((SEGMENTS * angle) / 360));
    const isFixed = ([x]: Vec3): boolean => Math.abs(x) <= onAxis;
    const upright = ([x, y]: Vec3, [cos, sin]: Vec3): Vec3 => [x * cos, x * sin, y];
    const spoke = (turn: number): Vec3 => [Math.cos(turn), Math.sin(turn), 0];
    const solid = sweptSolid(profile, {
      steps,
      carry: (point, step) =>
        upright([isFixed(point) ? 0 : point[0], point[1], 0], spoke((sweep * step) / steps)),
      reversed: side > 0,
      ends: angle < 360 ? ['start', 'end'] : undefined,
      isFixed,
      flatten: ([x, y, z]) => [side * Math.sqrt(x * x + y * y), z, 0],
      lift({ point, normal }, [x, y]) {
        const direction = unit([side * x, side * y, 0]);
        return { point: upright(point, direction), normal: unit(upright(normal, direction)) };
      },
      ontoEnd(point, end) {
        const normal = times(spoke(end * sweep + Math.PI / 2), side * (2 * end - 1));
        return { point: plus(point, normal, -dot(point, normal)), normal };
      },
      isBetweenEnds: (x, y) => angle === 360 || Math.atan2(-side * y, -side * x) + Math.PI < sweep,
    });
    // Pappus's theorem.
    return { ...solid, volume: sweep * Math.abs(momentOf(profile)) };
  },
});
