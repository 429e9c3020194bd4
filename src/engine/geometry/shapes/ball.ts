import { arc } from '../curves';
import { gridMesh, SEGMENTS } from '../mesh';
import { defineShape, type Solid } from '../primitive';
import { minus, plus, unit, vec3, type Vec3 } from '../vector';

/** Cells along each edge of the cube that is blown up into the sphere. */
const CELLS = SEGMENTS / 4;

function sphere(center: Vec3, radius: number): Solid {
  const spread = (t: number): number => Math.tan((t - 0.5) * (Math.PI / 2));
  const sides = [0, 1, 2].flatMap((axis) =>
    [-1, 1].map((sign) => (u: number, v: number): Vec3 => {
      const local = [sign, sign * spread(u), spread(v)];
      return plus(center, unit(vec3([0, 1, 2].map((k) => local[(k - axis + 3) % 3]))), radius);
    }),
  );
  const mesh = gridMesh(sides, CELLS, CELLS);
  const [cx, cy, cz] = center;
  return {
    dimension: 3,
    mesh,
    faces: [[]],
    faceOf: new Int32Array(mesh.triangles.length / 3),
    creases: [],
    convex: true,
    volume: (4 / 3) * Math.PI * radius ** 3,
    level: (x, y, z) => Math.sqrt((x - cx) ** 2 + (y - cy) ** 2 + (z - cz) ** 2) - radius,
    exactDistance: true,
    project(point) {
      const normal = unit(minus(point, center));
      return { point: plus(center, normal, radius), normal };
    },
  };
}

export const ball = defineShape({
  id: 'ball',
  label: 'Ball',
  help: 'A disc or a ball, by the length of its centre.',
  options: {
    center: {
      kind: 'point',
      lengths: [2, 3],
      default: [0, 0],
      label: 'Centre',
      help: 'Two numbers for a disc, three for a ball.',
    },
    radius: {
      kind: 'number',
      positive: true,
      default: 1,
      label: 'Radius',
      help: 'In the units of the domain.',
    },
  },
  build({ center, radius }) {
    if (center.length === 3) return sphere(vec3(center), radius);
    return {
      dimension: 2,
      loops: [[arc(vec3(center), [radius, 0, 0], [0, radius, 0], 0, 2 * Math.PI)]],
      convex: true,
    };
  },
});
