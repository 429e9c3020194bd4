import { expect, test } from 'vitest';
import { radialFunctions } from '../microscope/radial';
import { seededRandom } from '../random';

test("the SIMD exponential is within one unit in the last place of the library's, and underflows to 0", () => {
  const gaussian = radialFunctions({ dimension: 2, kernel: 'gaussian', values: {}, degree: -1 });
  const random = seededRandom(1);
  const squares = Float64Array.from({ length: 5000 }, () => 700 * 10 ** (-12 * random()));
  const errors = gaussian(0, squares).map((value, i) => Math.abs(value / Math.exp(-squares[i]) - 1));
  expect(Math.max(...errors)).toBeLessThanOrEqual(Number.EPSILON);
  expect([...gaussian(0, Float64Array.of(0, 710, 1e300, Infinity))]).toEqual([1, 0, 0, 0]);
});
