import { distance, dot, minus, plus, pointAt, type Vec3 } from '../geometry/vector';
import type { NodeSet } from '../nodes/node-set';

/** A piece of a brush stroke, in the domain's coordinates. */
export interface Stroke {
  from: Vec3;
  to: Vec3;
  radius: number;
}

/** A brush narrower than this many spacings would paint detail that the nodes cannot carry. */
const NARROWEST = 3;

/** How much paint each node takes: 1 on the stroke, falling smoothly to 0 at its radius. */
export function coverOf({ positions, spacing }: NodeSet, { from, to, radius }: Stroke): Float64Array {
  const along = minus(to, from);
  const squaredLength = dot(along, along) || 1;
  return spacing.map((h, i) => {
    const point = pointAt(positions, i);
    const share = Math.min(1, Math.max(0, dot(minus(point, from), along) / squaredLength));
    const r = distance(point, plus(from, along, share)) / Math.max(radius, NARROWEST * h);
    return r < 1 ? (1 - r * r) ** 3 : 0;
  });
}
