import { triangleNormal } from '../mesh';
import type { Solid } from '../primitive';
import { cross, dot, minus, plus, pointAt, unit, type Vec3 } from '../vector';

/** Triangles at a corner whose normals differ by more than this lie across a sharp edge. */
const SMOOTH_COSINE = Math.cos((60 * Math.PI) / 180);

/** Reads a mesh as samples of a smooth surface: its normals vary continuously, except across sharp edges. */
export function withSmoothNormals(solid: Solid): Solid {
  const { mesh } = solid;
  const { vertices, triangles } = mesh;
  const cornerOf = (triangle: number, k: number): Vec3 =>
    pointAt(vertices, triangles[3 * triangle + (k % 3)]);
  const first = new Int32Array(vertices.length / 3).fill(-1);
  const next = triangles.map((vertex, corner) => {
    const earlier = first[vertex];
    first[vertex] = corner;
    return earlier;
  });
  const known = new Map<number, Vec3>();
  /** The mean of the normals round a corner, weighted by their angles there. */
  const normalAt = (corner: number): Vec3 => {
    let sum = known.get(corner);
    if (sum) return sum;
    sum = [0, 0, 0];
    const own = triangleNormal(mesh, Math.floor(corner / 3));
    for (let other = first[triangles[corner]]; other >= 0; other = next[other]) {
      const triangle = Math.floor(other / 3);
      const [a, b] = [1, 2].map((k) => unit(minus(cornerOf(triangle, other + k), cornerOf(triangle, other))));
      const normal = unit(cross(a, b));
      if (dot(normal, own) > SMOOTH_COSINE)
        sum = plus(sum, normal, Math.acos(Math.max(-1, Math.min(1, dot(a, b)))));
    }
    known.set(corner, (sum = unit(sum)));
    return sum;
  };
  return {
    ...solid,
    project(point, _, triangle) {
      const own = triangleNormal(mesh, triangle);
      let sum: Vec3 = [0, 0, 0];
      for (let k = 0; k < 3; k++) {
        const [a, b] = [1, 2].map((step) => minus(cornerOf(triangle, k + step), point));
        sum = plus(sum, normalAt(3 * triangle + k), dot(cross(a, b), own));
      }
      return dot(sum, sum) > 0 ? { point, normal: unit(sum) } : undefined;
    },
  };
}
