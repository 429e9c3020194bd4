import { describe, expect, it } from 'vitest';
import { plainJob } from '../job';
import { readStencil } from '../methods/single-stencil';
import { relativeGap } from '../methods/testing';
import { Stages } from '../pipeline/stages';
import { ball, PLATE, solve } from '../testing';
import { CLASSICS, ellipseSpecimen } from './classical';
import { examine } from './examine';
import { sampleBackdrop } from './fields';
import { specimenAt } from './from-node';
import { growthOf } from './growth';
import { mapStencils } from './maps';
import { readTest, trial } from './test-function';
import { wavesOf } from './waves';

const classic = (id) => CLASSICS.find((known) => known.id === id).make();
const windowOf = (half, middle = [0, 0, 0]) => ({ middle, across: [half, 0, 0], up: [0, half, 0] });

describe('classical stencils', () => {
  it.each([
    ['three-point', [-2, 1, 1], 3],
    ['five-point', [-4, 1, 1, 1, 1], 3],
    ['cross', [-5, ...Array(4).fill(4 / 3), ...Array(4).fill(-1 / 12)], 5],
    ['hexagonal', [-4, ...Array(6).fill(2 / 3)], 3],
    ['seven-point', [-6, 1, 1, 1, 1, 1, 1], 3],
  ])('%s has its textbook weights', (id, known, degree) => {
    const { weights, exactDegree, verdict } = examine(classic(id));
    expect(relativeGap(weights, known)).toBeLessThan(1e-12);
    expect([exactDegree, verdict]).toEqual([degree, 'deficient']);
  });

  it.each(CLASSICS)('$label has weights and no warning', ({ make }) => {
    const { weights, warning } = examine(make());
    expect([weights.every(Number.isFinite), warning]).toEqual([true, undefined]);
  });

  it('the star is inconsistent once a node leaves its axis', () => {
    const star = classic('five-point');
    const seen = examine({ ...star, nodes: star.nodes.with(1, [-1, 0.2]) });
    expect(seen).toMatchObject({
      verdict: 'inconsistent',
      rank: 5,
      terms: 10,
      fault: expect.stringMatching(/No weights/),
    });
  });

  it('the star responds to a wave with 4 sin²(kx/2) + 4 sin²(ky/2), and a one-sided difference damps it', () => {
    for (const { wavenumber: k, exact, response, spurious } of wavesOf(
      classic('five-point'),
      [0.6, 0.8, 0],
    )) {
      expect(exact).toBeCloseTo(k * k, 12);
      expect(response).toBeCloseTo(4 * Math.sin(0.3 * k) ** 2 + 4 * Math.sin(0.4 * k) ** 2, 12);
      expect(spurious).toBeCloseTo(0, 12);
    }
    const upwind = { nodes: [[0], [-0.1]], center: [0], operator: 'dx', method: { degree: 1 }, spacing: 0.1 };
    for (const { wavenumber: k, response, spurious } of wavesOf(upwind, [1, 0, 0])) {
      expect(response).toBeCloseTo(Math.sin(k), 12);
      expect(spurious).toBeCloseTo(Math.cos(k) - 1, 12);
    }
  });
});

describe('backdrops', () => {
  it.each([{ degree: 2 }, { type: 'wls', degree: 2 }, { kernel: 'gaussian', shape: 1e-5, degree: -1 }])(
    'three nodes in 1D have the Lagrange polynomials as cardinal functions: %o',
    async (method) => {
      const sample = (backdrop) =>
        sampleBackdrop({ ...classic('three-point'), method }, backdrop, windowOf(1), plainJob());
      const [cardinal, lebesgue] = [
        await sample({ type: 'cardinal', node: 0 }),
        await sample({ type: 'lebesgue' }),
      ];
      cardinal.values.forEach((value, k) => expect(value).toBeCloseTo(1 - (k / 120 - 1) ** 2, 6));
      expect(lebesgue.peak).toBeCloseTo(1.25, 6);
    },
  );

  it('a vanishing polynomial changes the interpolant everywhere but on the ellipse', async () => {
    const specimen = ellipseSpecimen(20, 5);
    const window = windowOf(1, [-specimen.center[0], -specimen.center[1], 0]);
    const sample = (multiple) => sampleBackdrop(specimen, { type: 'error', multiple }, window, plainJob());
    const [plain, changed] = [await sample(0), await sample(1)];
    const change = plain.values.map((value, k) => changed.values[k] - value);
    const middle = change[(change.length - 1) / 2];
    expect(Math.abs(middle)).toBeGreaterThan(0.3);
    change.forEach((value, k) => {
      const [x, y] = [(k % 65) / 32 - 1, 1 - Math.floor(k / 65) / 32];
      expect(value / middle).toBeCloseTo(1 - x * x - (y / 0.75) ** 2, 4);
    });
  });
});

describe.each([
  ['RBF-FD with ghosts', PLATE, { kernel: 'gaussian', shape: 0.5, degree: 3 }],
  ['least squares', PLATE, { type: 'wls', degree: 2, selection: 'balanced' }],
  ['3D', ball(), {}],
])('a solve by %s', (_, domain, method) => {
  const test = 'sin(2*x + y)';
  const run = () =>
    solve({
      domain,
      nodes: { count: 300 },
      method,
      boundary: [{ where: 'x > 0.9', type: 'neumann' }],
      problem: { type: 'poisson', exact: test },
    });

  it('gives the microscope the very weights that it used', async () => {
    const result = await run();
    const { starts, values } = result.solution.operators[0].matrix;
    for (let i = 0; i < result.nodes.count; i += 7) {
      if (starts[i] === starts[i + 1]) continue;
      const { weights } = examine(await specimenAt(result, i, { test }, plainJob()));
      expect(relativeGap(weights, values.subarray(starts[i], starts[i + 1]))).toBeLessThan(1e-8);
    }
  });

  it('has maps whose worst values are what the microscope finds there', async () => {
    const result = await run();
    const measures = {
      condition: (specimen) => examine(specimen).condition,
      weightNorm: (specimen) => examine(specimen).weightNorm,
      dominance: (specimen) => examine(specimen).dominance,
      growth: (specimen, q = specimen.method.degree + 1) =>
        growthOf(readStencil(specimen), q).value / specimen.spacing ** (q - 2),
      truncation(specimen) {
        const { exact, approximate } = trial(
          readStencil(specimen),
          examine(specimen).weights,
          readTest({ test }),
        );
        return Math.abs(exact - approximate);
      },
    };
    for (const [kind, measure] of Object.entries(measures)) {
      const { values, worst } = await mapStencils(result, kind, () => readTest({ test }), new Stages());
      expect(worst.value).toBe(Math[kind === 'dominance' ? 'min' : 'max'](...values));
      const seen = measure(await specimenAt(result, worst.index, { test }, plainJob()));
      expect(worst.value / seen, kind).toBeCloseTo(1, kind === 'condition' ? 1 : 5);
    }
  });
});
