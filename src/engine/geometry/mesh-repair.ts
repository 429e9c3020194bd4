import { plural } from '../text';
import { forEachEdge, nextEdge, type Mesh } from './mesh';
import { capHoles } from './mesh-caps';
import { faceOutwards, orientSheets } from './mesh-orientation';
import { weldPoints } from './point-index';
import { boundsOf, diagonalOf, pointAt } from './vector';

/** Vertices closer than this fraction of the diagonal are one vertex. */
const WELD = 1e-6;

export interface RepairedMesh {
  mesh: Mesh;
  /** The edges with a triangle on one side only, as pairs of vertex numbers. Empty when closed. */
  gaps: number[];
  shells: number;
  /** The sheet of each triangle, where there are several. */
  sheetOf?: Int32Array;
  /** The triangles from this number on are caps. */
  firstCap: number;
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

/** Welds a mesh as read from a file and turns its triangles to face outwards. With `cap`, it closes holes. */
export function repairMesh(raw: Mesh, cap = false): RepairedMesh {
  const repairs: string[] = [];
  const exact = weld(raw, 0);
  const leaks = findGaps(exact).length > 0;
  let mesh = leaks ? weld(exact) : exact;
  const merged = (exact.vertices.length - mesh.vertices.length) / 3;
  if (merged > 0)
    repairs.push(`Welded ${plural(merged, 'vertex', 'vertices')} that almost coincided with others.`);
  const collapsed = (raw.triangles.length - mesh.triangles.length) / 3;
  if (collapsed > 0) repairs.push(`Dropped ${plural(collapsed, 'triangle')} with no area.`);

  const given = mesh.triangles.slice();
  let oriented = orientSheets(mesh);
  let gaps = leaks ? findGaps(mesh) : [];
  if (cap && gaps.length > 0) {
    mesh = capHoles(mesh, gaps);
    oriented = orientSheets(mesh);
    gaps = findGaps(mesh);
  }
  const { shells, sheets, sheetOf } = oriented;
  if (gaps.length === 0) faceOutwards(mesh, shells);
  let flipped = 0;
  for (let k = 0; k < given.length; k += 3) if (given[k] !== mesh.triangles[k]) flipped++;
  if (flipped > 0) repairs.push(`Turned ${plural(flipped, 'triangle')} that faced the wrong way.`);
  return {
    mesh,
    gaps,
    shells: shells.length,
    sheetOf: sheets > 1 ? sheetOf : undefined,
    firstCap: given.length / 3,
    repairs,
  };
}

/** The points of the gaps, for marking them in the picture. */
export function gapPoints({ vertices }: Mesh, gaps: readonly number[]): number[] {
  return gaps.slice(0, 4000).flatMap((vertex) => pointAt(vertices, vertex));
}
