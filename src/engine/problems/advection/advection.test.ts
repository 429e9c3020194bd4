import { describe, expect, it } from 'vitest';
import { ball, box, disc, minus, orderBetween, PLATE, solve, SQUARE } from '../../testing';

const advect = (domain, nodes, problem, more = {}) =>
  solve({ domain, nodes, problem: { type: 'advection', ...problem }, ...more });

const BUMP = {
  velocity: ['-y', 'x'],
  source: 0,
  exact: 'exp(-50 ((x - 0.3 cos(t))^2 + (y - 0.3 sin(t))^2))',
  endTime: 2 * Math.PI,
};
const rotate = (count, problem = {}, method = {}) =>
  advect(disc(), { count }, { ...BUMP, ...problem }, { method, boundary: [{ type: 'dirichlet', value: 0 }] });

describe('the rotating bump', () => {
  it('comes back at order 4, to an RMS error of 1.5e-4 on 10,000 nodes', async () => {
    const [coarse, fine] = [await rotate(2565), await rotate(10_000)];
    expect(coarse.solution.error!.rms).toBeLessThan(3 * 8.7e-4);
    expect(fine.solution.error!.rms).toBeLessThan(1.5e-4);
    expect(fine.solution.error!.max).toBeLessThan(2e-3);
    expect(Math.abs(orderBetween(coarse, fine) - 4)).toBeLessThan(0.7);
  });

  it('comes back with multiquadrics too', async () => {
    const { solution } = await rotate(
      2565,
      {},
      { kernel: 'multiquadric', shape: 0.4, degree: 4, stencilSize: 30 },
    );
    expect(solution.error!.rms).toBeLessThan(3 * 4.1e-3);
  });

  it('blows up within five turns without hyperviscosity, and says so', () =>
    expect(rotate(2565, { hyperviscosity: 0, endTime: 10 * Math.PI })).rejects.toMatchObject({
      message: expect.stringMatching(/too little hyperviscosity/),
      details: { path: 'problem.hyperviscosity' },
    }));
});

describe('advection', () => {
  const WAVE = { velocity: [1, 0.5], exact: 'sin(3 (x - t)) cos(2 (y - t / 2))', endTime: 1.5 };

  it.each([
    ['uniform', undefined],
    ['graded', '1 + 0.4 x'],
  ])('converges at order 4 through inflow and outflow boundaries, on %s nodes', async (_, spacing) => {
    const [coarse, fine] = [
      await advect(PLATE, { spacing, count: 600 }, WAVE),
      await advect(PLATE, { spacing, count: 2000 }, WAVE),
    ];
    expect(fine.solution.error!.rms).toBeLessThan(1e-4);
    expect(orderBetween(coarse, fine)).toBeGreaterThan(3.3);
  });

  it('ignores a value where the flow leaves', async () => {
    const boundary = [{ where: 'x > 0.999', value: 99 }, { value: 1 }];
    const { quantities } = (
      await advect(SQUARE, { count: 400 }, { velocity: [1, 0], endTime: 4 }, { boundary })
    ).solution;
    expect([quantities.min, quantities.max]).toEqual([expect.closeTo(1, 1), expect.closeTo(1, 1)]);
  });

  it.each(['rk4', 'crank-nicolson'])(
    'follows a velocity that turns inflow into outflow, by %s',
    async (scheme) => {
      const problem = {
        velocity: ['cos(2t)', 'sin(2t)'],
        exact: 'sin(2x - sin(2t)) cos(y + cos(2t) / 2)',
        endTime: 2,
        scheme,
      };
      expect((await advect(disc(), { count: 300 }, problem)).solution.error!.max).toBeLessThan(3e-3);
    },
  );

  it('keeps forward Euler bounded with its automatic step', async () => {
    const { solution } = await advect(disc(), { count: 300 }, { ...WAVE, scheme: 'euler' });
    expect(solution.error!.max).toBeLessThan(0.03);
  });

  it('works in 3D, round a void', async () => {
    const problem = {
      velocity: ['-y', 'x', 0.2],
      diffusivity: 0.002,
      exact: 'sin(2 (x cos(t) + y sin(t))) cos(2z - 0.4t)',
      endTime: 3,
    };
    const { solution } = await advect(
      minus(box([-1, -0.6, -0.6], [1, 0.6, 0.6]), ball(0.35)),
      { count: 1500 },
      problem,
    );
    expect(solution.error!.rms).toBeLessThan(2e-3);
  });

  it('gives the same relative error when scaled by a million', async () => {
    const scaled = (L) =>
      advect(disc(L), { count: 300 }, { velocity: [1, 0], exact: `sin(3 (x - t) / ${L})`, endTime: L });
    const [small, large] = [await scaled(1e-6), await scaled(1e6)].map(({ solution }) => solution.error!.rms);
    expect(Math.abs(Math.log(small / large))).toBeLessThan(Math.log(3));
  });

  it('shows a bump with no settings at all', async () => {
    const { solution } = await advect(disc(), { count: 400 }, { endTime: 0.2 });
    expect(solution.quantities.max).toBeCloseTo(1, 1);
  });

  it.each([
    [{ velocity: [1, 0, 0] }, /3 components, but the domain is 2D/],
    [{ diffusivity: 'x' }, /Diffusivity is −.* at .*It must be at least 0/],
    [{ flow: [{ on: 'nowhere' }] }, /In the flow: No part of the boundary/],
  ])('refuses %j', (problem, message) =>
    expect(advect(disc(), { count: 100 }, problem)).rejects.toThrow(message),
  );
});

