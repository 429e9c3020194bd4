import Delaunator from 'delaunator';
import { indicesWhere } from '../../arrays';
import { mix, pointAt, squaredGap } from '../../geometry/vector';
import type { NodeSet } from '../../nodes/node-set';

/** Only nodes this many spacings from the interface are triangulated, and longer edges span what lies between. */
const BAND = 3;

/** The line ψ = 0 as pairs of x, y, z triples, for drawing. ψ is in units of `width`. */
export function outlineOf(
  { count, positions, spacing }: NodeSet,
  psi: Float64Array,
  width: number,
): number[] {
  const near = indicesWhere(count, (i) => Math.abs(psi[i]) < Math.min(10, (BAND * spacing[i]) / width));
  if (near.length < 3) return [];
  const coordinates = new Float64Array(2 * near.length).map(
    (_, k) => (positions[3 * near[k >> 1] + (k & 1)] - positions[k & 1]) / width,
  );
  const { triangles } = new Delaunator(coordinates);
  const pairs: number[] = [];
  for (let first = 0; first < triangles.length; first += 3) {
    const solid = (corner: number): number => +(psi[near[triangles[first + corner]]] > 0);
    if ((solid(0) + solid(1) + solid(2)) % 3 === 0) continue;
    const edges = [0, 1, 2].map((k) => [near[triangles[first + k]], near[triangles[first + ((k + 1) % 3)]]]);
    if (edges.some(([i, j]) => squaredGap(positions, i, positions, j) > (BAND * spacing[i]) ** 2)) continue;
    for (const [i, j] of edges) {
      if (psi[i] > 0 !== psi[j] > 0)
        pairs.push(...mix(pointAt(positions, i), pointAt(positions, j), psi[i] / (psi[i] - psi[j])));
    }
  }
  return pairs;
}
