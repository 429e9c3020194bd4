import { describe, expect, test } from 'vitest';
import { DRAWN_SEEDS, drawnShape } from '../../testing-shapes/testing';
import { ball, box, disc, minus, orderBetween, polygon, solve, union } from '../../testing';
import { CAVITY, fieldOf, probe, STOKES, THROUGH, VORTICES } from './testing';

const expectNear = (value, reference, share) => expect(Math.abs(value / reference - 1)).toBeLessThan(share);
const channel = (length) => box([0, -0.5], [length, 0.5], { name: 'box' });
const ANNULUS = minus(disc(1), disc(0.4, [0, 0], { name: 'core' }));

describe('with default settings', { timeout: 120_000 }, () => {
  test.each([1, 2, 3])(
    'a star has errors below 1e-3 and 5e-2 in at most 40 iterations (seed %i)',
    async (seed) => {
      const points = Array.from({ length: 200 }, (_, k) => {
        const angle = (k * Math.PI) / 100;
        return [Math.cos, Math.sin].map((f) => (0.85 + 0.25 * Math.cos(5 * angle)) * f(angle));
      });
      const { solution } = await solve({
        domain: polygon(...points),
        nodes: { spacing: 0.06, seed },
        problem: VORTICES,
      });
      expect(solution.error.rms).toBeLessThan(1e-3);
      expect(solution.quantities.pressureError).toBeLessThan(5e-2);
      expect(solution.report.iterations).toBeLessThanOrEqual(40);
    },
  );

  test.each(DRAWN_SEEDS)('a manufactured velocity matches to 1% on drawn shape %i', async (seed) => {
    const { solution } = await solve({ ...drawnShape(seed), problem: VORTICES });
    expect(solution.error.max).toBeLessThan(0.01 * solution.quantities.maxSpeed);
  });

  test('the velocity converges at order 3 or better, outlet included', async () => {
    const run = (count) =>
      solve({ domain: CAVITY, nodes: { count }, problem: VORTICES, boundary: [THROUGH[1]] });
    expect(orderBetween(await run(600), await run(2400))).toBeGreaterThan(3);
  });

  test.each([1, 2])('the cavity with a smooth lid has the biharmonic solution (seed %i)', async (seed) => {
    const boundary = [{ on: 'box.top', value: ['(1 - x^2)^2', 0] }];
    const result = await solve({ domain: CAVITY, nodes: { spacing: 0.05, seed }, problem: STOKES, boundary });
    const { centerVelocity, vortexY } = result.solution.quantities;
    expect(centerVelocity).toBeCloseTo(-0.16547, 3);
    expect(vortexY).toBeCloseTo(0.5622, 3);
    expect((await probe(result, 0.5, 0)).v).toBeCloseTo(-0.14449, 3);
    expectNear((await probe(result, 0.5, 0.5)).p - (await probe(result, -0.5, 0.5)).p, 2.9254, 2e-3);
    expect(result.warnings).toEqual([]);
  });

  test('a moving wall gives the flow of a sharp lid to 1%, with no warning', async () => {
    const { solution, warnings } = await solve({
      domain: CAVITY,
      problem: STOKES,
      boundary: [{ on: 'box.top', type: 'moving' }],
    });
    expectNear(solution.quantities.centerVelocity, -0.20519, 0.01);
    expect(warnings).toEqual([]);
  });

  test.each([
    ['a typed profile', [{ on: 'box.left', value: ['1 - 4y^2', 0] }, THROUGH[1]]],
    ['an inlet', [{ ...THROUGH[0], value: '2/3' }, THROUGH[1]]],
    ['a pressure drop', [{ on: 'box.left', type: 'outflow', value: 32 }, THROUGH[1]]],
  ])('%s and a do-nothing outlet give Poiseuille flow to 1e-8', async (_, boundary) => {
    const result = await solve({ domain: channel(4), nodes: { spacing: 0.08 }, problem: STOKES, boundary });
    const { positions } = result.nodes;
    const worst = (name, exact) =>
      Math.max(
        ...fieldOf(result, name).map((value, i) =>
          Math.abs(value - exact(positions[3 * i], positions[3 * i + 1])),
        ),
      );
    expect(worst('u', (_, y) => 1 - 4 * y * y)).toBeLessThan(1e-8);
    expect(worst('v', () => 0)).toBeLessThan(1e-8);
    expect(worst('p', (x) => 8 * (4 - x))).toBeLessThan(1e-8);
    expect(worst('vorticity', (_, y) => 8 * y)).toBeLessThan(1e-7);
    expect(result.solution.quantities.outflow).toBeCloseTo(2 / 3, 8);
    const psi = async (y) => (await probe(result, 2, y)).streamFunction;
    expect((await psi(0.25)) - (await psi(-0.25))).toBeCloseTo(0.5 - 1 / 24, 3);
  });

  test.each([1, 2, 3])('what enters a channel with a cylinder leaves it, to 1.5% (seed %i)', async (seed) => {
    const domain = minus(channel(2), disc(0.2, [1, 0]));
    const { solution } = await solve({
      domain,
      nodes: { spacing: 0.05, seed },
      problem: STOKES,
      boundary: THROUGH,
    });
    expect(solution.quantities.inflow).toBeCloseTo(1, 10);
    expectNear(solution.quantities.outflow, 1, 0.015);
  });

  test('a wedge has six Moffatt eddies, with ratios of 2.01 in size and 407 in speed', async () => {
    const result = await solve({
      domain: polygon([0, 2], [0.5, 0], [1, 2]),
      nodes: { spacing: 'max(y, 0.01)/32' },
      problem: { ...STOKES, gauge: 'pin', pin: [0.5, 1.9] },
      boundary: [{ where: 'ny > 0.9', type: 'moving' }],
      solver: { tolerance: 1e-13 },
    });
    const u = async (y) => (await probe(result, 0.5, y)).u;
    const centres = [];
    for (let y = 1.95; y > 0.045; y /= 1.05) {
      const [above, below] = [await u(y), await u(y / 1.05)];
      if (above * below < 0) centres.push(y * (1 - (above / (above - below)) * (1 - 1 / 1.05)));
    }
    expect(centres).toHaveLength(6);
    for (let k = 1; k < 5; k++) {
      expect(Math.abs(centres[k] / centres[k + 1] - 2.01)).toBeLessThan(0.02);
      expectNear(-(await u(1.4 * centres[k])) / (await u(1.4 * centres[k + 1])), 407, 0.1);
    }
    expect(result.solution.quantities.eddyRatio).toBeCloseTo(2.0087, 2);
  });

  test('a turning core feels the torque of Couette flow, and the stream function finds its level', async () => {
    const problem = { ...STOKES, viscosity: 3 };
    const result = await solve({
      domain: ANNULUS,
      problem,
      boundary: [{ on: 'core', type: 'moving', value: 0.4 }],
    });
    // At unit angular velocity, u_θ = B (1/r − r).
    const B = 0.16 / (1 - 0.16);
    expectNear(result.solution.quantities['core.torque'], -4 * Math.PI * 3 * B, 5e-3);
    const psi = async (r) => (await probe(result, r, 0)).streamFunction;
    expectNear((await psi(0.5)) - (await psi(0.9)), B * (Math.log(0.9 / 0.5) - (0.81 - 0.25) / 2), 2e-3);
  });

  test('a cylinder that moves inside another feels the drag of the closed form', async () => {
    const { solution } = await solve({
      domain: ANNULUS,
      problem: STOKES,
      boundary: [{ on: 'core', value: [1, 0] }],
    });
    expectNear(solution.quantities.drag, (-4 * Math.PI) / (Math.log(2.5) - 0.84 / 1.16), 5e-3);
    expect(Math.abs(solution.quantities.lift)).toBeLessThan(0.05);
  });

  test("an obstacle in a fluid at rest under gravity feels Archimedes' force", async () => {
    const { solution } = await solve({
      domain: ANNULUS,
      nodes: { count: 600 },
      problem: { ...STOKES, force: [0, -2] },
    });
    expect(solution.quantities.maxSpeed).toBeLessThan(1e-10);
    expectNear(solution.quantities.lift, 2 * Math.PI * 0.16, 5e-3);
  });

  test('no flow leaks through a wall thinner than the spacing, and each part has its own gauge', async () => {
    const domain = union(box([-1, 0], [-0.02, 1], { name: 'box' }), box([0.02, 0], [1, 1]));
    for (const gauge of ['mean', 'pin']) {
      const result = await solve({
        domain,
        nodes: { spacing: 0.05 },
        problem: { ...STOKES, gauge },
        boundary: [{ on: 'box.top', type: 'moving' }],
      });
      const onRight = (name) => fieldOf(result, name).filter((_, i) => result.nodes.positions[3 * i] > 0);
      expect(Math.max(...onRight('speed'), ...onRight('p').map(Math.abs))).toBe(0);
      expect((await probe(result, -0.5, 0.5)).u).toBeLessThan(-0.15);
    }
  });

  test.each([
    [1e-6, 0],
    [1e6, 0],
    [1, 2e6],
  ])('the error is the same at scale %d and offset %d', async (scale, offset) => {
    const run = async (s, c) => {
      const exact = [...VORTICES.exact, `${VORTICES.exactPressure}/${s}`].map((text) =>
        text.replaceAll('pi x', `pi (x - ${c})/${s}`).replaceAll('pi y', `pi y/${s}`),
      );
      const domain = box([c - s, -s], [c + s, s], { name: 'box' });
      const scene = { domain, nodes: { count: 600 }, problem: { ...STOKES, exact }, boundary: [THROUGH[1]] };
      return (await solve(scene)).solution.error.rms;
    };
    expect(Math.abs(Math.log((await run(scale, offset)) / (await run(1, 0))))).toBeLessThan(Math.log(3));
  });
});

