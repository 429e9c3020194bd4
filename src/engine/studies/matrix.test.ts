import fc from 'fast-check';
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { findPreset } from '../../presets';
import { plainJob } from '../job';
import { dot, maxAbs, norm } from '../linalg/vectors';
import { startExperiment } from '../pipeline/run';
import { Stages } from '../pipeline/stages';
import { seededRandom } from '../random';
import { box, disc, solve, SQUARE, union } from '../testing';
import { SCHEMES } from '../time/schemes';
import { differenceOf } from './difference';
import { globalMatrixOf } from './global-matrix';
import { eigenvaluesOf, eigenvectorOf, toHessenberg } from './hessenberg';
import { portraitsOf, reverseCuthillMcKee } from './sparsity';
import { spectrumOf } from './spectrum';
import { growthOf, regionOf } from './stability';

const modulus = ({ real, imaginary }) => Math.hypot(real, imaginary);
const gap = (a, b) => Math.hypot(a.real - b.real, a.imaginary - b.imaginary);
const nearestGap = (value, others) => Math.min(...others.map((other) => gap(value, other)));
const rising = (values) => values.toSorted((a, b) => modulus(a) - modulus(b));

async function spectrum(experiment, mostDense?) {
  const result = await startExperiment(experiment, new Stages());
  const global = globalMatrixOf(result.solution);
  return { ...result, ...global, ...(await spectrumOf(global, plainJob(), mostDense)) };
}

describe('the dense eigenvalue solver', () => {
  const reduce = (rows) =>
    toHessenberg(
      rows.map((row) => Float64Array.from(row)),
      plainJob(),
    );

  it('agrees with ml-matrix on random matrices, and its vectors satisfy A v = λ v', () =>
    fc.assert(
      fc.asyncProperty(fc.integer({ min: 1, max: 30 }), fc.nat(), async (n, seed) => {
        const random = seededRandom(seed);
        const rows = Array.from({ length: n }, () => new Float64Array(n).map(() => random() - 0.5));
        const hessenberg = await reduce(rows);
        const found = await eigenvaluesOf(hessenberg, plainJob());
        const oracle = new EigenvalueDecomposition(new Matrix(rows));
        expect(found).toHaveLength(n);
        oracle.realEigenvalues.forEach((real, k) =>
          expect(nearestGap({ real, imaginary: oracle.imaginaryEigenvalues[k] }, found)).toBeLessThan(1e-10),
        );
        const { real, imaginary } = found[seed % n];
        const [x, y] = eigenvectorOf(hessenberg, { real, imaginary });
        const residual = rows.map((row, i) =>
          Math.hypot(
            dot(row, x) - real * x[i] + imaginary * y[i],
            dot(row, y) - real * y[i] - imaginary * x[i],
          ),
        );
        expect(Math.max(...residual)).toBeLessThan(1e-9 * Math.hypot(norm(x), norm(y)));
      }),
      { seed: 1, numRuns: 40 },
    ));

  it('finds the roots of unity of a cyclic shift, on which plain shifts stall', async () => {
    const rows = Array.from({ length: 8 }, (_, i) =>
      Array.from({ length: 8 }, (_, j) => +(i === (j + 1) % 8)),
    );
    const found = await eigenvaluesOf(await reduce(rows), plainJob());
    for (let k = 0; k < 8; k++) {
      const root = { real: Math.cos((k * Math.PI) / 4), imaginary: Math.sin((k * Math.PI) / 4) };
      expect(nearestGap(root, found)).toBeLessThan(1e-12);
    }
  });
});

