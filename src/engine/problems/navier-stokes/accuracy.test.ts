import { describe, expect, test } from 'vitest';
import { operation } from '../../expression/operations';
import { nodeVolumes } from '../../nodes/node-set';
import { drawnObstacle } from '../../testing-shapes/testing';
import { box, disc, orderBetween, solve } from '../../testing';
import { fieldOf, probe } from '../stokes/testing';
import { CAVITY, expectSound, FLOW, lidCavity, SIDE_HEATED, streamPast, THROUGH } from './testing';

const CHANNEL = box([0, 0], [2, 1], { name: 'box' });

describe('closed forms', () => {
  test('Poiseuille flow is exact, whether an inlet or a fall in pressure drives it', async () => {
    const scene = {
      domain: CHANNEL,
      nodes: { count: 400 },
      problem: { ...FLOW, reynolds: 10, steadyTolerance: 1e-6 },
    };
    const pressed = [{ on: 'box.left', type: 'outflow', value: 2.4 }, THROUGH[1]];
    for (const boundary of [THROUGH, pressed]) {
      const result = await solve({ ...scene, boundary });
      const { u, v, p } = await probe(result, 0.5, 0.3);
      expect([u, v, p]).toEqual([expect.closeTo(1.26, 3), expect.closeTo(0, 3), expect.closeTo(1.8, 2)]);
      expect(result.solution.quantities.outflow).toBeCloseTo(1, 3);
    }
  });

  test("Kovasznay's flow converges at second order, that of the Laplacian", async () => {
    const decay = 20 - Math.sqrt(400 + 4 * Math.PI ** 2);
    const exact = [`1 - exp(${decay} x) cos(2 pi y)`, `${decay}/(2 pi) exp(${decay} x) sin(2 pi y)`];
    const problem = { ...FLOW, reynolds: 40, exact, force: [0, 0], steadyTolerance: 1e-5 };
    const run = (count) => solve({ domain: box([-0.5, -0.5], [0.5, 0.5]), nodes: { count }, problem });
    const [coarse, fine] = [await run(350), await run(1400)];
    expect(fine.solution.error.rms).toBeLessThan(1e-3);
    expect(orderBetween(coarse, fine)).toBeGreaterThan(1.7);
  });

  test('a flow that stencils hold exactly converges at second order in time', async () => {
    const exact = ['(1 + y^2) sin(3t)', 'x^2 cos(3t)', 'x y sin(3t)'];
    const run = async (timeStep) => {
      const problem = { ...FLOW, reynolds: 10, exact, timeStep, endTime: 1 };
      return (await solve({ domain: CAVITY, nodes: { count: 300 }, problem })).solution.error.rms;
    };
    expect(Math.log2((await run(0.04)) / (await run(0.02)))).toBeGreaterThan(1.8);
  });

  test('an Arnold–Beltrami–Childress flow in a cube decays at its exact rate', async () => {
    const exact = ['sin(z) + cos(y)', 'sin(x) + cos(z)', 'sin(y) + cos(x)'].map((u) => `(${u}) exp(-t/5)`);
    const problem = { ...FLOW, reynolds: 5, exact, force: [0, 0, 0], endTime: 1 };
    const { solution } = await solve({ domain: box([0, 0, 0], [2, 2, 2]), nodes: { count: 900 }, problem });
    expect(solution.error.rms).toBeLessThan(5e-3);
  });

  test('the spin-down of a disc follows its series of Bessel functions', async () => {
    const bessel = (order, x) => operation('besselj').apply(order, x, 0);
    const zeros = Array.from({ length: 50 }, (_, k) => {
      let z = (k + 1.25) * Math.PI;
      for (let step = 0; step < 5; step++) z -= bessel(1, z) / (bessel(0, z) - bessel(1, z) / z);
      return z;
    });
    const amplitude = (z, t) => (2 * Math.exp((-z * z * t) / 1000)) / (z * bessel(2, z));
    const series = (r, t) => zeros.reduce((sum, z) => sum + amplitude(z, t) * bessel(1, z * r), 0);
    expect(series(0.95, Math.PI)).toBeCloseTo(0.408633, 6);

    const swirl = zeros.map((z) => `(${amplitude(z, 0.5)}) besselj(1, ${z} hypot(x, y))`).join(' + ');
    const endTime = Math.PI - 0.5;
    const initial = ['-y', 'x'].map((along) => `${along} (${swirl})/(hypot(x, y) + 1e-12)`);
    const result = await solve({
      domain: disc(),
      nodes: { spacing: '0.01 (1 + 4 atan(20 d)/atan(20))' },
      problem: { ...FLOW, reynolds: 1000, initial, endTime, timeStep: endTime / 100 },
    });
    const [u, v, { positions }] = [fieldOf(result, 'u'), fieldOf(result, 'v'), result.nodes];
    const squares = nodeVolumes(result.nodes, 1).reduce((sum, volume, i) => {
      const [x, y] = positions.subarray(3 * i);
      const turn = series(Math.hypot(x, y), Math.PI) / Math.hypot(x, y);
      return sum + (volume * ((u[i] + y * turn) ** 2 + (v[i] - x * turn) ** 2)) / 2;
    }, 0);
    expect(Math.sqrt(squares)).toBeLessThan(3e-3);
  });

  test('a heated floor under a developed flow gives the quartic temperature profile, which rises linearly downstream', async () => {
    const heat = [{ on: 'box.bottom', type: 'neumann', value: 1 }];
    const problem = { ...FLOW, reynolds: 5, prandtl: 1, heat };
    const result = await solve({
      domain: box([0, 0], [5, 1], { name: 'box' }),
      nodes: { count: 700 },
      problem,
      boundary: THROUGH,
    });
    const across = await Promise.all([0, 0.25, 0.5, 0.75].map((y) => probe(result, 3, y)));
    across.forEach(({ T }, k) =>
      expect(T - across[0].T).toBeCloseTo((k / 4) ** 3 - (k / 4) ** 4 / 2 - k / 4, 2),
    );
    expect((await probe(result, 3.5, 0.5)).T - across[2].T).toBeCloseTo(0.1, 2);
  });
});

