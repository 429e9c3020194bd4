import type { Shape } from '../../../engine/experiment';
import type { Scope } from '../../../engine/expression/field';
import { poseOf, transformOf } from '../../../engine/geometry/transform';
import { minus, type Vec3 } from '../../../engine/geometry/vector';
import { roundTo } from '../../../viewer/ticks';

/** Gives a solid new angles, or multiplies its scale, and keeps a pivot in its place to within `grain`. */
export function reposed(
  shape: Shape,
  scope: Scope,
  pivot: Vec3,
  change: { rotate: Vec3 } | { factors: Vec3 },
  grain: number,
): Shape {
  const pose = poseOf(shape, scope);
  const rotate = [...('rotate' in change ? change.rotate : pose.rotate)];
  const scale = pose.scale.map((factor, axis) =>
    'factors' in change && change.factors[axis] !== 1
      ? Number((factor * change.factors[axis]).toPrecision(3))
      : factor,
  );
  const landing = transformOf({ rotate, scale }, 'domain').point(pose.transform.inversePoint(pivot));
  const translate = minus(pivot, landing).map((value) => roundTo(value, grain));
  const changed = 'rotate' in change ? { rotate } : { scale: new Set(scale).size === 1 ? scale[0] : scale };
  // A translation that stays the same may be an expression, and is kept as it is.
  if (translate.every((value, axis) => Math.abs(value - pose.translate[axis]) < grain))
    return { ...shape, ...changed };
  return { ...shape, ...changed, translate };
}
