import { Earcut } from 'three/src/extras/Earcut.js';
import { InputError } from '../engine/errors';
import type { FileOptions } from '../engine/geometry/file-options';
import type { Mesh } from '../engine/geometry/mesh';
import { gapPoints, repairMesh } from '../engine/geometry/mesh-repair';
import { meshShape } from '../engine/geometry/shapes/mesh';
import { cross, minus, plus, pointAt, type Vec3 } from '../engine/geometry/vector';
import { formatCount, plural } from '../engine/text';
import { MAX_TRIANGLES, type Imported } from './reader';

export function checkTriangleCount(count: number): void {
  if (count > MAX_TRIANGLES)
    throw new InputError(
      `It has ${formatCount(count)} triangles. The limit is ${formatCount(MAX_TRIANGLES)}.`,
    );
}

/** Triangles that cover a polygonal face, convex or not, and face the same way. */
function triangulate(vertices: ArrayLike<number>, face: readonly number[]): number[] {
  const fan = face.slice(2).flatMap((vertex, k) => [face[0], face[k + 1], vertex]);
  const corners = face.map((vertex) => minus(pointAt(vertices, vertex), pointAt(vertices, face[0])));
  const normal = corners.reduce((sum, p, k) => plus(sum, cross(corners[k - 1] ?? p, p)), [0, 0, 0] as Vec3);
  const sizes = normal.map(Math.abs);
  const axis = sizes.indexOf(Math.max(...sizes));
  if (axis < 0) return fan;
  // In this projection the face runs anticlockwise, as Earcut's triangles do.
  const flat = corners.map((p) => [p[(axis + 1) % 3], Math.sign(normal[axis]) * p[(axis + 2) % 3]]);
  const ears = Earcut.triangulate(flat.flat(), undefined, 2);
  if (ears.length === fan.length) return ears.map((corner) => face[corner]);
  // Earcut skips corners that lie on a straight edge, but the neighbouring faces need them.
  const used = [...new Set(ears)].sort((a, b) => a - b);
  if (used.length === 0) return fan;
  used.forEach((from, k) => {
    const to = used[k + 1] ?? used[0] + face.length;
    for (let skipped = from + 1; skipped < to; skipped++)
      ears.push(...[skipped - 1, skipped, to].map((corner) => corner % face.length));
  });
  return ears.map((corner) => face[corner]);
}

/** A mesh from faces with any number of corners, which count the vertices from 0. */
export function meshOfFaces(vertices: ArrayLike<number>, faces: readonly (readonly number[])[]): Mesh {
  checkTriangleCount(faces.reduce((count, face) => count + Math.max(0, face.length - 2), 0));
  const triangles: number[] = [];
  faces.forEach((face, index) => {
    if (!face.every((vertex) => Number.isInteger(vertex) && vertex >= 0 && 3 * vertex < vertices.length))
      throw new InputError(
        `Face ${index + 1} uses a vertex that is not among its ${plural(vertices.length / 3, 'vertex', 'vertices')}.`,
      );
    if (face.length < 3) return;
    for (const vertex of face.length === 3 ? face : triangulate(vertices, face)) triangles.push(vertex);
  });
  return { vertices: Float64Array.from(vertices), triangles: Int32Array.from(triangles) };
}

/** Vertices that no triangle uses would count towards the size of the mesh. */
function withoutStrays({ vertices, triangles }: Mesh): Mesh {
  const renumbered = new Int32Array(vertices.length / 3);
  for (const vertex of triangles) renumbered[vertex] = 1;
  if (!renumbered.includes(0)) return { vertices, triangles };
  const kept = vertices.filter((_, k) => renumbered[Math.floor(k / 3)]);
  for (let vertex = 1; vertex < renumbered.length; vertex++) renumbered[vertex] += renumbered[vertex - 1];
  return { vertices: kept, triangles: triangles.map((vertex) => renumbered[vertex] - 1) };
}

/** The last step of every mesh reader. */
export function importMesh(raw: Mesh, { cap }: FileOptions): Imported {
  checkTriangleCount(raw.triangles.length / 3);
  if (!raw.vertices.every(Number.isFinite))
    throw new InputError('Some of its coordinates are not finite numbers.');
  if (raw.triangles.length === 0) throw new InputError('It holds no triangles.');
  const { mesh, repairs, gaps } = repairMesh(withoutStrays(raw));
  if (mesh.triangles.length === 0) throw new InputError('None of its triangles has any area.');
  const shape = meshShape(mesh);
  if (gaps.length === 0) return { shape, warnings: repairs };
  if (cap) return { shape: { ...shape, cap }, warnings: repairs };
  return {
    shape,
    warnings: [...repairs, `The mesh is not closed: its gaps have ${plural(gaps.length / 2, 'edge')}.`],
    gaps: gapPoints(mesh, gaps),
    open: true,
  };
}
