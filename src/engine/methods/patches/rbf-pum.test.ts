import { describe, expect, test } from 'vitest';
import { plainJob } from '../../job';
import { prepareSolver, readSolverSettings } from '../../linalg/linear-solver';
import { globalMatrixOf } from '../../studies/global-matrix';
import { spectrumOf } from '../../studies/spectrum';
import { solve, SQUARE } from '../../testing';
import { listOf } from './cover';
import { patchesBehind } from './record';
import { fittedOrder, maxErrorOf } from './testing';

// Safdari-Vaighani, Heryudono and Larsson (2015), section 5.

const RATE = (1 + Math.sqrt(1.4)) / 2;

const scene = (method = {}, problem = {}, side = 21) => ({
  domain: SQUARE,
  nodes: { generator: 'grid', spacing: 1 / (side - 1) },
  method: {
    type: 'rbf-pum',
    kernel: 'inverse-multiquadric',
    epsilon: 1.25,
    evaluation: 'direct',
    degree: -1,
    patchesPerSide: 5,
    overlap: 0.2,
    ...method,
  },
  problem: {
    type: 'advection',
    velocity: [-1, -1],
    diffusivity: 1,
    exact: `exp(0.1 t) (exp(-${RATE} x) + exp(-${RATE} y))`,
    hyperviscosity: 0,
    scheme: 'bdf2',
    timeStep: 0.01,
    endTime: 1,
    ...problem,
  },
});

const missBy = (value, reference) => Math.abs(value / reference - 1);

describe('on the 21 × 21 grid with 25 patches', () => {
  const cache = new Map();

  test.each([
    [0.1, 9.3965e-6, 0.05],
    [0.5, 1.0554e-5, 0.02],
    [1, 1.11e-5, 0.02],
    [3, 1.3554e-5, 0.02],
    [10, 2.7307e-5, 0.02],
  ])('the error at t = %f is that of Table 1', async (endTime, published, share) => {
    expect(missBy(await maxErrorOf(scene({}, { endTime }), { cache }), published)).toBeLessThan(share);
  });

  test('patches hold 31 to 37 nodes, and Q is 361 × 361 with 19,797 entries', async () => {
    const { nodes, solution, effort, warnings } = await solve(scene(), { cache });
    const { matrix } = solution.operators[0];
    const { cover } = patchesBehind(matrix)!;
    const sizes = Array.from({ length: cover.count }, (_, patch) => listOf(cover.members, patch).length);
    expect([Math.min(...sizes), Math.max(...sizes), effort.factorisations]).toEqual([31, 37, 25]);
    expect(nodes.interior).toHaveLength(361);
    expect(matrix.indices.filter((j) => nodes.interior.includes(j))).toHaveLength(19_797);
    expect(warnings).toEqual([]);
  });

  test('the rightmost eigenvalue of Q is −2π² − 1/2, and ‖Q⁻¹‖ is 0.074', async () => {
    const { nodes, solution } = await solve(scene(), { cache });
    const job = plainJob();
    const global = globalMatrixOf(solution);
    const { eigenvalues } = await spectrumOf(global, job);
    const rightmost = Math.max(...eigenvalues.map(({ real }) => real));
    expect(Math.abs(rightmost + 2 * Math.PI ** 2 + 0.5)).toBeLessThan(0.01);

    const settings = readSolverSettings({ type: 'direct' }, new Map());
    const solver = await prepareSolver({ ...nodes, matrix: global.matrix }, settings, job);
    const rowSums = new Float64Array(nodes.count);
    for (const j of nodes.interior) {
      const { x } = await solver.solve(new Float64Array(nodes.count).fill(1, j, j + 1), job);
      x.forEach((value, i) => (rowSums[i] += Math.abs(value)));
    }
    expect(Math.max(...rowSums)).toBeCloseTo(0.0738, 3);
  });

  test.each([
    [{ epsilon: 2 }, 1.8e-4],
    [{ epsilon: 3 }, 2.49e-3],
    [{ type: 'd-rbf-pu' }, 3.2e-5],
  ])('%o gives the regression value %f', async (method, reference) => {
    expect(missBy(await maxErrorOf(scene(method)), reference)).toBeLessThan(0.05);
  });

  test('a kernel that is too flat is named as the cause of the blow-up, and the stable evaluation mends it', async () => {
    await expect(solve(scene({ epsilon: 0.5 }))).rejects.toMatchObject({
      message: expect.stringMatching(/blew up.*round-off on 25 patches/),
      details: { remedy: { set: { 'method.evaluation': undefined } } },
    });
    expect(
      await maxErrorOf(scene({ epsilon: 0.1, evaluation: 'auto', patchesPerSide: 2 }, {}, 9)),
    ).toBeLessThan(1e-3);
  });
});

test('shrinking the patches with the spacing converges at order 4 or more', async () => {
  const sides = [2, 3, 4, 5, 6];
  const errors = [];
  for (const m of sides) errors.push(await maxErrorOf(scene({ patchesPerSide: m }, {}, 4 * m + 1)));
  [1.6e-3, 2.16e-4, 4.22e-5, 1.11e-5, 3.62e-6].forEach((reference, k) =>
    expect(missBy(errors[k], reference)).toBeLessThan(0.1),
  );
  expect(fittedOrder(sides, errors)).toBeGreaterThan(4);
});
