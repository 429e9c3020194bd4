import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import reference from './fixtures/weights.json';
import { moment, readOperator } from './operators';
import { monomialCount, monomials } from './polynomials';
import { solveStencil } from './single-stencil';
import { relativeGap, scatter } from './testing';

const NAMED = {
  gaussian: { kernel: 'gaussian' },
  multiquadric: { kernel: 'multiquadric' },
  inverse_multiquadric: { kernel: 'inverse-multiquadric' },
  wendland_c4: { kernel: 'wendland', smoothness: 4 },
  matern_5_2: { kernel: 'matern', smoothness: 2.5 },
  matern_7_2: { kernel: 'matern', smoothness: 3.5 },
  matern_bessel_5: { kernel: 'matern', smoothness: 5 },
};

const methodOf = ({ kernel, eps, degree }) => ({
  ...(kernel in NAMED ? { ...NAMED[kernel], epsilon: eps } : { kernel: 'phs', power: Number(kernel[1]) }),
  degree: degree ?? -1,
});

describe('weights known to 25 digits', () => {
  it.each(reference.cases)('$group $kernel in $dim D ($id) is within $tolerance', (known) => {
    for (const { operator, weights } of known.results) {
      const found = solveStencil({
        nodes: known.nodes,
        center: known.centre,
        operator,
        method: methodOf(known),
      });
      expect(relativeGap(found.weights, weights), operator).toBeLessThan(known.tolerance);
      expect(found.warning).toBeUndefined();
      const direct = solveStencil({
        nodes: known.nodes,
        center: known.centre,
        operator,
        method: { ...methodOf(known), evaluation: 'direct' },
      });
      if (known.group !== 'near_flat')
        expect(relativeGap(direct.weights, weights)).toBeLessThan(known.tolerance);
      else {
        expect(direct.warning).toMatch(/condition number/);
        expect(found.condition / known.cond).toBeCloseTo(1, 1);
      }
    }
  });
});

const KERNELS = [
  { kernel: 'phs', power: 7 },
  { kernel: 'phs', power: 8 },
  { kernel: 'gaussian', shape: 0.7 },
  { kernel: 'multiquadric', shape: 0.7 },
  { kernel: 'inverse-multiquadric', shape: 0.7 },
  { kernel: 'matern', smoothness: 3.5, shape: 1 },
  { kernel: 'matern', smoothness: 3.2, shape: 1 },
  { kernel: 'wendland', smoothness: 6, shape: 0.2 },
];
const OPERATORS = ['value', 'dx', 'dxx', 'dy', 'dxy', 'dz', 'dyz', 'laplacian', 'biharmonic', 'laplacian^3'];
const operatorsIn = (dimension) =>
  OPERATORS.filter((name) => !['[yz]', 'z', '^$'].map((axes) => new RegExp(axes))[dimension - 1].test(name));