describe('in 3D', { timeout: 120_000 }, () => {
  test('a cubic flow with an outlet is reproduced exactly', async () => {
    const { solution, warnings } = await solve({
      domain: box([0, 0, 0], [1, 1, 1], { name: 'box' }),
      nodes: { count: 1000 },
      problem: { ...STOKES, viscosity: 2, exact: ['y^2 z + x', 'z^3 - y', 'x^2 y', 'x y + z^2'] },
      boundary: [THROUGH[1]],
    });
    expect(solution.error.max).toBeLessThan(1e-8);
    expect(solution.quantities.pressureError).toBeLessThan(1e-7);
    expect(solution.fields.filter(({ derived }) => !derived).map(({ name }) => name)).toEqual([...'uvwp']);
    expect(warnings).toEqual([]);
  });

  test('a sphere that turns inside another feels the torque of the closed form', async () => {
    const { solution } = await solve({
      domain: minus(ball(1), ball(0.5, [0, 0, 0], { name: 'core' })),
      nodes: { spacing: 'x^2 + y^2 + z^2', count: 5000 },
      problem: STOKES,
      boundary: [{ on: 'core', type: 'moving', value: 0.5 }],
      solver: { tolerance: 1e-7 },
    });
    expectNear(solution.quantities['core.torqueZ'], (-8 * Math.PI * 0.125) / (1 - 0.125), 0.05);
  });

  test('the inlet of a square duct has the mean speed asked for, and the flow develops', async () => {
    const domain = box([0, -0.5, -0.5], [1.5, 0.5, 0.5], { name: 'box' });
    const result = await solve({ domain, nodes: { count: 3000 }, problem: STOKES, boundary: THROUGH });
    expect(result.solution.quantities.inflow).toBeCloseTo(1, 10);
    expectNear(result.solution.quantities.outflow, 1, 0.03);
    // The series for a square duct gives a peak of 2.096 times the mean.
    expectNear((await probe(result, 1, 0, 0)).u, 2.096, 0.03);
    expect(result.warnings).toEqual([]);
  });
});
