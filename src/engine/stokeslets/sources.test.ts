import fc from 'fast-check';
import { expect, test } from 'vitest';
import { plainJob } from '../job';
import { solveDense } from './dense-solve';
import { flowAt } from './sources';

const between = (min, max) => fc.double({ min, max, noNaN: true });
const single = (blob, bx, by) => ({
  origin: [0, 0, 0],
  unit: 1,
  table: Float64Array.of(0, 0, blob ** 2, bx, by),
});
const at = async (sources, x, y) =>
  (await flowAt(sources, Float64Array.of(x, y, 0), plainJob())).map(([value]) => value);

test('the summed kernel has a logarithm that is right to round-off over 24 decades', () =>
  fc.assert(
    fc.asyncProperty(between(-12, 12), async (power) => {
      const y = 10 ** power;
      const [u] = await at(single(0, 1, 0), 0, y);
      expect(Math.abs(u + Math.log(y))).toBeLessThan(1e-15 * (1 + Math.abs(Math.log(y))));
    }),
    { seed: 1 },
  ));

test('a source solves the Stokes equations for its blob of force', () =>
  fc.assert(
    fc.asyncProperty(
      between(-2, 2),
      between(-2, 2),
      between(0.5, 2),
      between(0, 6),
      async (x, y, blob, turn) => {
        const [b, h] = [[Math.cos(turn), Math.sin(turn)], 1e-4];
        const near = (dx, dy) => at(single(blob, ...b), x + dx, y + dy);
        const [here, east, west, north, south] = [
          await near(0, 0),
          await near(h, 0),
          await near(-h, 0),
          await near(0, h),
          await near(0, -h),
        ];
        const slope = (k, axis) => (axis ? north[k] - south[k] : east[k] - west[k]) / (2 * h);
        expect(slope(0, 0) + slope(1, 1)).toBeCloseTo(0, 6);
        for (const axis of [0, 1]) {
          const laplacian = (east[axis] + west[axis] + north[axis] + south[axis] - 4 * here[axis]) / h ** 2;
          const force = (8 * b[axis] * blob ** 4) / (x * x + y * y + blob ** 2) ** 3;
          expect(slope(2, axis) - laplacian).toBeCloseTo(force, 4);
        }
      },
    ),
    { seed: 2, numRuns: 30 },
  ));

test('the dense solve pivots, and bounds the condition number from below', async () => {
  const size = 53;
  const entry = (i) => 10 ** ((-6 * i) / (size - 1));
  const reversal = (matrix) =>
    matrix.fill(0).forEach((_, i) => i < size && (matrix[i * size + size - 1 - i] = entry(i)));
  const { x, condition } = await solveDense(
    new Float64Array(size).map((_, i) => i * entry(i)),
    reversal,
    plainJob(),
  );
  x.forEach((value, j) => expect(value).toBeCloseTo(size - 1 - j, 10));
  expect(condition / 1e6).toBeCloseTo(1, 8);
});