describe.each(KERNELS)('%o', (kernel) => {
  it.each([
    [1, 8],
    [2, 8],
    [3, 3],
  ])('is exact for polynomials in %iD at every degree up to %i', (dimension, highest) => {
    for (let degree = 0; degree <= highest; degree++) {
      const nodes = scatter(dimension, Math.ceil(1.6 * monomialCount(dimension, degree)) + 2, degree + 1);
      const center = [0.1, -0.2, 0.15].slice(0, dimension);
      // The larger systems take one operator of each kind.
      for (const operator of operatorsIn(dimension).filter(
        (_, k) => nodes.length < 30 || k % 3 === degree % 3,
      )) {
        const { weights } = solveStencil({ nodes, center, operator, method: { ...kernel, degree } });
        for (const { powers } of monomials(dimension, degree)) {
          const terms = nodes.map((node, j) =>
            node.reduce((p, x, axis) => p * (x - center[axis]) ** powers[axis], weights[j]),
          );
          const size = terms.reduce((sum, term) => sum + Math.abs(term), 1);
          const miss = terms.reduce((a, b) => a + b) - moment(readOperator(operator, dimension), powers);
          expect(Math.abs(miss) / size, `${operator}, degree ${degree}`).toBeLessThan(1e-10);
        }
      }
    }
  });

  it('gives derivative weights that are the derivatives of its value weights', () => {
    const nodes = scatter(2, 22, 3);
    const step = 2e-4;
    // Below degree 4, r⁸ log r depends on the unit of r, which is the radius about the moving centre.
    for (const degree of kernel.power === 8 ? [4] : [-1, 2]) {
      const at = (operator, dx, dy) =>
        solveStencil({
          nodes,
          center: [0.41 + dx * step, 0.37 + dy * step],
          operator,
          method: { ...kernel, degree },
        }).weights;
      const slope = (operator, dx, dy) => {
        const behind = at(operator, -dx, -dy);
        return at(operator, dx, dy).map((w, j) => (w - behind[j]) / (2 * step));
      };
      const bend = (operator) => {
        const around = [at(operator, 10, 0), at(operator, -10, 0), at(operator, 0, 10), at(operator, 0, -10)];
        return at(operator, 0, 0).map(
          (w, j) => around.reduce((sum, other) => sum + other[j] - w, 0) / (10 * step) ** 2,
        );
      };
      expect(relativeGap(slope('value', 1, 0), at('dx', 0, 0))).toBeLessThan(1e-6);
      expect(relativeGap(slope('dx', 0, 1), at('dxy', 0, 0))).toBeLessThan(1e-6);
      expect(relativeGap(slope('dy', 0, 1), at('dyy', 0, 0))).toBeLessThan(1e-6);
      expect(relativeGap(bend('value'), at('laplacian', 0, 0))).toBeLessThan(1e-4);
      expect(relativeGap(bend('laplacian'), at('biharmonic', 0, 0))).toBeLessThan(1e-4);
      expect(relativeGap(bend('biharmonic'), at('laplacian^3', 0, 0))).toBeLessThan(1e-4);
    }
  });

  it('gives Laplacian weights that follow translation, rotation and scaling', () => {
    const real = (min, max) => fc.double({ min, max, noNaN: true });
    fc.assert(
      fc.property(fc.nat(1000), real(0, 7), real(-6, 6), real(-100, 100), (seed, angle, exponent, shift) => {
        const method = { ...kernel, degree: 4 };
        const nodes = scatter(2, 24, seed);
        const [c, s, h] = [Math.cos(angle), Math.sin(angle), 10 ** exponent];
        const moved = nodes.map(([x, y]) => [h * (c * x - s * y + shift), h * (s * x + c * y - shift)]);
        const before = solveStencil({ nodes, operator: 'laplacian', method }).weights;
        const after = solveStencil({ nodes: moved, operator: 'laplacian', method }).weights;
        expect(
          relativeGap(
            after.map((w) => w * h * h),
            before,
          ),
        ).toBeLessThan(1e-8);
      }),
      { seed: 1, numRuns: 6 },
    );
  });
});

describe('hard stencils', () => {
  const STAR = [
    [0, 0],
    [1, 0],
    [-1, 0],
    [0, 1],
    [0, -1],
  ];
  const LINE = [0, 1, -1, 2, -2].map((t) => [t, 2 * t]);

  it('the five-point star carries the Laplacian at degree 3, with fewer nodes than polynomials', () => {
    const { weights } = solveStencil({ nodes: STAR, operator: 'laplacian', method: { degree: 3 } });
    expect(relativeGap(weights, [-4, 1, 1, 1, 1])).toBeLessThan(1e-13);
  });

  it('the star is refused for a mixed derivative and at degree 4', () => {
    expect(() => solveStencil({ nodes: STAR, operator: 'dxy', method: { degree: 2 } })).toThrow(/Add nodes/);
    expect(() => solveStencil({ nodes: STAR, operator: 'laplacian', method: { degree: 4 } })).toThrow(
      /degree 4/,
    );
  });

  it('collinear nodes give a derivative along their line and refuse one across it', () => {
    const nodes = LINE.map(([x]) => [x, 0]);
    const { weights } = solveStencil({ nodes, operator: 'dx', method: { degree: 4 } });
    expect(relativeGap(weights, [0, 2 / 3, -2 / 3, -1 / 12, 1 / 12])).toBeLessThan(1e-12);
    expect(() => solveStencil({ nodes, operator: 'dy', method: { degree: 1 } })).toThrow(/No weights/);
    expect(() => solveStencil({ nodes: LINE, operator: 'dx', method: { degree: 1 } })).toThrow(/No weights/);
  });

  it('lengths and shapes beyond double precision are refused at once', () => {
    const nodes = STAR.map((node) => node.map((x) => 1e200 * x));
    expect(() => solveStencil({ nodes, operator: 'dx' })).toThrow(/reaches 1e200/);
    const method = { kernel: 'gaussian', epsilon: 1e-200 };
    expect(() => solveStencil({ nodes: STAR, operator: 'dx', method })).toThrow(/at least 1e−30/);
  });

  it('a repeated node, mixed dimensions and a rough kernel are refused by name', () => {
    expect(() => solveStencil({ nodes: [...STAR, [1, 0]], operator: 'dx' })).toThrow(
      /Node 2 is listed twice/,
    );
    expect(() => solveStencil({ nodes: [...STAR, [1]], operator: 'dx' })).toThrow(/Node 6 has 1 coord/);
    expect(() => solveStencil({ nodes: STAR, operator: 'biharmonic' })).toThrow(/Raise its power/);
    expect(() => solveStencil({ nodes: STAR, operator: 'laplacain' })).toThrow(/Did you mean "laplacian"/);
  });
});
