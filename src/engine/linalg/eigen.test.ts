import { expect, test } from 'vitest';
import { plainJob } from '../job';
import { dominantEigenpairs } from './eigen';

test.each([8, 400])('repeated and complex eigenvalues are found in a matrix of size %i', async (size) => {
  // A rotation block with eigenvalues 3 ± 4i, then 4 three times, then 1/k.
  const apply = (x) =>
    x.map((value, k) =>
      k === 0 ? 3 * x[0] - 4 * x[1] : k === 1 ? 4 * x[0] + 3 * x[1] : k < 5 ? 4 * value : value / k,
    );
  const pairs = await dominantEigenpairs({ apply, size, count: 5, tolerance: 1e-10 }, plainJob());
  expect(pairs.map(({ real, imaginary }) => [real, Math.abs(imaginary)])).toEqual(
    [
      [3, 4],
      [3, 4],
      [4, 0],
      [4, 0],
      [4, 0],
    ].map((pair) => pair.map((value) => expect.closeTo(value, 9))),
  );
  const { vector } = pairs[4];
  apply(vector).forEach((value, k) => expect(value).toBeCloseTo(4 * vector[k], 9));
});
