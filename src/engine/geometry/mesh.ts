import { Groups } from '../arrays';
import { Facets } from './facets';
import { cross, dot, minus, pointAt, unit, type Vec3 } from './vector';

export interface Mesh {
  /** x, y, z triples. */
  vertices: Float64Array;
  /** Three vertex numbers per triangle. */
  triangles: Int32Array;
}

/** Neighbouring triangles whose normals differ by more than this meet at a sharp edge. */
export const SHARP_COSINE = Math.cos((35 * Math.PI) / 180);

/** Facets around a full circle. All round solids use the same number, so that those with one axis and radius coincide. */
export const SEGMENTS = 96;

export function facetsOf({ vertices, triangles }: Mesh): Facets {
  const corners = new Float64Array(3 * triangles.length);
  for (let k = 0; k < triangles.length; k++) {
    for (let axis = 0; axis < 3; axis++) corners[3 * k + axis] = vertices[3 * triangles[k] + axis];
  }
  return new Facets(3, corners);
}

/** Half-edge 3t + k runs from corner k of triangle t to the next corner. */
export const nextEdge = (edge: number): number => (edge % 3 === 2 ? edge - 2 : edge + 1);
export const triangleOf = (edge: number): number => Math.floor(edge / 3);

/** Calls `visit` once per edge, with the half-edges that lie on it. The list is reused. */
export function forEachEdge({ vertices, triangles }: Mesh, visit: (halves: readonly number[]) => void): void {
  const low = (edge: number): number => Math.min(triangles[edge], triangles[nextEdge(edge)]);
  const high = (edge: number): number => Math.max(triangles[edge], triangles[nextEdge(edge)]);
  // Chain the half-edges by their lower vertex, then regroup each chain by the higher one.
  const first = new Int32Array(vertices.length / 3).fill(-1);
  const next = new Int32Array(triangles.length);
  for (let edge = 0; edge < triangles.length; edge++) {
    next[edge] = first[low(edge)];
    first[low(edge)] = edge;
  }
  const firstTo = new Int32Array(first.length).fill(-1);
  const nextTo = new Int32Array(triangles.length);
  const halves: number[] = [];
  for (const head of first) {
    for (let edge = head; edge >= 0; edge = next[edge]) {
      nextTo[edge] = firstTo[high(edge)];
      firstTo[high(edge)] = edge;
    }
    for (let edge = head; edge >= 0; edge = next[edge]) {
      const end = high(edge);
      let count = 0;
      for (let half = firstTo[end]; half >= 0; half = nextTo[half]) halves[count++] = half;
      if (count === 0) continue;
      if (halves.length > count) halves.length = count;
      firstTo[end] = -1;
      visit(halves);
    }
  }
}

export function triangleNormal({ vertices, triangles }: Mesh, triangle: number): Vec3 {
  const a = pointAt(vertices, triangles[3 * triangle]);
  return unit(
    cross(
      minus(pointAt(vertices, triangles[3 * triangle + 1]), a),
      minus(pointAt(vertices, triangles[3 * triangle + 2]), a),
    ),
  );
}

/** The sharp edges, as pairs of vertex numbers, and the smooth patches that those edges bound. No patch holds triangles from both sides of `firstCap`. */
export function findCreases(
  mesh: Mesh,
  firstCap = 0,
): { creases: number[]; patchOf: Int32Array; patchCount: number } {
  const count = mesh.triangles.length / 3;
  const normals = new Float64Array(3 * count);
  for (let triangle = 0; triangle < count; triangle++)
    normals.set(triangleNormal(mesh, triangle), 3 * triangle);
  const patches = new Groups(count);
  const creases: number[] = [];
  forEachEdge(mesh, (halves) => {
    if (halves.length < 2) return;
    const [a, b] = [triangleOf(halves[0]), triangleOf(halves[1])];
    const [normalA, normalB] = [pointAt(normals, a), pointAt(normals, b)];
    // A triangle without area has no normal, and belongs with no side.
    if (dot(normalA, normalA) === 0 || dot(normalB, normalB) === 0) return;
    if (halves.length === 2 && dot(normalA, normalB) > SHARP_COSINE && a < firstCap === b < firstCap)
      patches.join(a, b);
    else creases.push(mesh.triangles[halves[0]], mesh.triangles[nextEdge(halves[0])]);
  });
  const { label, count: patchCount } = patches.labels();
  return { creases, patchOf: label, patchCount };
}

/** A grid of quadrilaterals over 0 ≤ u, v ≤ 1 for each map. It faces the way of ∂/∂u × ∂/∂v. Seams are not welded. */
export function gridMesh(
  maps: readonly ((u: number, v: number) => Vec3)[],
  columns: number,
  rows: number,
): Mesh {
  const vertices: number[] = [];
  const triangles: number[] = [];
  for (const map of maps) {
    for (let j = 0; j <= rows; j++) {
      for (let i = 0; i <= columns; i++) {
        const at = vertices.length / 3;
        vertices.push(...map(i / columns, j / rows));
        if (i < columns && j < rows)
          triangles.push(at, at + 1, at + columns + 2, at, at + columns + 2, at + columns + 1);
      }
    }
  }
  return { vertices: Float64Array.from(vertices), triangles: Int32Array.from(triangles) };
}
