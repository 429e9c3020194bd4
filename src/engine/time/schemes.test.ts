import { describe, expect, it } from 'vitest';
import { disc, solve, SQUARE } from '../testing';

describe('the time schemes', () => {
  // The solution is quadratic in space, so all of the error comes from the steps.
  const errorOf = async (scheme, timeStep, type = 'dirichlet') => {
    const { solution } = await solve({
      domain: SQUARE,
      nodes: { spacing: 0.125 },
      method: { degree: 2 },
      problem: {
        type: 'heat',
        diffusivity: 0.005,
        exact: '(1 + x^2 + x y) sin(3t + 1)',
        endTime: 1,
        scheme,
        timeStep,
      },
      boundary: [{ type }],
    });
    return solution.error!.rms;
  };

  it.each([
    ['euler', 1],
    ['bdf2', 2],
    ['crank-nicolson', 2],
    ['rk4', 4],
  ])('%s has order %i with boundary data that vary in time', async (scheme, order) => {
    for (const type of ['dirichlet', 'robin']) {
      const measured = Math.log2((await errorOf(scheme, 0.01, type)) / (await errorOf(scheme, 0.005, type)));
      expect(Math.abs(measured - order)).toBeLessThan(0.2);
    }
  });

  const quench = (problem) =>
    solve({
      domain: disc(),
      nodes: { count: 300 },
      problem: { type: 'heat', initial: 1, endTime: 0.4, ...problem },
    });

  it.each(['euler', 'rk4', 'bdf2', 'crank-nicolson', 'auto'])(
    '%s finds the slowest mode of a disc with its automatic step',
    async (scheme) => {
      const { solution } = await quench({ scheme });
      expect(solution.quantities.decayRate).toBeCloseTo(5.7832, 1);
      expect(solution.quantities.min).toBeGreaterThan(-1e-9);
    },
  );

  it.each(['euler', 'rk4'])(
    '%s blows up at 1.5 times its automatic step, and names the step as the cause',
    async (scheme) => {
      const { steps } = (await quench({ scheme })).solution.quantities;
      await expect(quench({ scheme, timeStep: (1.5 * 0.4) / steps })).rejects.toMatchObject({
        message: expect.stringMatching(/blew up at t = .* is too long for/),
        details: { path: 'problem.timeStep', remedy: { set: { 'problem.timeStep': undefined } } },
      });
    },
  );

  it('shortens the automatic step to follow a fast source', async () => {
    const { solution } = await quench({ initial: undefined, exact: '(1 - x^2 - y^2) sin(200t)' });
    expect(solution.error!.max).toBeLessThan(3e-3);
  });

  it('refuses a step that would take for ever', () =>
    expect(quench({ timeStep: 1e-12 })).rejects.toThrow(/The limit is 10,000,000/));
});
