import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { plainJob } from '../../job';
import { multiply } from '../../linalg/sparse';
import { readOptions } from '../../options';
import { Stages } from '../../pipeline/stages';
import { box, disc, solve } from '../../testing';
import { discretise } from './cover';
import { OPTIONS } from './definition';
import { europeanPrice, normal, payoffAt } from './european';
import { marksOf } from './marks';
import { differencedPut } from './testing';

const contract = (problem = {}) => readOptions(OPTIONS, problem, new Map(), 'problem');
const paper = (epsilon) => ({
  kernel: 'inverse-multiquadric',
  degree: -1,
  epsilon,
  evaluation: 'direct',
  overlap: 0.2,
});
const run = (lines, problem = {}, more = {}) =>
  solve({
    domain: box([0, 0], [4, 4]),
    nodes: { count: lines ** 2 },
    problem: { type: 'basket', ...problem },
    ...more,
  });

/** The blend of the patches' interpolants at some points. */
async function pricesAt(points, result, problem) {
  const { sampler } = await discretise({ ...result, stages: new Stages() }, contract(problem));
  const matrix = await sampler(Float64Array.from(points.flatMap((point) => [...point, 0])), plainJob());
  return [...multiply(matrix, result.solution.fields[0].values)];
}

const POINTS = [
  [1, 1],
  [0.9, 1],
  [1.1, 1.1],
];
const EUROPEAN = [0.050626, 0.073902, 0.025524];
const AMERICAN = [0.05832, 0.08744, 0.02849];
const EVERYWHERE = Array.from({ length: 48 * 48 }, (_, k) => [
  (4 * (k % 48)) / 47,
  (4 * Math.floor(k / 48)) / 47,
]);
const reference = differencedPut(200);

describe('the references', () => {
  test('the quadrature and the finite differences give the known prices', () => {
    POINTS.forEach(([s1, s2], k) => {
      expect(Math.abs(europeanPrice(contract(), s1, s2, 1) - EUROPEAN[k])).toBeLessThan(1e-6);
      expect(Math.abs(reference(s1, s2) - AMERICAN[k])).toBeLessThan(2e-5);
    });
    expect(normal(1.959964)).toBeCloseTo(0.975, 6);
  });

  test('the European price falls as an asset rises, and never below the discounted forward payoff', () => {
    const price = fc.integer({ min: 0, max: 300 }).map((cents) => cents / 100);
    const holds = (s1, s2) => {
      const [here, dearer] = [s1, s1 + 0.01].map((first) => europeanPrice(contract(), first, s2, 1));
      const forward = Math.exp(-0.1) - 0.6 * s1 * Math.exp(-0.05) - 0.4 * s2 * Math.exp(-0.01);
      return dearer <= here + 1e-7 && here >= Math.max(0, forward) - 1e-6;
    };
    fc.assert(fc.property(price, price, holds), { seed: 1 });
  });
});

test.each([
  ['European', { exercise: 'european' }, EUROPEAN, [0.050587, 0.073844, 0.025508]],
  ['splitting', {}, AMERICAN, [0.05834, 0.08749, 0.02854]],
  ['penalty', { constraint: 'penalty' }, AMERICAN, [0.05831, 0.08751, 0.02847]],
])("the paper's 41 × 41 grid gives the %s prices", async (_, given, references, regression) => {
  const problem = { grid: 'uniform', ...given };
  const result = await run(41, problem, { method: paper(1.5) });
  const prices = await pricesAt(POINTS, result, problem);
  prices.forEach((price, k) => {
    expect(Math.abs(price - references[k])).toBeLessThan(2e-4);
    expect(Math.abs(price - regression[k])).toBeLessThan(1e-5);
  });
  expect(result.solution.quantities.price).toBeCloseTo(prices[0], 10);
  expect(result.effort.factorisations).toBe(100);
});

