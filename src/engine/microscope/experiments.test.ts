import { describe, expect, it } from 'vitest';
import { readStencil } from '../methods/single-stencil';
import { seededRandom } from '../random';
import { ellipseSpecimen, gridSpecimen } from './classical';
import { examine } from './examine';
import { ellipseErrors, gridRow } from './experiments';
import { worstCase } from './power-function';

describe('deficient grids (Davydov 2020, table 1)', () => {
  // The counts and the condition numbers are published; the other digits are regression values.
  it.each([
    [2, 1, [5, 5, 0], 13.3608, 8],
    [2, 2, [9, 2, 1], 10.6385, 13.5223, 2.0e2],
    [2, 3, [9, 2, 1], 10.6385, 13.5223, 2.0e2],
    [2, 4, [13, 0, 3], 7.3827, 11.7536, 3.9e2],
    [3, 1, [7, 13, 0], 17.191, 12],
    [3, 2, [19, 4, 3], 12.3482, 22.7211, 3.8e2],
    [3, 3, [27, 3, 10], 12.3389, 24.7756, 2.5e3],
    [3, 4, [33, 0, 13], 8.9994, 30.0498, 5.1e3],
    [4, 1, [9, 26, 0], 20.7619, 16],
    [4, 2, [33, 8, 6], 13.9897, 31.8422, 5.7e2],
    [4, 3, [65, 4, 34], 13.9239, 39.6629, 6.9e3],
    [4, 4, [89, 0, 54], 10.3794, 40.4955, 3.1e4],
  ])('in %iD up to r² = %i', (dimension, most, counts, error, weightNorm, condition = undefined) => {
    const row = gridRow(dimension, most);
    expect([row.count, row.vanishing, row.freedom]).toEqual(counts);
    expect(row.error).toBeCloseTo(error, 3);
    expect(row.weightNorm).toBeCloseTo(weightNorm, 3);
    if (condition) expect(Math.abs(row.condition / condition - 1)).toBeLessThan(0.05);
    if (dimension > 3) return;
    const specimen = gridSpecimen(dimension, most);
    const seen = examine(specimen);
    expect([seen.terms - seen.rank, seen.verdict]).toEqual([
      counts[1],
      counts[1] ? 'deficient' : 'determining',
    ]);
    expect(seen.weightNorm).toBeCloseTo(weightNorm, 3);
    expect(worstCase(readStencil(specimen)).power).toBeCloseTo(error, 3);
  });

  it('in 5D the error falls as the stencil grows', () => {
    [24.1888, 15.5725, 15.4059, 11.7341].forEach((error, k) =>
      expect(gridRow(5, k + 1).error).toBeCloseTo(error, 3),
    );
  });

  it('the null-space method gives the weights on 3 × 3 nodes, and on the star, where plain LU fails', () => {
    const { weights } = examine(gridSpecimen(2, 2));
    weights.forEach((w, j) => expect(w).toBeCloseTo(j === 0 ? -5.3805801 : j < 5 ? 1.69029 : -0.345145, 7));
    expect(examine(gridSpecimen(2, 1)).plainGap).toBeNaN();
    expect(examine(gridSpecimen(2, 4)).plainGap).toBeLessThan(1e-10);
  });
});

describe('interpolation on an ellipse (Davydov 2020, table 2)', () => {
  it.each([
    [5, 8.38e-5, 9.99e-4],
    [7, 6.08e-6, 7.28e-5],
    [9, 5.33e-7, 8.3e-6],
  ])('r^%i on 40 nodes has its regression values, and polynomials of rank 2q − 1', (power, value, slope) => {
    const specimen = ellipseSpecimen(40, power);
    const errors = ellipseErrors(specimen);
    expect(Math.abs(errors.value / value - 1)).toBeLessThan(0.02);
    expect(Math.abs(errors.slope / slope - 1)).toBeLessThan(0.02);
    expect(examine(specimen)).toMatchObject({ rank: power, verdict: 'deficient' });
  });

  it.each([
    [5, 5, 0.83, 2.5],
    [10, 5, 0.25, 0.99],
    [10, 7, 0.18, 0.79],
    [10, 9, 0.16, 0.69],
    [20, 5, 2.9e-3, 2.0e-2],
    [20, 7, 1.6e-3, 1.1e-2],
    [20, 9, 1.6e-3, 1.5e-2],
    [40, 5, 4.6e-5, 6.9e-4],
    [40, 7, 2.2e-6, 3.6e-5],
    [40, 9, 6.1e-7, 1.4e-5],
    [80, 5, 1.0e-6, 3.1e-5],
    [80, 7, 1.4e-8, 3.5e-7],
    [80, 9, 4.2e-10, 1.5e-8],
  ])(
    'the median of 40 draws of %i nodes with r^%i is within a factor 3 of the table',
    (count, power, value, slope) => {
      const random = seededRandom(count, power);
      const draws = Array.from({ length: 40 }, () =>
        ellipseErrors(ellipseSpecimen(count, power, () => 0.6 * random() - 0.3)),
      );
      for (const [key, published] of Object.entries({ value, slope })) {
        const median = draws.map((draw) => draw[key]).sort((a, b) => a - b)[20];
        expect(Math.abs(Math.log(median / published))).toBeLessThan(Math.log(3));
      }
    },
  );
});
