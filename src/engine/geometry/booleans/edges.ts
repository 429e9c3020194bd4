import { concat } from '../../arrays';
import { BoxTree } from '../box-tree';
import { DISTINCT_COSINE } from '../faces';
import { segmentGap } from '../facet-math';
import type { Facets } from '../facets';
import { weldPoints } from '../point-index';
import { dot, minus, mix, pointAt } from '../vector';

/**
 * The stretches of the seams along which a surface has a sharp edge, each once and joined end to end. A seam
 * can change only at a joint, or at the end of another seam.
 */
export function sharpEdges(
  facets: Facets,
  seams: Float64Array,
  joints: readonly number[],
  reach: number,
): Float64Array {
  const { points, indexOf } = weldPoints(concat(seams, joints), facets.bounds, reach);
  const count = points.length / 3;
  const stops = Array.from(
    { length: seams.length / 6 },
    (_, k) => new Set([indexOf[2 * k], indexOf[2 * k + 1]]),
  );
  const tree = new BoxTree(seams, 2);
  const closest = new Float64Array(3);
  for (let i = 0; i < count; i++) {
    const point = points.subarray(3 * i, 3 * i + 3);
    tree.near(point[0], point[1], point[2], reach ** 2, (seam, bound) => {
      if (segmentGap(seams, 6 * seam, 6 * seam + 3, point, closest) < bound) stops[seam].add(i);
      return bound;
    });
  }

  const seen = new Set<number>();
  const edges: number[] = [];
  stops.forEach((onSeam, seam) => {
    const direction = minus(pointAt(seams, 2 * seam + 1), pointAt(seams, 2 * seam));
    const ordered = [...onSeam].sort((a, b) => dot(minus(pointAt(points, a), pointAt(points, b)), direction));
    for (let k = 1; k < ordered.length; k++) {
      const key = Math.min(ordered[k - 1], ordered[k]) * count + Math.max(ordered[k - 1], ordered[k]);
      if (seen.has(key)) continue;
      seen.add(key);
      const [from, to] = [pointAt(points, ordered[k - 1]), pointAt(points, ordered[k])];
      const normals = facets.within(mix(from, to, 0.5), reach).map((facet) => facets.normal(facet));
      if (normals.some((normal) => dot(normal, normals[0]) < DISTINCT_COSINE)) edges.push(...from, ...to);
    }
  });
  return Float64Array.from(edges);
}
