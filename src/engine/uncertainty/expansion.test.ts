import fc from 'fast-check';
import { expect, test } from 'vitest';
import { plainJob } from '../job';
import { histogramOf } from './distribution';
import { Expansion, Grid } from './expansion';
import { gaussHermite } from './hermite';
import { runningMoments } from './monte-carlo';

function expand(degrees, f) {
  const grid = new Grid(degrees);
  return new Expansion(
    grid,
    grid.points.map((xi) => f(...xi)),
  );
}

test('the rule of degree 3 has the roots of He₄, with their weights', () => {
  const { roots, weights } = gaussHermite(3);
  [-2.33441422, -0.74196378, 0.74196378, 2.33441422].forEach((root, j) =>
    expect(roots[j]).toBeCloseTo(root, 8),
  );
  [0.04587585, 0.45412415, 0.45412415, 0.04587585].forEach((weight, j) =>
    expect(weights[j]).toBeCloseTo(weight, 8),
  );
});

test('the rule of degree q integrates powers up to 2q + 1 exactly', () => {
  for (const q of [1, 2, 7, 14, 21]) {
    const { roots, weights } = gaussHermite(q);
    for (let power = 0, moment = 1; power <= 2 * q; moment *= power + 1, power += 2)
      expect(roots.reduce((sum, root, j) => sum + weights[j] * root ** power, 0) / moment).toBeCloseTo(1, 10);
  }
});

test('the coefficients and the samples give the same moments and the same polynomial, which interpolates', () => {
  const degrees = fc.array(fc.integer({ min: 1, max: 4 }), { minLength: 1, maxLength: 3 });
  fc.assert(
    fc.property(degrees, fc.double({ min: -3, max: 3, noNaN: true }), (q, shift) => {
      const f = (a, b = 0, c = 0) => Math.sin(a + shift) * Math.exp(0.2 * b) + Math.abs(c - a);
      const expansion = expand(q, f);
      const { grid } = expansion;
      const samples = grid.points.map(([a, b, c]) => [f(a, b, c)]);
      const { mean, deviation } = grid.moments(samples);
      expect(expansion.mean).toBeCloseTo(mean[0], 13);
      expect(expansion.deviation).toBeCloseTo(deviation[0], 13);
      grid.points.forEach((xi, j) => expect(expansion.at(xi)).toBeCloseTo(samples[j][0], 11));
      const xi = q.map((_, k) => shift / (k + 1));
      expect(grid.interpolate(samples, xi)[0]).toBeCloseTo(expansion.at(xi), 11);
    }),
    { seed: 1, numRuns: 40 },
  );
});

test.each([
  [1, 1.0453385141, 0.3045202934],
  [2, 1.0460216566, 0.3203642887],
  [3, 1.04602782, 0.3209864294],
  [5, 1.0460278599, 0.3210032334],
  [12, Math.exp(0.045), Math.sqrt(Math.exp(0.18) - Math.exp(0.09))],
])('exp(0.3ξ) at degree %i has the mean %f and the deviation %f', (q, mean, deviation) => {
  const expansion = expand([q], (xi) => Math.exp(0.3 * xi));
  expect(Math.abs(expansion.mean - mean)).toBeLessThan(1e-9);
  expect(Math.abs(expansion.deviation - deviation)).toBeLessThan(1e-9);
});

test('a quadratic in two variables needs degree 2, and its variance splits by its terms', () => {
  const f = (a, b) => 1 + a + a * b + (b * b) / 2;
  for (const [degrees, variance] of [
    [[1, 1], 2],
    [[2, 2], 2.5],
    [[1, 3], 2.5],
  ] as const) {
    expect(expand(degrees, f).mean).toBeCloseTo(1.5, 13);
    expect(expand(degrees, f).deviation).toBeCloseTo(Math.sqrt(variance), 13);
  }
  const { shares, interactions } = expand([3, 2], f).split();
  [...shares, interactions].forEach((share, k) => expect(share).toBeCloseTo([0.4, 0.2, 0.4][k], 13));
  expect(expand([2, 2], f).tail()).toBeCloseTo(0.2, 13);
  expect(expand([3, 3], f).tail()).toBeCloseTo(0, 13);
});

test('a deviation keeps its digits beside a large mean, and that of a constant is 0', () => {
  expect(expand([3], (xi) => 1e6 + 1e-4 * xi).deviation / 1e-4).toBeCloseTo(1, 5);
  expect(expand([3, 2], () => 0.1)).toMatchObject({ mean: 0.1, deviation: 0 });
});

/** Stokes flow between walls that diverge by ξ/100 (Zamolo and Parussini 2020, eq. A.1), with p from the outlet. */
function wedge(x, y, xi) {
  const delta = xi / 100;
  const kappa = delta / 20;
  const top = 1 + kappa * x;
  const eta = y / top;
  const u = (6 * eta * (1 - eta)) / top;
  const drop = (6 * (20 - x) * (top + 1 + delta)) / (top * (1 + delta)) ** 2;
  return { u, v: kappa * eta * u, p: drop + (6 * kappa * (2 * eta - 3 * eta ** 2)) / top ** 2 };
}

test.each([
  ['u', 10, 0.25, 'mean', 1.12505625],
  ['u', 10, 0.25, 'deviation', 9.376181e-3],
  ['v', 10, 0.25, 'deviation', 1.406992e-4],
  ['p', 10, 0.25, 'mean', 120.04201],
  ['p', 10, 0.25, 'deviation', 2.701405],
  ['p', 0, 0.5, 'mean', 240.04802],
  ['p', 0, 0.5, 'deviation', 3.601692],
])('between diverging walls, %s at (%f, %f) has the %s %f', (field, x, y, moment, value) => {
  expect(Math.abs(expand([3], (xi) => wedge(x, y, xi)[field])[moment] / value - 1)).toBeLessThan(1e-6);
});

test('between diverging walls, each degree gains more than two digits in the deviation of u', () => {
  const deviations = (q) => {
    const grid = new Grid([q]);
    const field = ([xi]: number[]) =>
      Array.from({ length: 41 * 20 }, (_, k) => wedge((k % 41) / 2, 0.05 * Math.floor(k / 41), xi).u);
    return grid.moments(grid.points.map(field)).deviation;
  };
  const converged = deviations(14);
  [1.7e-3, 3.8e-6, 6.3e-9, 9.3e-12].forEach((expected, k) => {
    const error =
      Math.hypot(...deviations(k + 1).map((value, i) => value - converged[i])) / Math.hypot(...converged);
    expect(Math.abs(Math.log2(error / expected))).toBeLessThan(1);
  });
});

test('the histogram of exp(0.3ξ) is the log-normal density', async () => {
  const bins = await histogramOf(
    expand([6], (xi) => Math.exp(0.3 * xi)),
    plainJob(),
  );
  expect(bins.length).toBeGreaterThan(20);
  for (const { from, to, density } of bins) {
    const x = (from + to) / 2;
    expect(
      Math.abs(density - Math.exp(-(Math.log(x) ** 2) / 0.18) / (0.3 * x * Math.sqrt(2 * Math.PI))),
    ).toBeLessThan(0.06);
  }
  expect(
    await histogramOf(
      expand([2], () => 3),
      plainJob(),
    ),
  ).toEqual([]);
});

test('running moments are those of each prefix', () => {
  expect(runningMoments([1, 3, 8])).toEqual([
    { solves: 1, mean: 1, deviation: 0 },
    { solves: 2, mean: 2, deviation: Math.SQRT2 },
    { solves: 3, mean: 4, deviation: Math.sqrt(13) },
  ]);
});
