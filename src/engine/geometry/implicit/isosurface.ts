import { Groups } from '../../arrays';
import { commonPoint, DISTINCT_COSINE, meetingPoint } from '../faces';
import { forEachEdge, nextEdge, triangleOf } from '../mesh';
import type { Solid, SurfacePoint } from '../primitive';
import { BOX_FACES, boxDistance, ontoBoxFace } from '../shapes/box';
import { cross, distance, dot, minus, plus, pointAt, squaredGap, unit, type Vec3 } from '../vector';
import type { SignGrid } from './grid';
import type { LevelSet } from './level-set';

interface Crossing extends SurfacePoint {
  /** Below 6, a side of the box. Else 6 more than the branch of the level set. */
  face: number;
}

/** Neighbouring cells can put their vertices on an edge in the wrong order. Such close pairs become one point. */
function tidyCreases(
  vertices: Float64Array,
  creases: readonly number[],
  faceCounts: readonly number[],
  least: number,
): void {
  const twins = new Groups(faceCounts.length);
  for (let k = 0; k < creases.length; k += 2)
    if (squaredGap(vertices, creases[k], vertices, creases[k + 1]) < least * least)
      twins.join(creases[k], creases[k + 1]);
  const sharpest = new Map<number, number>();
  for (const vertex of creases) {
    const best = sharpest.get(twins.find(vertex));
    if (best === undefined || faceCounts[vertex] > faceCounts[best]) sharpest.set(twins.find(vertex), vertex);
  }
  for (const vertex of creases)
    vertices.set(pointAt(vertices, sharpest.get(twins.find(vertex)) ?? vertex), 3 * vertex);
}

/**
 * Dual contouring (Ju, Losasso, Schaefer and Warren 2002): a vertex in each cell that the surface passes, on
 * the sharp edge if there is one, and a quadrilateral around each grid edge that it cuts.
 */
export function isosurface(grid: SignGrid, set: LevelSet, cell: number): Solid {
  const { inside, strides, bounds } = grid;
  const onto = (near: Vec3, face: number): SurfacePoint | undefined =>
    face < 6 ? ontoBoxFace(bounds, near, face) : set.project(near, face - 6);

  const cells = new Map<number, Crossing[]>();
  const quads: { around: number[]; face: number }[] = [];
  for (let axis = 0; axis < 3; axis++) {
    const [u, v] = [strides[(axis + 1) % 3], strides[(axis + 2) % 3]];
    for (let node = 0; node + strides[axis] < inside.length; node++) {
      if (inside[node] === inside[node + strides[axis]]) continue;
      const [inner, outer] = grid.ends(node, axis);
      const side = grid.sideAt(node, axis);
      const point = side >= 0 ? inner : set.between(inner, outer, 12);
      const face = side >= 0 ? side : 6 + set.branchAt(point);
      const crossing = { ...(onto(point, face) ?? { point, normal: unit(minus(outer, inner)) }), face };
      const around = [node - u - v, node - v, node, node - u];
      for (const at of around) cells.set(at, [...(cells.get(at) ?? []), crossing]);
      quads.push({ around: inside[node] ? around : around.reverse(), face });
    }
  }

  const vertices = new Float64Array(3 * cells.size);
  const vertexOf = new Map<number, number>();

  const faceCounts: number[] = [];
  for (const [at, crossings] of cells) {
    const first = crossings[0].point;
    const offsets = crossings.reduce<Vec3>((sum, { point }) => plus(sum, minus(point, first)), [0, 0, 0]);
    const mean = plus(first, offsets, 1 / crossings.length);
    const faces = [...new Set(crossings.map(({ face }) => face))];
    const guess = faces.length > 1 ? meetingPoint(crossings, mean) : mean;
    const point = commonPoint(guess, (near) => faces.flatMap((face) => onto(near, face) ?? []));
    vertices.set(distance(point, mean) < 1.5 * cell ? point : mean, 3 * vertexOf.size);
    vertexOf.set(at, vertexOf.size);
    faceCounts.push(faces.length);
  }

  const triangles = new Int32Array(6 * quads.length);
  const faceOf = new Int32Array(2 * quads.length);
  quads.forEach(({ around, face }, k) => {
    const [a, b, c, d] = around.map((at) => vertexOf.get(at) ?? 0);
    const [p, q, r, s] = [a, b, c, d].map((vertex) => pointAt(vertices, vertex));
    // Of the two diagonals, take the one that folds the quadrilateral less.
    const fold = (w: Vec3, x: Vec3, y: Vec3, z: Vec3): number =>
      dot(unit(cross(minus(x, w), minus(y, w))), unit(cross(minus(y, w), minus(z, w))));
    triangles.set(fold(p, q, r, s) >= fold(q, r, s, p) ? [a, b, c, a, c, d] : [b, c, d, b, d, a], 6 * k);
    faceOf.fill(face, 2 * k, 2 * k + 2);
  });
  const mesh = { vertices, triangles };
  const creases: number[] = [];
  forEachEdge(mesh, ([half, ...others]) => {
    const face = faceOf[triangleOf(half)];
    const across = others.find((other) => faceOf[triangleOf(other)] !== face);
    if (across === undefined) return;
    const [a, b] = [face, faceOf[triangleOf(across)]].map((side) =>
      onto(pointAt(vertices, triangles[half]), side),
    );
    if (a && b && dot(a.normal, b.normal) < DISTINCT_COSINE)
      creases.push(triangles[half], triangles[nextEdge(half)]);
  });
  tidyCreases(vertices, creases, faceCounts, 0.25 * cell);
  const faceCount = faceOf.reduce((most, face) => Math.max(most, face + 1), 0);
  const box = boxDistance(bounds);
  return {
    dimension: 3,
    mesh,
    creases,
    faces: Array.from({ length: faceCount }, (_, face) => BOX_FACES[face] ?? ['surface']),
    faceOf,
    level: (x, y, z) => (box(x, y, z) < 0 ? set.level(x, y, z) : 1),
    project: onto,
  };
}
