import { describe, expect, it } from 'vitest';
import { ball, disc, orderBetween, PLATE, solve, SQUARE } from '../../testing';

const wave = (domain, count, problem, more = {}) =>
  solve({ domain, nodes: { count }, problem: { type: 'wave', ...problem }, ...more });

describe('the wave equation', () => {
  // Liu and Platte (2021), eqs. 18–21, with their stencils.
  it('rings the lowest mode of a drum to t = 20 at order 4', async () => {
    const problem = {
      exact: 'besselj(0, 2.404825557695773 sqrt(x^2 + y^2)) cos(2.404825557695773 t)',
      source: 0,
      endTime: 20,
    };
    const more = { method: { power: 9, degree: 4, stencilSize: 28 }, boundary: [{ value: 0 }] };
    const [coarse, fine] = [await wave(disc(), 300, problem, more), await wave(disc(), 1200, problem, more)];
    expect(fine.solution.error!.max).toBeLessThan(1e-3);
    expect(orderBetween(coarse, fine)).toBeGreaterThan(3.3);
  });

  it.each(['rk4', 'crank-nicolson', 'bdf2'])(
    'matches a manufactured solution with friction and a varying speed, by %s',
    async (scheme) => {
      const problem = {
        exact: 'sin(2x - t) cos(y + t / 2)',
        speed: '1 + x / 4',
        damping: 0.5,
        endTime: 1,
        scheme,
      };
      const { solution } = await wave(PLATE, 500, problem, { boundary: [{ on: 'hole', type: 'neumann' }] });
      expect(solution.error!.max).toBeLessThan(2e-3);
    },
  );

  it('keeps the energy of a standing wave between free edges, and loses it to friction', async () => {
    const energy = async (damping) =>
      (
        await wave(
          SQUARE,
          500,
          { initial: 'cos(pi x) cos(pi y)', damping, endTime: 4 * Math.SQRT2 },
          { boundary: [{ type: 'neumann' }] },
        )
      ).solution.quantities.energy;
    const kept = await energy(0);
    expect(kept / (Math.PI ** 2 / 4)).toBeCloseTo(1, 1);
    expect((await energy(0.1)) / kept).toBeCloseTo(Math.exp(-0.4 * Math.SQRT2), 2);
  });

  it('carries a plane wave through a ball', async () => {
    const { solution } = await wave(ball(), 1000, { exact: 'sin(2 (0.6x + 0.8z - t))', endTime: 3 });
    expect(solution.error!.rms).toBeLessThan(0.02);
  });

  it('refuses a speed that is not positive', () =>
    expect(wave(disc(), 100, { speed: 'x' })).rejects.toThrow(/Wave speed is .* It must be positive/));
});
