import { describe, expect, test } from 'vitest';
import { ball, box, disc, L_SHAPE, minus, NOTCH, PLATE, solve, SQUARE, union } from '../../testing';

const SEEDS = [1, 2, 3];
const MIXED = [
  { on: 'hole', type: 'neumann' },
  { where: 'x > 0.3', type: 'robin', a: 2, b: 0.5 },
];

/** The least-squares slope of log error against log spacing. */
async function order(scene, spacings, seed) {
  const points = [];
  for (const spacing of spacings) {
    const { solution } = await solve({ ...scene, nodes: { spacing, seed } });
    points.push([Math.log(spacing), Math.log(solution.error.rms)]);
  }
  const mean = (f) => points.reduce((sum, point) => sum + f(point), 0) / points.length;
  const [x, y] = [mean((p) => p[0]), mean((p) => p[1])];
  return mean((p) => (p[0] - x) * (p[1] - y)) / mean((p) => (p[0] - x) ** 2);
}

describe.each([
  [2, 1.7],
  [4, 3.5],
])('degree %i converges at order %f or more', (degree, least) => {
  test.each([
    ['Dirichlet', []],
    ['mixed', MIXED],
  ])('on a box with a round hole, %s', async (_, boundary) => {
    const scene = {
      domain: PLATE,
      method: { degree },
      problem: { exact: 'sin(2x + 0.4) cos(3y - 0.3)' },
      boundary,
    };
    for (const seed of SEEDS)
      expect(await order(scene, [0.08, 0.04, 0.025, 0.0125], seed)).toBeGreaterThan(least);
  });

  test.each([
    ['Dirichlet', []],
    ['mixed', [{ where: 'z > 0.5', type: 'neumann' }, MIXED[1]]],
  ])('in a ball, %s', async (_, boundary) => {
    const scene = {
      domain: ball(),
      method: { degree },
      problem: { exact: 'sin(2x + 0.4) cos(1.5y - 0.3) exp(z)' },
      boundary,
    };
    for (const seed of SEEDS)
      expect(await order(scene, degree === 2 ? [0.13, 0.09, 0.06] : [0.11, 0.06], seed)).toBeGreaterThan(
        least,
      );
  });
});

test.each([
  [2, [4e-2, 1e-2, 3e-3]],
  [4, [3e-4, 3e-5, 2e-6]],
])('Robin data on the L stay within their bounds at degree %i', async (degree, bounds) => {
  for (const seed of SEEDS) {
    for (const [k, spacing] of [0.05, 0.025, 0.0125].entries()) {
      const problem = { exact: '1 + sin(3x + 0.4) cos(2y - 0.3)' };
      const { solution } = await solve({
        domain: L_SHAPE,
        nodes: { spacing, seed },
        method: { degree },
        problem,
        boundary: [{ type: 'robin' }],
      });
      expect(solution.error.rms).toBeLessThan(bounds[k]);
    }
  }
});

describe('with flux conditions all round', () => {
  const boundary = [{ type: 'neumann' }];

  test.each([
    [2, 4e-2],
    [4, 1e-3],
  ])('degree %i has an error below %f and mean zero', async (degree, bound) => {
    for (const seed of SEEDS) {
      const { solution, warnings } = await solve({
        domain: SQUARE,
        nodes: { spacing: 0.05, seed },
        method: { degree },
        problem: { exact: 'cos(pi x) cos(pi y)' },
        boundary,
      });
      expect(solution.error.max).toBeLessThan(bound);
      expect(solution.quantities.mean).toBeCloseTo(0, 12);
      expect(warnings).toEqual([]);
    }
  });

  test('an imbalance is stated', async () => {
    const { warnings } = await solve({
      domain: box([0, 0], [2, 1]),
      nodes: { count: 2000 },
      problem: { source: 1.5 },
      boundary,
    });
    expect(
      Number(/add up to ([\d.]+)\. The result is for the source minus 1.5\./.exec(warnings[0].message)![1]),
    ).toBeCloseTo(3, 1);
  });

  test('each separate part floats by itself', async () => {
    const domain = union(disc(1, [0, 0], { name: 'held' }), disc(0.7, [2, 0]), box([3, 0], [4, 1]));
    const { solution } = await solve({
      domain,
      nodes: { count: 1500 },
      problem: { exact: 'x^2 + 3y' },
      boundary: [{ on: 'held' }, ...boundary],
    });
    expect(solution.error.max).toBeLessThan(1e-8);
  });
});

