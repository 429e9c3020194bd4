import { segmentGap } from '../../../engine/geometry/facet-math';
import type { Vec2 } from '../../../engine/geometry/vector';

/** The numbers of the points of a stroke that keep it within `tolerance` (Douglas and Peucker 1973). */
export function simplify(stroke: readonly Vec2[], tolerance: number): number[] {
  const points = Float64Array.from(stroke.flatMap(([x, y]) => [x, y, 0]));
  const closest = new Float64Array(3);
  const between = (first: number, last: number): number[] => {
    let worst = { gap: tolerance ** 2, index: -1 };
    for (let index = first + 1; index < last; index++) {
      const gap = segmentGap(points, 3 * first, 3 * last, points.subarray(3 * index), closest);
      if (gap > worst.gap) worst = { gap, index };
    }
    return worst.index < 0
      ? []
      : [...between(first, worst.index), worst.index, ...between(worst.index, last)];
  };
  return [0, ...between(0, stroke.length - 1), stroke.length - 1];
}
