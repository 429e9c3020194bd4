import { Groups } from '../arrays';
import { BoxTree } from './box-tree';
import { facetsOf, forEachEdge, triangleOf, type Mesh } from './mesh';
import type { Facets } from './facets';
import { centroid } from './vector';

function flip(triangles: Int32Array, triangle: number): void {
  const first = triangles[3 * triangle];
  triangles[3 * triangle] = triangles[3 * triangle + 2];
  triangles[3 * triangle + 2] = first;
}

export interface Shells {
  /** The sheet of each triangle. A sheet ends where more than two triangles share an edge. */
  sheetOf: Int32Array;
  sheets: number;
  /** The triangles of each set of sheets that hang together. */
  shells: number[][];
}

/** Makes neighbouring triangles agree. On each sheet the majority decides. */
export function orientSheets(mesh: Mesh): Shells {
  const { triangles } = mesh;
  const count = triangles.length / 3;
  // Entry 2t is triangle t as given and 2t + 1 is t flipped. Orientations that agree are joined.
  const sides = new Groups(2 * count);
  const junctions: number[] = [];
  forEachEdge(mesh, (halves) => {
    const a = triangleOf(halves[0]);
    if (halves.length > 2) for (const half of halves) junctions.push(a, triangleOf(half));
    if (halves.length !== 2) return;
    const b = triangleOf(halves[1]);
    const clash = triangles[halves[0]] === triangles[halves[1]] ? 1 : 0;
    sides.join(2 * a, 2 * b + clash);
    sides.join(2 * a + 1, 2 * b + 1 - clash);
  });
  const sheetOf = new Int32Array(count);
  const votes: number[] = [];
  const vote = (triangle: number): number => (sides.find(2 * triangle) % 2 === 1 ? -1 : 1);
  for (let triangle = 0; triangle < count; triangle++) {
    const first = sides.find(2 * triangle) >> 1;
    sheetOf[triangle] = first === triangle ? votes.push(0) - 1 : sheetOf[first];
    votes[sheetOf[triangle]] += vote(triangle);
  }
  const joined = new Groups(votes.length);
  for (let k = 0; k < junctions.length; k += 2) joined.join(sheetOf[junctions[k]], sheetOf[junctions[k + 1]]);
  const labels = joined.labels();
  const shells = Array.from({ length: labels.count }, (): number[] => []);
  for (let triangle = 0; triangle < count; triangle++) {
    if (vote(triangle) * (votes[sheetOf[triangle]] || 1) < 0) flip(triangles, triangle);
    shells[labels.label[sheetOf[triangle]]].push(triangle);
  }
  return { sheetOf, sheets: votes.length, shells };
}

function encloses(outer: Facets, inner: Facets): boolean {
  const { min, max } = inner.bounds;
  if (!min.every((low, k) => outer.bounds.min[k] < low && outer.bounds.max[k] > max[k])) return false;
  const stride = Math.ceil(inner.count / 50);
  for (let facet = 0; facet < inner.count; facet += stride)
    if (outer.winding(...centroid(...inner.triangle(facet))) === 0) return false;
  return true;
}

/** Turns each closed shell outwards, or inwards where it bounds a void. */
export function faceOutwards({ vertices, triangles }: Mesh, shells: number[][]): void {
  const surfaces = shells.map((shell) => {
    const own = new Int32Array(3 * shell.length);
    for (let k = 0; k < own.length; k++) own[k] = triangles[3 * shell[triangleOf(k)] + (k % 3)];
    return facetsOf({ vertices, triangles: own });
  });
  const boxes = Float64Array.from(surfaces.flatMap(({ bounds }) => [...bounds.min, ...bounds.max]));
  const tree = new BoxTree(boxes, 2);
  surfaces.forEach((surface, index) => {
    let isVoid = false;
    tree.some(boxes.subarray(6 * index, 6 * index + 6), (other) => {
      if (encloses(surfaces[other], surface)) isVoid = !isVoid;
      return false;
    });
    if (surface.measures().measure < 0 !== isVoid)
      for (const triangle of shells[index]) flip(triangles, triangle);
  });
}
