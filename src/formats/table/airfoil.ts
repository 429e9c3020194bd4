import { InputError } from '../../engine/errors';
import { boundsOf, distance, type Vec3 } from '../../engine/geometry/vector';
import { polyline, xy, type Chain } from '../outline/pieces';

/**
 * The outline of an airfoil, if that is what the rows hold. Selig's order runs from the trailing edge round
 * the nose and back. Lednicer's starts with two counts, then gives each side from the nose.
 */
export function airfoilLoop(rows: readonly number[][]): Chain | undefined {
  if (rows.length < 5 || rows[0].length !== 2) return undefined;
  const points = rows.map(([x, y]) => xy(x, y));
  const [[upper, lower], ...rest] = points;
  const { min, max } = boundsOf(rest.flat());
  const chord = max[0] - min[0];
  const near = (point: Vec3, x: number): boolean => Math.abs(point[0] - x) < 0.05 * chord;
  const slender = max[1] - min[1] < 0.7 * chord;
  if (
    slender &&
    [upper, lower].every((count) => Number.isInteger(count) && count > 1) &&
    near(rest[0], min[0]) &&
    (lower > max[1] + chord || upper + lower === rest.length)
  ) {
    if (upper + lower !== rest.length)
      throw new InputError(`It announces ${upper} + ${lower} airfoil points and holds ${rest.length}.`);
    return polyline([...rest.slice(0, upper).reverse(), ...rest.slice(upper)], true);
  }
  const travel = rest.reduce((sum, [x], k) => sum + Math.abs(x - points[k][0]), 0);
  const selig =
    slender &&
    near(points[0], max[0]) &&
    distance(points[0], points[points.length - 1]) < 0.2 * chord &&
    travel < 2.2 * chord;
  return selig ? polyline(points, true) : undefined;
}
