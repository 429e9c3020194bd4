import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { monomialCount, monomials } from '../methods/polynomials';
import { readStencil, solveStencil } from '../methods/single-stencil';
import { relativeGap } from '../methods/testing';
import { dot } from '../linalg/vectors';
import { seededRandom } from '../random';
import { gridPoints, haltonPoints, nearCurves } from './classical';
import { extremalPolynomial, growthFunctions, growthOf, weightedNorm } from './growth';
import { monomialsAt } from './interpolant';
import { pivotsOf } from './pivots';

const laplacianOn = (nodes, degree = 2) => readStencil({ nodes, operator: 'laplacian', method: { degree } });
const H32 = haltonPoints(32);
const block = (dimension) =>
  gridPoints(dimension, 4 * dimension).filter((node) => node.every((x) => Math.abs(x) <= 2));

function randomNodes(count, random) {
  return Array.from({ length: count }, (_, j) => [0, 1].map(() => j && 2 * random() - 1));
}

describe('the growth function', () => {
  it('of the five-point star is 4 at order 4 and infinite at order 5', () => {
    const [, fourth, fifth, ...rest] = growthFunctions(laplacianOn(gridPoints(2, 1)));
    expect(fourth.value).toBeCloseTo(4, 9);
    expect([fifth.value, rest]).toEqual([Infinity, []]);
  });

  it('of 32 Halton points has its regression values up to order 8', () => {
    const values = growthFunctions(laplacianOn(H32)).map(({ value }) => value);
    [1.414564, 0.825774, 1.002433, 1.168764, 3.07537].forEach((known, k) =>
      expect(values[k]).toBeCloseTo(known, 5),
    );
    expect(values[5]).toBe(Infinity);
  });

  it('jumps at order 5 near three lines, and is huge but finite at order 7', () => {
    const own = laplacianOn(nearCurves('lines'));
    expect(Math.abs(growthOf(own, 4).value / 0.90008 - 1)).toBeLessThan(0.01);
    expect(Math.abs(growthOf(own, 5).value / 2.029e5 - 1)).toBeLessThan(0.01);
    expect(Math.abs(growthOf(own, 7).value / 2.6e11 - 1)).toBeLessThan(0.05);
  });

  it('is attained by its extremal polynomial, which proves it least, and scales as h^(q−2)', () => {
    fc.assert(
      fc.property(fc.nat(), fc.integer({ min: 3, max: 7 }), fc.boolean(), (seed, order, onGrid) => {
        const random = seededRandom(seed);
        const nodes = onGrid
          ? gridPoints(2, 18).filter((_, j) => j < 25 || random() < 0.8)
          : randomNodes(45, random);
        const own = laplacianOn(nodes);
        const { value } = growthOf(own, order);
        fc.pre(value < Infinity);
        const radius = Math.max(...nodes.map((node) => Math.hypot(...node)));
        const [list, p] = [monomials(2, order - 1), extremalPolynomial(own, order)];
        for (const [x, y] of nodes) {
          const unit = [x / radius, y / radius];
          expect(Math.abs(dot(p, monomialsAt(list, unit)))).toBeLessThan(
            Math.hypot(...unit) ** order + 1e-10,
          );
        }
        expect((2 * (p[3] + p[5]) * radius ** (order - 2)) / value).toBeCloseTo(1, 7);
        const small = laplacianOn(nodes.map((node) => node.map((x) => x / 1000)));
        expect((growthOf(small, order).value * 1000 ** (order - 2)) / value).toBeCloseTo(1, 7);
      }),
      { seed: 1, numRuns: 40 },
    );
  });
});

