import type { Shape } from '../../../engine/experiment';
import type { BooleanType } from '../../../engine/geometry/shape-tree';
import { centerOf, minus, plus, type Bounds } from '../../../engine/geometry/vector';
import { niceStep, roundTo } from '../../../viewer/ticks';

export type SolidKind = 'box' | 'ball' | 'cylinder' | 'torus' | 'implicit';

/**
 * A solid with round numbers, placed so that its effect on a domain can be seen: sunk halfway into the top,
 * or around the middle if it is to be intersected.
 */
export function newSolid(kind: SolidKind, op: BooleanType, bounds: Bounds): Shape {
  const sides = minus(bounds.max, bounds.min);
  const width = Math.min(sides[0], sides[1]);
  const grain = niceStep(width / 100);
  const tidy = (value: number): number => roundTo(value, grain);
  const around = op === 'intersection';
  const radius = tidy(width * (around ? 0.45 : 0.25));
  const middle = centerOf(bounds);
  const place = around ? middle : plus(middle, [0, 0, sides[2] / 2]);
  const center = place.map(tidy);
  switch (kind) {
    case 'box':
      return {
        type: kind,
        min: center.map((c) => tidy(c - radius)),
        max: center.map((c) => tidy(c + radius)),
      };
    case 'ball':
      return { type: kind, center, radius };
    case 'cylinder':
      return op === 'union'
        ? { type: kind, center, radius, height: tidy(3 * radius) }
        : { type: kind, center: middle.map(tidy), radius, height: tidy(sides[2] + radius) };
    case 'torus':
      return { type: kind, center, radius: tidy(1.2 * radius), tube: tidy(0.45 * radius) };
    case 'implicit':
      return {
        type: kind,
        expression: 'x^4 + y^4 + z^4 - 1',
        min: [-1.5, -1.5, -1.5],
        max: [1.5, 1.5, 1.5],
        scale: radius,
        translate: center,
      };
  }
}
