import { InputError } from '../../errors';
import { defineShape, type Figure, type Solid, type SurfacePoint } from '../primitive';
import { roundedLoop } from '../rounding';
import { vec3, type Bounds, type Vec3 } from '../vector';

export function rectangle({ min: [x0, y0], max: [x1, y1] }: Bounds, radius: number): Figure {
  const points: Vec3[] = [
    [x0, y0, 0],
    [x1, y0, 0],
    [x1, y1, 0],
    [x0, y1, 0],
  ];
  const corners = ['bottom', 'right', 'top', 'left'].map((edge, k) => ({
    point: points[k],
    radius,
    name: `corner${k + 1}`,
    edge,
  }));
  return { dimension: 2, loops: [roundedLoop(corners)], convex: true };
}

/** The lower and upper face across each axis in turn. */
export const BOX_FACES = ['left', 'right', 'front', 'back', 'bottom', 'top'].map((name) => [name]);

/** The signed distance to a cuboid. */
export function boxDistance({ min, max }: Bounds): (x: number, y: number, z: number) => number {
  return (x, y, z) => {
    const dx = Math.max(min[0] - x, x - max[0]);
    const dy = Math.max(min[1] - y, y - max[1]);
    const dz = Math.max(min[2] - z, z - max[2]);
    const most = Math.max(dx, dy, dz);
    return most <= 0 ? most : Math.hypot(Math.max(dx, 0), Math.max(dy, 0), Math.max(dz, 0));
  };
}

export function ontoBoxFace({ min, max }: Bounds, point: Vec3, face: number): SurfacePoint {
  return {
    point: vec3(point.with(face >> 1, (face & 1 ? max : min)[face >> 1])),
    normal: vec3([0, 0, 0].with(face >> 1, face & 1 ? 1 : -1)),
  };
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

function cuboid(bounds: Bounds): Solid {
  const { min, max } = bounds;
  const vertices = new Float64Array(24).map(
    (_, k) => ((Math.floor(k / 3) >> (k % 3)) & 1 ? max : min)[k % 3],
  );
  return {
    dimension: 3,
    mesh: { vertices, triangles: Int32Array.from(QUADS.flatMap(([a, b, c, d]) => [a, b, c, a, c, d])) },
    faces: BOX_FACES,
    faceOf: new Int32Array(12).map((_, triangle) => triangle >> 1),
    convex: true,
    level: boxDistance(bounds),
    exactDistance: true,
    project: (point, face) => ontoBoxFace(bounds, point, face),
  };
}

export const BOX_OPTIONS = {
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
} as const;

export function boxBounds(min: number[], max: number[], path: string): Bounds {
  if (min.length !== max.length)
    throw new InputError('The two corners of a box must have the same number of coordinates.', {
      path: `${path}.max`,
    });
  const flat = min.findIndex((low, axis) => low >= max[axis]);
  if (flat >= 0)
    throw new InputError(`The box is empty: its "max" must exceed its "min" in ${'xyz'[flat]}.`, {
      path: `${path}.max`,
    });
  return { min: vec3(min), max: vec3(max) };
}

export const box = defineShape({
  id: 'box',
  label: 'Box',
  help: 'A rectangle or a cuboid, by the length of its corners.',
  options: {
    ...BOX_OPTIONS,
    round: {
      kind: 'number',
      min: 0,
      default: 0,
      shown: ({ min }) => Array.isArray(min) && min.length === 2,
      label: 'Corner radius',
      help: 'Rounds the corners of a rectangle. It shrinks where it does not fit.',
    },
  },
  build({ min, max, round }, { path }) {
    const bounds = boxBounds(min, max, path);
    if (min.length === 2) return rectangle(bounds, round);
    if (round > 0)
      throw new InputError('Only a 2D box can be rounded. Extrude a rounded rectangle instead.', {
        path: `${path}.round`,
      });
    return cuboid(bounds);
  },
});