describe.each(['qr', 'l1'])('%s selection on a grid', (selection) => {
  const weightsOn = (nodes, degree) =>
    solveStencil({ nodes, operator: 'laplacian', method: { selection, degree } }).weights;
  const cross = (nodes, arms) =>
    nodes.map((node) => (node.filter(Boolean).length > 1 ? 0 : (arms[Math.hypot(...node)] ?? 0)));

  it.each([
    [2, 3, [-4, 1]],
    [2, 4, [-4, 1]],
    [2, 5, [-5, 4 / 3, -1 / 12]],
    [2, 6, [-5, 4 / 3, -1 / 12]],
    [3, 3, [-6, 1]],
    [3, 4, [-6, 1]],
  ])('gives the classical cross in %iD at order %i, and nothing else', (dimension, order, arms) => {
    const nodes = block(dimension);
    const [weights, expected] = [weightsOn(nodes, order - 1), cross(nodes, arms)];
    expect(relativeGap(weights, expected)).toBeLessThan(1e-11);
    expect(weights.map(Boolean)).toEqual(expected.map(Boolean));
  });

  it('cannot reach order 7 on 5 × 5 nodes', () => {
    expect(() => weightsOn(block(2), 6)).toThrow(/No weights/);
  });

  it('reaches order 6 with a node very near the centre', () => {
    const nodes = [...H32, [1e-3, 4e-4]];
    const weights = weightsOn(nodes, 5);
    const apply = (f) => nodes.reduce((sum, [x, y], j) => sum + weights[j] * f(x, y), 0);
    expect(apply((x, y) => (1 + x + 2 * y) ** 5)).toBeCloseTo(100, 6);
  });
});

describe('pivoted QR', () => {
  const THIRD = [22, 25, 1, 13, 10];
  const FOURTH = [...THIRD, 14, 2, 29, 6];
  const ascending = (list) => list.toSorted((a, b) => a - b);

  it.each([
    [3, THIRD, [-56.2463, 1.59104, 0.74413, 0.44493, 2.3079]],
    [4, FOURTH, [-47.46765, 0.97956, 0.35448, 0.23933, 2.9704]],
    [5, [...FOURTH, 21, 19, 5, 4, 28], [-62.56914, 1.65571, 0.62074, 0.24292, 3.2783]],
  ])('on 32 Halton points has its regression values at order %i', (order, kept, known) => {
    const {
      picked,
      factor,
      steps,
      rivals: [qr, , l2],
    } = pivotsOf(laplacianOn(H32, order - 1), true);
    expect(ascending(picked)).toEqual(ascending(kept));
    [qr.weights[0], qr.sum, qr.length, l2.length, factor].forEach((value, k) =>
      expect(Math.abs(value - known[k])).toBeLessThan(1e-4),
    );
    picked.forEach((node, k) => expect(steps[k].merits[node]).toBe(Math.max(...steps[k].merits)));
    expect(steps.at(-1).unmet).toBeLessThan(1e-12);
  });

  it.each([3, 4, 5])(
    'obeys the bounds of Davydov (2019) on 200 random sets, and is nearly minimal at order %i',
    (order) => {
      const random = seededRandom(order);
      const count = 3 * monomialCount(2, order - 1);
      const ratios = Array.from({ length: 200 }, () => {
        const nodes = randomNodes(count, random);
        const own = laplacianOn(nodes, order - 1);
        const {
          factor,
          rivals: [qr, l1, l2],
        } = pivotsOf(own, true);
        const slack = 1 + 1e-9;
        expect(l2.length).toBeLessThan(slack * l1.sum);
        expect(l1.sum).toBeLessThan(slack * Math.sqrt(count) * l2.length);
        expect(qr.length).toBeLessThan(slack * factor * l2.length);
        const kept = growthOf(laplacianOn(nodes.filter((_, j) => qr.weights[j])), order).value;
        expect(kept).toBeLessThan(slack * Math.sqrt(qr.size) * factor * l1.sum);
        const blind = solveStencil({
          nodes,
          operator: 'laplacian',
          method: { selection: 'qr', degree: order - 1, distanceWeighting: false },
        });
        return [qr.sum / l1.sum, weightedNorm(own, blind.weights, order, 1) / l1.sum];
      });
      const median = (k) => ascending(ratios.map((pair) => pair[k]))[100];
      expect(median(0)).toBeGreaterThanOrEqual(1);
      expect(median(0)).toBeLessThan(1.5);
      expect(median(1)).toBeGreaterThan(1.5);
    },
  );
});