describe('cavities', () => {
  const graded = (most) => `${most}/5 (1 + (1 + cos(pi (2x - 1)^4)) (1 + cos(pi (2y - 1)^4)))`;

  test('a smooth lid at Re 100 gives the Chebyshev solution within 1%', async () => {
    const result = await solve({
      domain: CAVITY,
      nodes: { spacing: graded(0.045) },
      problem: FLOW,
      boundary: [{ on: 'box.top', value: ['16 x^2 (1 - x)^2', 0] }],
    });
    const line = await Promise.all([0.44, 0.45, 0.46, 0.47, 0.48].map((y) => probe(result, 0.5, y)));
    expect(Math.abs(result.solution.quantities.psiMin / -0.08369 - 1)).toBeLessThan(0.01);
    expect(Math.abs(Math.min(...line.map(({ u }) => u)) / -0.1634 - 1)).toBeLessThan(0.01);
    expect(result.warnings).toEqual([]);
  });

  test.each([1, 2])(
    "a heated cavity at Ra 1e4 has de Vahl Davis's Nusselt number on both walls, seed %i",
    async (seed) => {
      const problem = { ...FLOW, rayleigh: 1e4, heat: SIDE_HEATED };
      const { quantities } = (
        await solve({ domain: CAVITY, nodes: { spacing: graded(0.07), seed }, problem })
      ).solution;
      for (const nusselt of [quantities.nusselt, quantities.nusseltHot])
        expect(Math.abs(nusselt / 2.243 - 1)).toBeLessThan(0.015);
      expect(quantities.psiMin).toBeLessThan(0);
    },
  );

  test.each([
    [1e-6, 0],
    [1e6, 0],
    [1, 2e6],
  ])('a cavity of size %d and offset %d has the same flow', async (size, shift) => {
    const cavity = (length, from) =>
      solve({
        ...lidCavity({ length }),
        domain: box([from, from], [from + length, from + length], { name: 'box' }),
      });
    const [unit, scaled] = [await cavity(1, 0), await cavity(size, shift)];
    expect(scaled.solution.quantities.psiMin / size).toBeCloseTo(unit.solution.quantities.psiMin, 3);
  });
});

test.each([1, 2, 3, 4, 5, 6, 7, 8, 9, 10])(
  'a stream past drawn obstacle %i starts bounded and keeps its mass',
  async (seed) => {
    expectSound(await solve(streamPast(drawnObstacle(seed), { endTime: 0.4 })));
  },
);

test('nodes that are ten times finer at an obstacle than two spacings away keep the flow bounded', async () => {
  const nodes = { attractors: [{ on: 'obstacle', factor: 0.1, radius: 0.2 }] };
  expectSound(await solve({ ...streamPast(drawnObstacle(4), { endTime: 1 }), nodes }));
});
