import { describe, expect, it } from 'vitest';
import { box, disc, L_SHAPE, orderBetween, solve, SQUARE } from '../../testing';

const heat = (domain, nodes, problem, more = {}) =>
  solve({ domain, nodes, problem: { type: 'heat', ...problem }, ...more });

describe('heat conduction', () => {
  it.each([
    [2, 1.5e-2],
    [4, 1e-3],
  ])('decays in an insulated square by forward Euler at degree %i', async (degree, most) => {
    const problem = {
      exact: 'exp(-2 pi^2 t) cos(pi x) cos(pi y)',
      scheme: 'euler',
      timeStep: 0.04 * 0.05 ** 2,
      endTime: 0.05,
    };
    for (const seed of [1, 2, 3]) {
      const { solution } = await heat(SQUARE, { spacing: 0.05, seed }, problem, {
        method: { degree },
        boundary: [{ type: 'insulated' }],
      });
      expect(solution.error!.max).toBeLessThan(most);
    }
  });

  // Liu and Platte (2021), eqs. 15–17. The transient is gone by t = 10, and the rest is a Kelvin function.
  it('reaches the periodic state of a disc under the source sin t', async () => {
    const { solution } = await heat(
      disc(),
      { spacing: 0.2 },
      { source: 'sin(t)', scheme: 'rk4', endTime: 10 },
      { method: { stencilSize: 37 } },
    );
    const { nodes } = await heat(disc(), { spacing: 0.2 }, { endTime: 1e-3 });
    const kelvin = (r) => [
      1 - r ** 4 / 64 + r ** 8 / 147456,
      r ** 2 / 4 - r ** 6 / 2304 + r ** 10 / 14745600,
    ];
    const [c, d] = kelvin(1);
    const exact = (r) => {
      const [a, b] = kelvin(r);
      const [real, imaginary] = [1 - (a * c + b * d) / (c * c + d * d), (a * d - b * c) / (c * c + d * d)];
      return imaginary * Math.sin(10) - real * Math.cos(10);
    };
    expect(exact(0)).toBeCloseTo(-0.0934841, 7);
    const errors = solution.fields[0].values.map((u, i) =>
      Math.abs(u - exact(Math.hypot(nodes.positions[3 * i], nodes.positions[3 * i + 1]))),
    );
    expect(Math.max(...errors) / 0.0934841).toBeLessThan(1e-4);
  });

  it('converges at order 4 with flux conditions round a re-entrant corner', async () => {
    const run = (spacing) =>
      heat(
        L_SHAPE,
        { spacing },
        { exact: 'exp(-t) sin(3x + 0.4) cos(2y)', endTime: 0.1 },
        { boundary: [{ type: 'robin' }] },
      );
    expect(orderBetween(await run(0.06), await run(0.03))).toBeGreaterThan(3.3);
  });

  it('cools a convective disc to its surroundings at the rate that the Biot number gives', async () => {
    const boundary = [{ type: 'convective', a: 1, value: 20 }];
    const { quantities } = (await heat(disc(), { count: 500 }, { initial: 100, endTime: 1.5 }, { boundary }))
      .solution;
    // x J₁(x) = J₀(x) at x = 1.25578, and the centre starts that mode with amplitude 1.2071.
    expect(quantities.decayRate).toBeCloseTo(1.25578 ** 2, 2);
    expect(quantities.max).toBeCloseTo(20 + 80 * 1.2071 * Math.exp(-1.5 * 1.25578 ** 2), 1);
  });

  it('warms an insulated body at the rate of its source, with no false alarm', async () => {
    const { solution, warnings } = await heat(
      L_SHAPE,
      { count: 300 },
      { source: 2, endTime: 50 },
      { boundary: [{ type: 'insulated' }] },
    );
    expect(solution.quantities.mean).toBeCloseTo(100, 5);
    expect(warnings.map(({ message }) => message).join()).not.toMatch(/larger than its data/);
  });

  it('gives the straight profile of a slab with fixed, insulated and convective faces', async () => {
    const boundary = [
      { on: 'slab.left', value: 1 },
      { on: 'slab.right', type: 'convective', a: 3, value: 0 },
      { type: 'insulated' },
    ];
    const slab = box([0, 0, 0], [1, 0.5, 0.5], { name: 'slab' });
    for (const problem of [{ steady: true }, { endTime: 5 }]) {
      const { quantities } = (await heat(slab, { count: 700 }, problem, { boundary })).solution;
      expect(quantities.min).toBeCloseTo(0.25, 6);
    }
  });

  it('shows a bump with no settings at all', async () => {
    const { quantities } = (await heat(disc(), { count: 500 }, {})).solution;
    expect(quantities.max).toBeGreaterThan(0);
    expect(quantities.decayRate / 5.7832).toBeCloseTo(1, 1);
  });
});