test('typed data have the signs of −Δu = f, with the normal pointing into a hole', async () => {
  // u = 1 − r² on an annulus: f = 4, and ∂u/∂n = +2r on the hole.
  const domain = minus(disc(), disc(0.4, [0, 0], { name: 'hole' }));
  const { nodes, solution } = await solve({
    domain,
    nodes: { count: 800 },
    problem: { source: 4 },
    boundary: [{ on: 'hole', type: 'neumann', value: 0.8 }],
  });
  solution.fields[0].values.forEach((u, i) =>
    expect(u).toBeCloseTo(1 - nodes.positions[3 * i] ** 2 - nodes.positions[3 * i + 1] ** 2, 8),
  );
});

test("on a cube's edges each face keeps its own condition", async () => {
  const boundary = [
    { on: 'left', value: 0 },
    { where: 'x > 0.999', type: 'neumann', value: 2 },
    { type: 'neumann', value: 0 },
  ];
  const { nodes, solution } = await solve({
    domain: box([0, 0, 0], [1, 1, 1]),
    nodes: { count: 1500 },
    boundary,
  });
  solution.fields[0].values.forEach((u, i) => expect(u).toBeCloseTo(2 * nodes.positions[3 * i], 7));
});

test('no stencil reaches across a notch', async () => {
  const { nodes, solution } = await solve({
    domain: NOTCH,
    nodes: { spacing: 0.05 },
    problem: { source: 1 },
  });
  const { starts, indices } = solution.operators[0].matrix;
  const side = (i) => (nodes.positions[3 * i + 1] > 0.5 ? Math.sign(nodes.positions[3 * i] - 0.5) : 0);
  for (const i of nodes.interior)
    for (const j of indices.subarray(starts[i], starts[i + 1])) expect(side(i) * side(j)).not.toBe(-1);
});

test.each([2, 3])(
  'the relative error in %iD survives scaling by 1e±6 and a shift of 1e6 diameters',
  async (dimension) => {
    const errorOf = async (size, shift) => {
      const at = (value) => new Array(dimension).fill(shift + size * value);
      const domain = minus(box(at(-1), at(1)), disc(0.5 * size, at(0.1), { name: 'hole' }));
      const problem = { exact: `sin(2(x - ${shift})/${size}) cos((y - ${shift})/${size})` };
      return (await solve({ domain, nodes: { count: 1500 }, problem, boundary: [MIXED[0]] })).solution.error
        .rms;
    };
    const reference = await errorOf(1, 0);
    for (const [size, shift] of [
      [1e-6, 0],
      [1e6, 0],
      [1, 3e6],
    ])
      expect(Math.abs(Math.log((await errorOf(size, shift)) / reference))).toBeLessThan(Math.log(3));
  },
);

test.each([
  [{ on: 'hol' }, 'Did you mean "hole"?'],
  [{ type: 'outflow' }, 'not a condition for this equation'],
  [{ type: 'robin', a: 0, b: 0 }, 'Both a and b are 0'],
  [{ type: 'neumann', a: 1 }, 'has no "a"'],
  [{ value: [1, 2] }, 'not a list'],
  [{ value: 'sqrt(x)' }, 'undefined at'],
])('the rule %j is refused', async (rule, words) => {
  await expect(solve({ domain: PLATE, nodes: { count: 300 }, boundary: [rule] })).rejects.toThrow(words);
});

test('a rule that takes no node is pointed out', async () => {
  const { warnings } = await solve({
    domain: PLATE,
    nodes: { count: 300 },
    boundary: [{ value: 1 }, { on: 'hole', value: 2 }],
  });
  expect(warnings).toMatchObject([{ path: 'boundary.1' }]);
});
