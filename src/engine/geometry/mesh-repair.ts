import { Groups } from '../arrays';
import { plural } from '../text';
import type { Facets } from './facets';
import { facetsOf, forEachEdge, nextEdge, triangleOf, type Mesh } from './mesh';
import { weldPoints } from './point-index';
import { boundsOf, centroid, diagonalOf, pointAt } from './vector';

/** Vertices closer than this fraction of the diagonal are one vertex. */
const WELD = 1e-6;

export interface RepairedMesh {
  mesh: Mesh;
  /** The edges with a triangle on one side only, as pairs of vertex numbers. Empty when closed. */
  gaps: number[];
  shells: number;
  /** What was changed, in sentences. */
  repairs: string[];
}

/** Joins coinciding vertices and drops the triangles that collapse. */
export function weld({ vertices, triangles }: Mesh, tolerance = WELD): Mesh {
  const bounds = boundsOf(vertices);
  const { points, indexOf } = weldPoints(vertices, bounds, tolerance * diagonalOf(bounds));
  const kept = new Int32Array(triangles.length);
  let size = 0;
  for (let k = 0; k < triangles.length; k += 3) {
    const [a, b, c] = [indexOf[triangles[k]], indexOf[triangles[k + 1]], indexOf[triangles[k + 2]]];
    if (a === b || b === c || c === a) continue;
    kept[size++] = a;
    kept[size++] = b;
    kept[size++] = c;
  }
  return { vertices: points, triangles: kept.slice(0, size) };
}

export function findGaps(mesh: Mesh): number[] {
  const gaps: number[] = [];
  forEachEdge(mesh, (halves) => {
    if (halves.length % 2 === 1) gaps.push(mesh.triangles[halves[0]], mesh.triangles[nextEdge(halves[0])]);
  });
  return gaps;
}

function flip(triangles: Int32Array, triangle: number): void {
  triangles.subarray(3 * triangle, 3 * triangle + 3).reverse();
}

/** Makes neighbouring triangles agree, and returns the triangles of each connected shell. */
function orientShells(mesh: Mesh): number[][] {
  const { triangles } = mesh;
  const count = triangles.length / 3;
  // Entry 2t is triangle t as given and 2t + 1 is t flipped. Orientations that agree are joined.
  const sides = new Groups(2 * count);
  forEachEdge(mesh, (halves) => {
    if (halves.length !== 2) return;
    const [a, b] = halves.map(triangleOf);
    const clash = triangles[halves[0]] === triangles[halves[1]] ? 1 : 0;
    sides.join(2 * a, 2 * b + clash);
    sides.join(2 * a + 1, 2 * b + 1 - clash);
  });
  const shells = new Map<number, number[]>();
  for (let triangle = 0; triangle < count; triangle++) {
    const root = sides.find(2 * triangle);
    if (root % 2 === 1) flip(triangles, triangle);
    const shell = shells.get(root >> 1);
    if (shell) shell.push(triangle);
    else shells.set(root >> 1, [triangle]);
  }
  return [...shells.values()];
}

function encloses(outer: Facets, inner: Facets): boolean {
  if (
    ![0, 1, 2].every(
      (k) => outer.bounds.min[k] < inner.bounds.min[k] && outer.bounds.max[k] > inner.bounds.max[k],
    )
  )
    return false;
  const stride = Math.ceil(inner.count / 50);
  for (let facet = 0; facet < inner.count; facet += stride) {
    const middle = centroid(inner.corner(facet, 0), inner.corner(facet, 1), inner.corner(facet, 2));
    if (outer.winding(...middle) === 0) return false;
  }
  return true;
}

/** Turns each shell outwards, or inwards where it bounds a void. */
function faceOutwards(mesh: Mesh, shells: number[][]): void {
  const { vertices, triangles } = mesh;
  const surfaces = shells.map((shell) =>
    facetsOf({
      vertices,
      triangles: new Int32Array(3 * shell.length).map(
        (_, k) => triangles[3 * shell[triangleOf(k)] + (k % 3)],
      ),
    }),
  );
  surfaces.forEach((surface, index) => {
    const isVoid = surfaces.filter((other) => other !== surface && encloses(other, surface)).length % 2 === 1;
    if (surface.measures().measure < 0 !== isVoid)
      for (const triangle of shells[index]) flip(triangles, triangle);
  });
}

/** Welds a mesh as read from a file and turns its triangles to face outwards. */
export function repairMesh(raw: Mesh): RepairedMesh {
  const repairs: string[] = [];
  const exact = weld(raw, 0);
  const leaks = findGaps(exact).length > 0;
  const mesh = leaks ? weld(exact) : exact;
  const merged = (exact.vertices.length - mesh.vertices.length) / 3;
  if (merged > 0)
    repairs.push(`Welded ${plural(merged, 'vertex', 'vertices')} that almost coincided with others.`);
  const collapsed = (raw.triangles.length - mesh.triangles.length) / 3;
  if (collapsed > 0) repairs.push(`Dropped ${plural(collapsed, 'triangle')} with no area.`);

  const given = mesh.triangles.slice();
  const shells = orientShells(mesh);
  const gaps = leaks ? findGaps(mesh) : [];
  if (gaps.length === 0) faceOutwards(mesh, shells);
  let flipped = 0;
  for (let k = 0; k < given.length; k += 3) if (given[k] !== mesh.triangles[k]) flipped++;
  if (flipped > 0) repairs.push(`Turned ${plural(flipped, 'triangle')} that faced the wrong way.`);
  return { mesh, gaps, shells: shells.length, repairs };
}

/** The points of the gaps, for marking them in the picture. */
export function gapPoints({ vertices }: Mesh, gaps: readonly number[]): number[] {
  return gaps.slice(0, 4000).flatMap((vertex) => pointAt(vertices, vertex));
}