describe('the spectrum', () => {
  const PI2 = Math.PI ** 2;
  const square = (more = {}) => ({ domain: SQUARE, nodes: { count: 300 }, ...more });

  it.each([
    ['dirichlet', [2, 5, 5, 8]],
    ['neumann', [0, 1, 1, 2]],
  ])('of the Laplacian on a square with %s conditions starts as −π²(m² + n²)', async (type, sums) => {
    const { eigenvalues, size } = await spectrum(square({ boundary: [{ type }] }));
    expect(eigenvalues).toHaveLength(size);
    rising(eigenvalues)
      .slice(0, 4)
      .forEach(({ real }, k) => expect(-real / PI2).toBeCloseTo(sums[k], 1));
  });

  it('has the same ends and the same first mode, whether found in full or by Arnoldi', async () => {
    const [full, ends] = [await spectrum(square()), await spectrum(square(), 0)];
    expect(ends.eigenvalues.length).toBeGreaterThan(20);
    for (const value of ends.eigenvalues)
      expect(nearestGap(value, full.eigenvalues)).toBeLessThan(1e-3 * modulus(value));
    const { positions, count } = full.nodes;
    const exact = new Float64Array(count).map(
      (_, i) => Math.sin(Math.PI * positions[3 * i]) * Math.sin(Math.PI * positions[3 * i + 1]),
    );
    for (const { eigenvalues, mode } of [full, ends]) {
      expect(modulus(rising(eigenvalues).at(-1)) / modulus(rising(full.eigenvalues).at(-1))).toBeCloseTo(
        1,
        3,
      );
      const first = mode(eigenvalues.indexOf(rising(eigenvalues)[0])).subarray(0, count);
      expect(Math.abs(dot(first, exact)) / (norm(first) * norm(exact))).toBeCloseTo(1, 5);
    }
  });

  it('of a rotation on 10,000 nodes has a crowded edge, which is estimated with a warning', async () => {
    const { solution } = await startExperiment(findPreset('rotating-bump').scene, new Stages());
    const [global, warnings] = [globalMatrixOf(solution), []];
    const { eigenvalues } = await spectrumOf(global, {
      ...plainJob(),
      warn: (w) => warnings.push(w.message),
    });
    expect(warnings[0]).toMatch(/only estimated/);
    const { scheme, dt } = global.stepping!;
    expect(dt * modulus(eigenvalues[0])).toBeGreaterThan(1);
    for (const value of eigenvalues.slice(0, 12)) expect(growthOf(scheme, dt, value)).toBeLessThan(1);
  });

  it.each([undefined, 0])('of the wave equation starts at ±iπ√2 (dense limit %s)', async (limit) => {
    const { eigenvalues } = await spectrum(
      square({ nodes: { count: 200 }, problem: { type: 'wave' } }),
      limit,
    );
    for (const sign of [1, -1])
      expect(nearestGap({ real: 0, imaginary: sign * Math.PI * Math.SQRT2 }, eigenvalues)).toBeLessThan(0.02);
  });

  it('includes hyperviscosity, which moves the growing modes of advection to the left', async () => {
    const rightmost = async (hyperviscosity) => {
      const problem = { type: 'advection', velocity: ['-y', 'x'], diffusivity: 0, hyperviscosity };
      const { eigenvalues } = await spectrum({ domain: disc(), nodes: { count: 300 }, problem });
      return Math.max(...eigenvalues.map(({ real }) => real));
    };
    expect(await rightmost(undefined)).toBeLessThan((await rightmost(0)) / 10);
  });

  it('tells a time step that is stable from one that blows up', async () => {
    const heat = (timeStep?) => square({ problem: { type: 'heat', scheme: 'rk4', endTime: 0.2, timeStep } });
    const { eigenvalues } = await spectrum(heat());
    // RK4 is stable on the real axis down to −2.7853.
    const limit = 2.7853 / modulus(rising(eigenvalues).at(-1));
    const growth = (dt) => Math.max(...eigenvalues.map((value) => growthOf('rk4', dt, value)));
    expect([growth(0.97 * limit) < 1, growth(1.05 * limit) > 1]).toEqual([true, true]);
    await solve(heat(0.97 * limit));
    await expect(solve(heat(1.05 * limit))).rejects.toThrow('blew up');
  });
});

describe.each(Object.keys(SCHEMES))('the stability region of %s', (scheme) => {
  it('has growth 1 on its outline, and is closed', () => {
    const { outline } = regionOf(scheme, 0.1, 1e9);
    const near = outline.filter(([x]) => x > -1e8);
    for (const [real, imaginary] of near)
      expect(growthOf(scheme, 0.1, { real, imaginary })).toBeCloseTo(1, 8);
    expect(Math.hypot(...outline[0].map((value, k) => value - outline.at(-1)[k]))).toBeLessThan(1e-9);
  });

  it('predicts what the scheme does to y′ = λy', async () => {
    const real = -0.4;
    const system = {
      rate: (_, y, out) => void (out[0] = real * y[0]),
      constrain: () => undefined,
      implicit: async (_, shift, right) => ({ x: right.map((value) => value / (shift - real)) }),
    };
    let [previous, y] = [Float64Array.of(1), Float64Array.of(1)];
    for (let k = 0; k < 60; k++)
      [previous, y] = [y, (await SCHEMES[scheme].step(system, { time: 0, y, previous }, 1)).x];
    expect(y[0] / previous[0]).toBeCloseTo(growthOf(scheme, 1, { real, imaginary: 0 }), 9);
  });
});

it('reverse Cuthill–McKee numbers every piece once, and gives a strip a band of a few rows of nodes', async () => {
  const domain = union(box([0, 0], [8, 1]), box([0, 2], [8, 3]));
  const { matrix, positions } = globalMatrixOf((await solve({ domain, nodes: { count: 1500 } })).solution);
  const portraits = await portraitsOf(matrix, positions, plainJob());
  const [unordered, curve, band] = portraits;
  expect(unordered.meanDistance / matrix.rows).toBeCloseTo(1 / 3, 1);
  expect(curve.meanDistance).toBeLessThan(unordered.meanDistance / 10);
  expect(band.bandwidth).toBeLessThan(70);
  for (const { counts } of portraits) expect(counts.reduce((a, b) => a + b)).toBe(matrix.starts[matrix.rows]);
  const path = { starts: Int32Array.of(0, 2, 3, 4, 4), indices: Int32Array.of(1, 2, 0, 0) };
  expect([...reverseCuthillMcKee([path])]).toEqual([3, 1, 0, 2]);
});

it('the difference of two runs on other nodes and domains is that of their solutions, where both exist', async () => {
  const run = (radius, exact, count) => solve({ domain: disc(radius), nodes: { count }, problem: { exact } });
  const [pinned, current] = [await run(1, 'x^2 + y', 300), await run(1.5, 'x^2 + y + 2', 500)];
  const { values, max, rms, outside } = await differenceOf(current, pinned, 'u', plainJob());
  expect([max, rms].map((size) => size.toFixed(6))).toEqual(['2.000000', '2.000000']);
  expect(outside / values.length).toBeCloseTo(0.6, 1);
  expect(maxAbs((await differenceOf(pinned, pinned, 'u', plainJob())).values)).toBe(0);
  expect(await differenceOf(current, pinned, 'p', plainJob())).toBeUndefined();
});