describe('advection with diffusion', () => {
  it.each(['dirichlet', 'neumann', 'robin', 'outflow'])(
    'matches a manufactured solution with %s data',
    async (type) => {
      const problem = {
        velocity: ['1 + y', '-x / 2'],
        diffusivity: '0.05 + 0.02 x',
        exact: 'exp(-t) sin(2x + t) cos(y)',
        endTime: 0.5,
      };
      const { solution } = await advect(SQUARE, { count: 400 }, problem, {
        boundary: [{ where: 'x > 0.5', type }],
      });
      expect(solution.error!.max).toBeLessThan(1e-4);
    },
  );

  const layer = (kappa) => ({ velocity: [1, 0], diffusivity: kappa, source: 0, steady: true });
  const ENDS = [
    { where: 'x < 0.001', value: 0 },
    { where: 'x > 0.999', value: 1 },
    { type: 'neumann', value: 0 },
  ];

  it('resolves a steady boundary layer', async () => {
    const exact = '(exp(10x) - 1) / (exp(10) - 1)';
    const { solution } = await advect(SQUARE, { count: 1000 }, { ...layer(0.1), exact }, { boundary: ENDS });
    expect(solution.error!.max).toBeLessThan(1e-3);
  });

  it('warns of a layer that is too thin, and does not oscillate', async () => {
    const { solution, warnings } = await advect(SQUARE, { count: 500 }, layer(1e-4), { boundary: ENDS });
    expect(warnings[0].message).toMatch(/not imposed at \d+ nodes where the flow leaves/);
    expect(solution.quantities.max).toBeLessThan(1e-6);
  });

  it('solves steady advection with no diffusion, in 2D and 3D', async () => {
    const flat = await advect(
      PLATE,
      { count: 1000 },
      { velocity: [1, 0.5], exact: 'sin(2x + y)', steady: true },
    );
    const solid = await advect(
      ball(),
      { count: 1000 },
      { velocity: [1, 0.5, 0.2], exact: 'sin(x + y - z)', steady: true },
    );
    expect(flat.solution.error!.max).toBeLessThan(1e-3);
    expect(solid.solution.error!.max).toBeLessThan(1e-2);
  });

  it('is carried by a computed Stokes flow as by the parabola that it is', async () => {
    const flow = [
      { where: 'x < 0.001', type: 'inlet' },
      { where: 'x > 0.999', type: 'outflow' },
    ];
    const problem = { flow, source: 0, exact: 'sin(x - 6y (1 - y) t)', endTime: 0.5 };
    expect((await advect(SQUARE, { count: 800 }, problem)).solution.error!.max).toBeLessThan(5e-3);
  });
});
