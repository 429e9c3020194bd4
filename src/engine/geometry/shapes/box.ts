import { InputError } from '../../errors';
import { line } from '../curves';
import { defineShape, type Figure, type Solid } from '../primitive';
import { vec3, type Vec3 } from '../vector';

function rectangle([x0, y0]: Vec3, [x1, y1]: Vec3): Figure {
  const corners: Vec3[] = [
    [x0, y0, 0],
    [x1, y0, 0],
    [x1, y1, 0],
    [x0, y1, 0],
  ];
  const sides = ['bottom', 'right', 'top', 'left'].map((face, k) => ({
    ...line(corners[k], corners[(k + 1) % 4]),
    faces: [face],
  }));
  return { dimension: 2, loops: [sides], convex: true };
}

/** Corner k takes the upper end of axis a where bit a of k is set. */
const QUADS = [
  [0, 4, 6, 2],
  [1, 3, 7, 5],
  [0, 1, 5, 4],
  [2, 6, 7, 3],
  [0, 2, 3, 1],
  [4, 5, 7, 6],
];

function cuboid(min: Vec3, max: Vec3): Solid {
  const vertices = new Float64Array(24).map(
    (_, k) => ((Math.floor(k / 3) >> (k % 3)) & 1 ? max : min)[k % 3],
  );
  return {
    dimension: 3,
    mesh: { vertices, triangles: Int32Array.from(QUADS.flatMap(([a, b, c, d]) => [a, b, c, a, c, d])) },
    faces: ['left', 'right', 'front', 'back', 'bottom', 'top'],
    faceOf: new Int32Array(12).map((_, triangle) => triangle >> 1),
    convex: true,
    level(x, y, z) {
      const dx = Math.max(min[0] - x, x - max[0]);
      const dy = Math.max(min[1] - y, y - max[1]);
      const dz = Math.max(min[2] - z, z - max[2]);
      const most = Math.max(dx, dy, dz);
      return most <= 0 ? most : Math.hypot(Math.max(dx, 0), Math.max(dy, 0), Math.max(dz, 0));
    },
    exactDistance: true,
    project: (point, face) => ({
      point: vec3(point.with(face >> 1, (face & 1 ? max : min)[face >> 1])),
      normal: vec3([0, 0, 0].with(face >> 1, face & 1 ? 1 : -1)),
    }),
  };
}

export const box = defineShape({
  id: 'box',
  label: 'Box',
  help: 'A rectangle or a cuboid, by the length of its corners.',
  options: {
    min: {
      kind: 'point',
      lengths: [2, 3],
      required: true,
      label: 'From',
      help: 'The corner with the least coordinates.',
    },
    max: {
      kind: 'point',
      lengths: [2, 3],
      required: true,
      label: 'To',
      help: 'The corner with the greatest coordinates.',
    },
  },
  build({ min, max }, { path }) {
    if (min.length !== max.length)
      throw new InputError('The two corners of a box must have the same number of coordinates.', {
        path: `${path}.max`,
      });
    const flat = min.findIndex((low, axis) => low >= max[axis]);
    if (flat >= 0)
      throw new InputError(`The box is empty: its "max" must exceed its "min" in ${'xyz'[flat]}.`, {
        path: `${path}.max`,
      });
    return (min.length === 2 ? rectangle : cuboid)(vec3(min), vec3(max));
  },
});
