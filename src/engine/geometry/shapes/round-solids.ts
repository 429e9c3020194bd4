import { InputError } from '../../errors';
import { gridMesh, SEGMENTS } from '../mesh';
import { defineShape } from '../primitive';
import { minus, plus, times, unit, vec3, type Vec3 } from '../vector';

const CENTER = {
  kind: 'point',
  lengths: [3],
  default: [0, 0, 0],
  label: 'Centre',
  help: 'Its middle.',
} as const;
const UP: Vec3 = [0, 0, 1];

/** The horizontal direction at a fraction of a full turn. */
const spoke = (turn: number): Vec3 => [
  Math.cos(2 * Math.PI * (turn % 1)),
  Math.sin(2 * Math.PI * (turn % 1)),
  0,
];
const spokeTo = ([x, y]: Vec3, center: Vec3): Vec3 => unit([x - center[0], y - center[1], 0]);

export const cylinder = defineShape({
  id: 'cylinder',
  solid: true,
  label: 'Cylinder',
  help: 'A circular cylinder with its axis along z.',
  options: {
    center: CENTER,
    radius: { kind: 'number', positive: true, default: 0.5, label: 'Radius', help: 'Of its cross-section.' },
    height: {
      kind: 'number',
      positive: true,
      default: 1,
      label: 'Height',
      help: 'Its whole length along z.',
    },
  },
  build({ radius, height, ...values }) {
    const center = vec3(values.center);
    const [cx, cy, cz] = center;
    const ends = [cz - height / 2, cz + height / 2];
    // Vertex 2k is on the lower rim and 2k + 1 above it. The two centres come last.
    const rim = Array.from({ length: SEGMENTS }, (_, k) => plus(center, spoke(k / SEGMENTS), radius));
    const vertices = Float64Array.from([...rim, center].flatMap(([x, y]) => [x, y, ends[0], x, y, ends[1]]));
    const hub = 2 * SEGMENTS;
    const triangles = Int32Array.from(
      rim.flatMap((_, k) => {
        const [a, b] = [2 * k, 2 * ((k + 1) % SEGMENTS)];
        return [hub, b, a, hub + 1, a + 1, b + 1, a, b, b + 1, a, b + 1, a + 1];
      }),
    );
    return {
      dimension: 3,
      mesh: { vertices, triangles },
      faces: [['bottom'], ['top'], ['side']],
      faceOf: new Int32Array(4 * SEGMENTS).map((_, triangle) => Math.min(2, triangle % 4)),
      convex: true,
      volume: Math.PI * radius ** 2 * height,
      level(x, y, z) {
        const across = Math.sqrt((x - cx) ** 2 + (y - cy) ** 2) - radius;
        const along = Math.abs(z - cz) - height / 2;
        return across > 0 && along > 0 ? Math.hypot(across, along) : Math.max(across, along);
      },
      exactDistance: true,
      project(point, face) {
        if (face < 2) return { point: [point[0], point[1], ends[face]], normal: [0, 0, 2 * face - 1] };
        const normal = spokeTo(point, center);
        return { point: plus([cx, cy, point[2]], normal, radius), normal };
      },
    };
  },
});

export const torus = defineShape({
  id: 'torus',
  solid: true,
  label: 'Torus',
  help: 'A ring around an axis along z.',
  options: {
    center: CENTER,
    radius: {
      kind: 'number',
      positive: true,
      default: 1,
      label: 'Radius',
      help: 'From the axis to the middle of the tube.',
    },
    tube: {
      kind: 'number',
      positive: true,
      default: 0.35,
      label: 'Tube radius',
      help: 'Less than the radius.',
    },
  },
  build({ radius, tube, ...values }, { path }) {
    if (tube >= radius)
      throw new InputError('The tube radius of a torus must be less than its radius.', {
        path: `${path}.tube`,
      });
    const center = vec3(values.center);
    const [cx, cy, cz] = center;
    const surface = (u: number, v: number): Vec3 =>
      plus(center, plus(times(spoke(u), radius + tube * spoke(v)[0]), UP, tube * spoke(v)[1]));
    // A slender tube needs more segments for its chords to stay near it.
    const columns = SEGMENTS * Math.min(8, Math.ceil(Math.sqrt(radius / tube) / 2));
    const mesh = gridMesh([surface], columns, SEGMENTS / 2);
    return {
      dimension: 3,
      mesh,
      faces: [[]],
      faceOf: new Int32Array(mesh.triangles.length / 3),
      creases: [],
      volume: 2 * Math.PI ** 2 * radius * tube ** 2,
      level: (x, y, z) =>
        Math.sqrt((Math.sqrt((x - cx) ** 2 + (y - cy) ** 2) - radius) ** 2 + (z - cz) ** 2) - tube,
      exactDistance: true,
      project(point) {
        const core = plus(center, spokeTo(point, center), radius);
        const normal = unit(minus(point, core));
        return { point: plus(core, normal, tube), normal };
      },
    };
  },
});
