import { describe, expect, test } from 'vitest';
import { multiply } from '../../linalg/sparse';
import { solve } from '../../testing';
import { offsetsOf } from '../testing';
import { patchWeights } from './patch-weights';
import { patchesBehind } from './record';
import { compactScene, fittedOrder, maxErrorOf } from './testing';

// Arefian and Mirzaei (2022). Their errors are only plotted, so those here are regression values.

/** The weights c and c̃ of the Laplacian at the origin. */
function compactWeights(dimension, power, degree, members, ring, radius) {
  const { blocks, hermite } = patchWeights({
    basis: { dimension, kernel: 'phs', values: { power }, degree },
    ingredients: [{ result: 0, operator: 'laplacian' }],
    size: 1,
    counts: Int32Array.of(members.length, ring.length, 1),
    points: offsetsOf([...members, ...ring, [0]]),
    factors: Float64Array.of(1),
    radii: Float64Array.of(radius),
    epsilons: Float64Array.of(0),
  });
  return [...blocks[0].subarray(0, members.length), ...hermite];
}

const near = (values, digits) => values.map((value) => expect.closeTo(value, digits));

test("three nodes on a line give Padé's scheme", () => {
  expect(compactWeights(1, 9, 4, [[-1], [0], [1]], [[-1], [1]], 1)).toEqual(
    near([1.2, -2.4, 1.2, -0.1, -0.1], 9),
  );
});

test.each([1, 1e-3])('on a 3 × 3 grid of spacing %f, c scales with 1 / h² and c̃ not at all', (h) => {
  const edges = [
    [h, 0],
    [-h, 0],
    [0, h],
    [0, -h],
  ];
  const corners = [
    [h, h],
    [-h, h],
    [h, -h],
    [-h, -h],
  ];
  const weights = compactWeights(2, 7, 3, [[0, 0], ...edges, ...corners], edges, 1.5 * h);
  const four = (value) => [value, value, value, value];
  expect(weights.map((w, k) => (k < 9 ? w * h * h : w))).toEqual(
    near([-5.074204373, ...four(0.963012046), ...four(0.305539047), ...four(-0.143522535)], 7),
  );
});

const SMOOTH = { weight: 'smooth' };
const NEAREST = { weight: 'nearest' };
const HFD = { type: 'rbf-hfd' };

describe('on 1,600 Halton nodes', () => {
  const control = { cache: new Map() };

  test.each([SMOOTH, { weight: 'equal' }, NEAREST, HFD])('%o is exact for a cubic', async (method) => {
    const { nodes, solution } = await solve(compactScene(40, method), control);
    const { matrix } = solution.operators[0];
    const at = (f) => nodes.spacing.map((_, i) => f(nodes.positions[3 * i], nodes.positions[3 * i + 1]));
    const laplacian = at((x, y) => 6 * x + 4 * y - 2);
    const own = multiply(
      matrix,
      at((x, y) => x ** 3 + 2 * x * x * y - y * y + x),
    );
    const lent = multiply(patchesBehind(matrix)!.hermite!.matrix, laplacian);
    expect(
      Math.max(...Array.from(nodes.interior, (i) => Math.abs(own[i] + lent[i] - laplacian[i]))),
    ).toBeLessThan(1e-8);
  });

  test.each([
    [SMOOTH, 100, 95.4],
    [NEAREST, 100, 45.6],
    [HFD, 1444, 45.6],
  ])('%o takes %i factorisations for %f entries per row', async (method, factorisations, perRow) => {
    const { effort } = await solve(compactScene(40, method), control);
    expect(effort.factorisations).toBe(factorisations);
    expect(effort.nonzeros / 1444).toBeCloseTo(perRow, 1);
  });

  test.each([
    [SMOOTH, 2.83e-3],
    [NEAREST, 3.21e-3],
    [HFD, 5.42e-3],
  ])('%o errs by %f with Neumann data on top and bottom', async (method, reference) => {
    const boundary = [{ where: 'abs(y - 0.5) > 0.4999 and abs(x - 0.5) < 0.4999', type: 'neumann' }];
    expect((await maxErrorOf(compactScene(40, method, { boundary }), control)) / reference).toBeCloseTo(1, 1);
  });

  test('a Hermite radius of 0.6 makes 64 equations vanish, which are marked, and the remedy works', async () => {
    const error = await solve(compactScene(40, { hermiteRadius: 0.6 }), control).catch((thrown) => thrown);
    expect(error.message).toMatch(/vanishes at 64 nodes/);
    expect(error.details.marks).toHaveLength(3 * 64);
    const hermiteRadius = error.details.remedy.set['method.hermiteRadius'];
    expect(await maxErrorOf(compactScene(40, { hermiteRadius }), control)).toBeLessThan(1e-3);
  });

  test('the condition number is far larger without scaling', async () => {
    const worst = async (patchScaling) => {
      const { solution } = await solve(compactScene(40, { patchScaling }), control);
      return Math.max(...patchesBehind(solution.operators[0].matrix)!.conditions!);
    };
    expect((await worst(false)) / (await worst(true))).toBeGreaterThan(1e3);
  });
});

test('r⁴ log r is refused, as its Δ² is infinite at a node', async () => {
  await expect(solve(compactScene(20, { power: 4 }))).rejects.toThrow('four derivatives');
});

describe('with Dirichlet data', () => {
  const SIDES = [20, 28, 40, 56, 80];
  const caches = SIDES.map(() => new Map());

  test.each([
    [{ power: 5 }, [1.44e-3, 3.39e-3, 9.55e-4, 1.74e-4, 4.92e-5]],
    [{ power: 6 }, [1.68e-3, 1.8e-3, 1.44e-4, 1.12e-4, 3.23e-5]],
    [{ power: 7 }, [1.73e-3, 8.26e-4, 7.23e-5, 5.67e-5, 1.16e-5]],
    [{ power: 8 }, [1.79e-3, 4.07e-4, 6.06e-5, 2.63e-5, 6.59e-6]],
    [{ power: 9 }, [1.52e-3, 9.51e-4, 3.42e-5, 5.45e-6, 2.77e-6]],
    [{ power: 7, ...NEAREST }, [1.24e-3, 1.21e-3, 6.24e-4, 6.33e-5, 8.87e-6]],
    [{ power: 7, hermiteRadius: 1 }, [2.45e-3, 1.27e-3, 2.62e-4, 5.63e-5, 2.05e-5]],
    [{ power: 7, ...HFD }, [4.53e-4, 1.67e-4, 4.95e-5, 1.68e-5]],
  ])('%o has its regression errors, which fall at about half the power', async (method, references) => {
    const errors = [];
    // ALL_SIZES=1 runs every row to its end, which takes a quarter of a minute.
    const whole = process.env.ALL_SIZES || 'weight' in method;
    for (const [k, reference] of references.slice(0, whole ? 5 : 2).entries()) {
      errors.push(await maxErrorOf(compactScene(SIDES[k], method), { cache: caches[k] }));
      expect(Math.abs(errors[k] / reference - 1)).toBeLessThan(0.1);
    }
    if (whole)
      expect(fittedOrder(SIDES.slice(0, errors.length), errors)).toBeGreaterThan(method.power / 2 - 0.5);
  });
});
