import { describe, expect, it } from 'vitest';
import { plainJob } from '../job';
import { readOperator } from '../methods/operators';
import { readStencil, weightsOf } from '../methods/single-stencil';
import { boundsOf, shrunk } from './bounds';
import { CLASSICS, gridPoints, haltonPoints, nearCurves } from './classical';
import { worstCase } from './power-function';
import { applied, readTest } from './test-function';

const GAUSSIAN = { kernel: 'gaussian', epsilon: 2, degree: -1 };
const MATERN = { kernel: 'matern', smoothness: 5, epsilon: 1, degree: -1 };
/** Its native norm for that Gaussian is 1. */
const BUMP = '15^(1/4)/2 * exp(-5*(x - 0.1)^2 - 4*y^2)';
const SETS = [haltonPoints(32), nearCurves('conics'), nearCurves('lines')];

const specimenOn = (nodes, method) => ({
  nodes,
  center: nodes[0],
  operator: 'laplacian',
  method,
  spacing: 1,
  test: BUMP,
});
const expectNear = (value, known, share) => expect(Math.abs(value / known - 1)).toBeLessThan(share);

describe('the Gaussian on the five-point star', () => {
  const specimen = specimenOn(gridPoints(2, 1), GAUSSIAN);

  it('has its regression values at h = 1/4', () => {
    const own = shrunk(readStencil(specimen), 1 / 4);
    expect(worstCase(own).power).toBeCloseTo(2.29506, 5);
    weightsOf(own).forEach((w, j) => expect(w / 16).toBeCloseTo(j === 0 ? -4.917698 : 1.257606, 5));
  });

  it('is of order 2, below the classical weights and the bound, at h = 1/256', async () => {
    const h2 = 2 ** -16;
    const classical = Float64Array.of(-4, 1, 1, 1, 1).map((w) => w / h2);
    const { power, score } = worstCase(shrunk(readStencil(specimen), 1 / 256), classical);
    expectNear(power / h2, 36.95, 1e-3);
    expectNear(score / h2, 80.53, 1e-3);
    const { bounds } = await boundsOf(specimen, 'own', plainJob());
    expect(bounds.map(({ order }) => order)).toEqual([3, 4]);
    expectNear(bounds[1].values[8] / h2, 151.2, 1e-3);
  });
});

describe('the power function', () => {
  it('of 32 Halton points has its regression values, below every bound and above the error of a unit function', async () => {
    const specimen = specimenOn(
      SETS[0].map(([x, y]) => [x + 0.23, y + 0.34]),
      GAUSSIAN,
    );
    const { least, bounds } = await boundsOf(specimen, 'own', plainJob());
    [3.2682e-3, 3.0372e-6, 2.9478e-9].forEach((known, k) => expectNear(least[2 * k + 2], known, 1e-3));
    expect(bounds.map(({ order }) => order)).toEqual([3, 4, 5, 6, 7]);
    for (const { values } of bounds) values.forEach((bound, n) => expect(least[n]).toBeLessThan(bound));
    const { errors } = await boundsOf(specimen, 'test', plainJob());
    errors.slice(0, 7).forEach((error, n) => expect(error).toBeLessThan(least[n]));
  });

  it.each([
    ['Gaussian', GAUSSIAN, 9, [5, 4, 4]],
    ['Matérn', MATERN, 4, [3, 3, 2]],
  ])('of the %s kernel has the slopes of Davydov and Schaback (2016)', (_, method, n, slopes) => {
    SETS.forEach((nodes, k) => {
      const own = readStencil(specimenOn(nodes, method));
      const [coarse, fine] = [n, n + 1].map((halvings) => worstCase(shrunk(own, 2 ** -halvings)).power);
      expect(Math.abs(Math.log2(coarse / fine) - slopes[k])).toBeLessThan(0.1);
    });
  });

  it('is beaten by no other weights, in any norm', async () => {
    const specimen = specimenOn(haltonPoints(14), { selection: 'l1', degree: 3 });
    for (const measure of ['own', 'matern', 'phs']) {
      const { errors, least } = await boundsOf(specimen, measure, plainJob());
      errors.forEach((score, n) => expect(score).toBeGreaterThan(least[n]));
    }
  });

  it('is 0 for the value at a node', () => {
    expect(
      worstCase(readStencil({ nodes: haltonPoints(9), operator: 'value', method: GAUSSIAN })).power,
    ).toBe(0);
  });
});

describe('test functions', () => {
  it('the Laplacian of the bump has its published range', () => {
    const laplacian = applied(readOperator('laplacian', 2), readTest({ test: BUMP }), 2);
    const values = Array.from({ length: 441 }, (_, k) =>
      laplacian.at(0.13 + 0.01 * (k % 21), 0.24 + 0.01 * Math.floor(k / 21), 0),
    );
    expectNear(Math.min(...values), -11.066, 1e-4);
    expectNear(Math.max(...values), -0.11128, 1e-4);
  });

  it('the bound of order 4 is attained by the three-point rule on x⁴', async () => {
    const specimen = { ...specimenOn(gridPoints(1, 1), { degree: 3 }), test: 'x^4' };
    const { scales, errors, bounds } = await boundsOf(specimen, 'test', plainJob());
    scales.forEach((h, n) =>
      [errors[n], bounds[1].values[n]].forEach((value) => expectNear(value, 2 * h * h, 1e-9)),
    );
  });

  it.each(['blank-1d', 'blank-3d', 'scattered'])(
    'the error on %s stays below every bound until round-off',
    async (id) => {
      const { errors, bounds } = await boundsOf(
        CLASSICS.find((classic) => classic.id === id).make(),
        'test',
        plainJob(),
      );
      expect(bounds.length).toBeGreaterThan(0);
      for (const { values } of bounds)
        values.slice(0, 7).forEach((bound, n) => expect(errors[n]).toBeLessThan(bound));
    },
  );
});