test.each([21, 29, 41])('clustering %i lines at least halves the weighted error', async (lines) => {
  const weights = EVERYWHERE.map(([x, y]) => Math.exp(-9 * (x + y - 2) ** 2 - 9 * ((x - y) / 2) ** 2));
  const errors = [];
  for (const grid of ['clustered', 'uniform']) {
    const prices = await pricesAt(EVERYWHERE, await run(lines, { grid }, { method: paper(1) }), { grid });
    errors.push(
      prices.reduce((sum, price, k) => sum + weights[k] * Math.abs(price - reference(...EVERYWHERE[k])), 0),
    );
  }
  expect(errors[0]).toBeLessThan(errors[1] / 2);
});

test('the defaults on 77 × 77 nodes give the price everywhere, and the exercise boundary', async () => {
  const result = await run(77);
  const prices = await pricesAt(EVERYWHERE, result, {});
  const misses = EVERYWHERE.map((point, k) =>
    Math.abs(Math.max(prices[k], payoffAt(contract(), ...point)) - reference(...point)),
  );
  expect(Math.max(...misses)).toBeLessThan(2e-4);
  expect(result.warnings).toEqual([]);
  // A little inside the boundary the reference is the payoff, and a little outside it is more.
  const { boundary } = await marksOf(result.solution, 'price', plainJob());
  const excess = (s1, s2) => reference(s1, s2) - payoffAt(contract(), s1, s2);
  for (const [s1, s2, price] of boundary) {
    expect(excess(0.98 * s1, 0.98 * s2)).toBeLessThan(2e-5);
    expect(excess(1.02 * s1, 1.02 * s2)).toBeGreaterThan(1e-4);
    expect(price).toBeCloseTo(payoffAt(contract(), s1, s2), 3);
  }
  expect(boundary).toHaveLength(41);
});

test('without interest, early exercise is worth nothing', async () => {
  const { quantities } = (await run(33, { rate: 0, constraint: 'penalty' })).solution;
  expect(Math.abs(quantities.price - quantities.europeanPrice)).toBeLessThan(1e-4);
  expect(quantities.criticalBasket).toBeLessThan(0.1);
});

test.each([1e-6, 100, 1e6])('the price scales with a currency of %d', async (strike) => {
  const [unit, scaled] = [
    await run(21),
    await run(21, { strike }, { domain: box([0, 0], [4 * strike, 4 * strike]) }),
  ];
  expect(scaled.solution.quantities.price / strike).toBeCloseTo(unit.solution.quantities.price, 7);
});

test('a worthless far edge spoils the price beside it, with a warning whose remedy mends it', async () => {
  const problem = { exercise: 'european', at: [0, 3.8] };
  const spoilt = await run(41, problem);
  const mended = await run(41, problem, spoilt.warnings[0].remedy.set);
  const [before, after] = [spoilt, mended].map(
    ({ solution: { quantities } }) => quantities.europeanPrice - quantities.price,
  );
  expect(before).toBeGreaterThan(1e-3);
  expect(Math.abs(after)).toBeLessThan(1e-4);
  expect(mended.warnings).toEqual([]);
});

test.each([
  [{}, { domain: disc() }, 'domain', /2D box from \(0, 0\)/],
  [{}, { domain: box([0, 0], [4, 2]) }, 'domain', /beyond y = 2.5/],
  [{ at: [5, 1] }, {}, 'problem.at', /outside the box/],
  [{ weights: [1, 0] }, {}, 'problem.weights', /positive/],
  [{}, { nodes: { count: 30 } }, 'nodes.count', /too coarse/],
  [{}, { method: { type: 'unfitted' } }, 'method.type', /only RBF-PUM/],
  [{}, { method: { overlap: -0.3 } }, 'method.overlap', /No patch covers/],
])('%j %j is refused', async (problem, more, path, message) => {
  await expect(run(21, problem, more)).rejects.toMatchObject({
    message: expect.stringMatching(message),
    details: { path },
  });
});
