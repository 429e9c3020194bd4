import { Groups } from '../../arrays';
import { line, type Curve } from '../curves';
import type { Dimension } from '../facets';
import type { Figure, Solid } from '../primitive';
import { nameEdges } from '../shapes/path';
import { cross, dot, minus, plus, pointAt, squaredGap, unit, type Vec3 } from '../vector';

/** Normals at the corners of outward facets, with weights that are exact on circles and spheres (Max 1999). */
export function cornerNormals(
  positions: Float64Array,
  facets: Int32Array,
  dimension: Dimension,
): Map<number, Vec3> {
  const sums = new Map<number, Vec3>();
  facets.forEach((corner, at) => {
    const k = at % dimension;
    const spoke = (step: number): Vec3 =>
      minus(pointAt(positions, facets[at - k + ((k + step) % dimension)]), pointAt(positions, corner));
    const [u, v]: Vec3[] = [spoke(1), dimension === 3 ? spoke(2) : [0, 0, 1 - 2 * k]];
    sums.set(corner, plus(sums.get(corner) ?? [0, 0, 0], cross(u, v), 1 / (dot(u, u) * dot(v, v))));
  });
  return new Map([...sums].map(([corner, sum]) => [corner, unit(sum)]));
}

export function cloudFigure(positions: Float64Array, edges: Int32Array): Figure {
  const leaving = new Map<number, number[]>();
  for (let k = 0; k < edges.length; k += 2)
    leaving.set(edges[k], [...(leaving.get(edges[k]) ?? []), edges[k + 1]]);
  const loops: Curve[][] = [];
  for (const start of leaving.keys()) {
    const loop: Curve[] = [];
    for (
      let at = start, next = leaving.get(at)?.pop();
      next !== undefined;
      next = leaving.get((at = next))?.pop()
    )
      loop.push(line(pointAt(positions, at), pointAt(positions, next)));
    if (loop.length > 0) loops.push(loop);
  }
  return { dimension: 2, loops: nameEdges(loops.sort((a, b) => b.length - a.length)), fillRule: 'nonzero' };
}

/** Each connected surface is a face: `shell1`, `shell2`, … from the one with the most triangles. */
export function cloudSolid(vertices: Float64Array, triangles: Int32Array, normals: Float64Array): Solid {
  const joined = new Groups(vertices.length / 3);
  triangles.forEach((corner, at) => joined.join(corner, triangles[at - (at % 3)]));
  const roots = new Int32Array(triangles.length / 3).map((_, triangle) =>
    joined.find(triangles[3 * triangle]),
  );
  const sizes = new Map<number, number>();
  for (const root of roots) sizes.set(root, (sizes.get(root) ?? 0) + 1);
  const ranks = new Map([...sizes].sort((a, b) => b[1] - a[1]).map(([root], rank) => [root, rank]));
  return {
    dimension: 3,
    mesh: { vertices, triangles },
    faces: Array.from({ length: ranks.size }, (_, k) => [`shell${k + 1}`]),
    faceOf: roots.map((root) => ranks.get(root) ?? 0),
    creases: [],
    project(point, _, triangle) {
      const gap = (corner: number): number => squaredGap(vertices, corner, Float64Array.from(point), 0);
      const nearest = triangles
        .subarray(3 * triangle, 3 * triangle + 3)
        .reduce((a, b) => (gap(b) < gap(a) ? b : a));
      const normal = pointAt(normals, nearest);
      return dot(normal, normal) > 0 ? { point, normal } : undefined;
    },
  };
}
