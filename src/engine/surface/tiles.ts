import { mix, plus, pointAt, times, type Vec3 } from '../geometry/vector';
import { depthIn } from '../methods/patches/cover';
import type { PatchRecord } from '../methods/patches/record';
import type { Sheet } from '../picture/picture';
import { NeighbourSearch } from '../stencils/neighbour-search';

/** The patch in which a point lies deepest is among those with this many nearest centres. */
const CANDIDATES = 4;

/** The borders between the tiles that patches are nearest to, as pairs of points on a sheet whose origin is given. */
export function tileBorders(
  { cover }: PatchRecord,
  { positions, triangles }: Sheet,
  origin: Vec3,
): Float32Array {
  const points = Float64Array.from(positions, (value, k) => value + origin[k % 3]);
  const size = Math.min(CANDIDATES, cover.count);
  const near = new NeighbourSearch(cover.centres).nearest(points, size);
  const depth = (patch: number, vertex: number): number => depthIn(cover, patch, points, vertex);
  const tileOf = new Int32Array(points.length / 3).map((_, vertex) =>
    near
      .subarray(vertex * size, (vertex + 1) * size)
      .reduce((a, b) => (depth(b, vertex) < depth(a, vertex) ? b : a)),
  );
  const lines: number[] = [];
  for (let at = 0; at < triangles.length; at += 3) {
    const crossings = [0, 1, 2].flatMap((k): Vec3[] => {
      const [a, b] = [triangles[at + k], triangles[at + ((k + 1) % 3)]];
      if (tileOf[a] === tileOf[b]) return [];
      const [from, to] = [a, b].map((vertex) =>
        Math.abs(depth(tileOf[a], vertex) - depth(tileOf[b], vertex)),
      );
      return [mix(pointAt(positions, a), pointAt(positions, b), from / (from + to) || 0)];
    });
    if (crossings.length === 2) lines.push(...crossings.flat());
    if (crossings.length < 3) continue;
    const junction = times(
      crossings.reduce((p, q) => plus(p, q)),
      1 / 3,
    );
    for (const crossing of crossings) lines.push(...crossing, ...junction);
  }
  return Float32Array.from(lines);
}
