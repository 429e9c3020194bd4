import { describe, expect, it } from 'vitest';
import { disc, solve } from '../../testing';
import { readOperator } from '../operators';
import { readStencil, solveStencil } from '../single-stencil';
import { relativeGap, scatter } from '../testing';
import { solveStably } from '.';
import { FixedPoint } from './fixed-point';

describe('fixed-point numbers', () => {
  const real = new FixedPoint(256);
  const digits = (a) => ((a * 10n ** 50n) >> real.shift).toString();

  it('give 50 digits of √2, e, ln 10 and Γ(½)² = π', () => {
    expect(digits(real.sqrt(real.from(2)))).toBe('141421356237309504880168872420969807856967187537694');
    expect(digits(real.exp(real.one))).toBe('271828182845904523536028747135266249775724709369995');
    expect(digits(real.log(real.from(10)))).toBe('230258509299404568401799145468436420760110148862877');
    expect(digits(real.power(real.gamma(real.from(0.5)), 2))).toBe(
      '314159265358979323846264338327950288419716939937510',
    );
  });

  it('hold doubles exactly', () => {
    for (const x of [0, 1, -0.1, 3e-40, -7.7e200, 2 ** 53 - 1]) expect(real.toNumber(real.from(x))).toBe(x);
  });
});

/** With no loss allowed the weights come from extended precision, and with any from the change of basis. */
function stably(nodes, method, operator, mostLoss) {
  const { basis, offsets, epsilon } = readStencil({ nodes, operator, method });
  return solveStably(basis, [readOperator(operator, basis.dimension)], offsets, epsilon, mostLoss).weights[0];
}

describe('extended precision', () => {
  it.each([
    { kernel: 'phs', power: 5 },
    { kernel: 'phs', power: 6 },
    { kernel: 'gaussian', shape: 0.8 },
    { kernel: 'multiquadric', shape: 0.8 },
    { kernel: 'matern', smoothness: 2.5, shape: 1 },
    { kernel: 'matern', smoothness: 2.7, shape: 30 },
    { kernel: 'matern', smoothness: 3, shape: 1 },
    ...[4, 8, 10, 12].map((smoothness) => ({ kernel: 'wendland', smoothness, shape: 0.25 })),
  ])('agrees with the direct solve where that is sound: %o', (kernel) => {
    const method = { ...kernel, degree: 2, evaluation: 'direct' };
    const nodes = scatter(2, 14, 2);
    for (const operator of ['dx', 'biharmonic']) {
      const { weights } = solveStencil({ nodes, operator, method });
      expect(relativeGap(stably(nodes, method, operator, 0), weights)).toBeLessThan(1e-10);
    }
  });
});

describe.each(['gaussian', 'multiquadric', 'inverse-multiquadric'])(
  'the change of basis for %s',
  (kernel) => {
    it.each([
      [1, 8],
      [2, 31],
      [3, 30],
    ])(
      'agrees with extended precision in %iD on %i nodes, from ordinary to very flat',
      (dimension, count) => {
        [0.5, 0.1, 0.02, 1e-6].forEach((shape, seed) => {
          const method = { kernel, shape, degree: [-1, 2, 0, -1][seed] };
          const [nodes, operator] = [
            scatter(dimension, count, seed),
            ['laplacian', 'dx', 'biharmonic', 'laplacian'][seed],
          ];
          expect(
            relativeGap(stably(nodes, method, operator, Infinity), stably(nodes, method, operator, 0)),
          ).toBeLessThan(1e-8);
        });
      },
    );

    it('agrees with it on a grid, where polynomials vanish', () => {
      const nodes = scatter(2, 21, 1).map((node) => node.map(Math.round));
      const method = { kernel, shape: 0.01, degree: 2 };
      expect(
        relativeGap(stably(nodes, method, 'laplacian', Infinity), stably(nodes, method, 'laplacian', 0)),
      ).toBeLessThan(1e-8);
    });

    it('tends to the classical fourth-order difference in 1D', () => {
      const nodes = [[0], [1], [-1], [2], [-2]];
      const { weights } = solveStencil({
        nodes,
        operator: 'dxx',
        method: { kernel, shape: 1e-7, degree: -1 },
      });
      expect(relativeGap(weights, [-5 / 2, 4 / 3, 4 / 3, -1 / 12, -1 / 12])).toBeLessThan(1e-12);
    });
  },
);

describe('a solve with a flat kernel', () => {
  const run = (method, count = 300) =>
    solve({
      domain: disc(),
      nodes: { count },
      method: { kernel: 'gaussian', degree: -1, stencilSize: 21, ...method },
      problem: { type: 'poisson', exact: 'sin(2*x + y)' },
    });

  it('has no round-off wall unless the direct evaluation is asked for', async () => {
    const direct = await run({ shape: 0.01, evaluation: 'direct', stencilSize: 31 });
    expect(direct.warnings.find(({ remedy }) => remedy).remedy.set).toEqual({
      'method.evaluation': undefined,
    });
    for (const shape of [0.1, 0.01, 1e-6]) {
      const { solution, warnings } = await run({ shape, stencilSize: 31 });
      expect(warnings).toEqual([]);
      expect(solution.error.max).toBeLessThan(Math.min(1e-4, direct.solution.error.max / 100));
    }
  });

  it('is the same by every evaluation where the direct one is sound', async () => {
    const [direct, stable] = [
      await run({ shape: 0.3, evaluation: 'direct' }),
      await run({ shape: 0.3, evaluation: 'stable' }),
    ];
    expect(relativeGap(stable.solution.fields[0].values, direct.solution.fields[0].values)).toBeLessThan(
      1e-9,
    );
  });

  it('of finite smoothness tends to the polyharmonic spline of the same roughness', async () => {
    const common = { degree: 2, stencilSize: 13 };
    const flat = await run({ ...common, kernel: 'matern', smoothness: 2.5, shape: 1e-7 }, 60);
    const spline = await run({ ...common, kernel: 'phs', power: 5 }, 60);
    expect(flat.warnings).toEqual([]);
    expect(relativeGap(flat.solution.fields[0].values, spline.solution.fields[0].values)).toBeLessThan(1e-6);
  });
});
