import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { pointAt } from '../geometry/vector';
import { multiply } from '../linalg/sparse';
import { maxAbs } from '../linalg/vectors';
import { planRun, runNodes } from '../pipeline/run';
import { Stages } from '../pipeline/stages';
import { ball, box, disc, minus, polygon, solve, SQUARE, union } from '../testing';
import { drawnShape } from '../testing-shapes/testing';

const SMOOTH = { exact: 'sin(3x + 0.4) cos(2y - 0.3) + exp(x/2)' };
const holed = (center = [0.3, 0.1]) => minus(disc(), disc(0.3, center, { name: 'hole' }));
const run = (scene, method = {}, control = {}) =>
  solve(
    { problem: SMOOTH, nodes: { count: 800 }, ...scene, method: { type: 'unfitted', ...method } },
    control,
  );
const fieldOf = ({ solution }, name) => solution.fields.find((field) => field.name === name).values;

async function nodesOf(domain, nodes, method = {}) {
  const stages = new Stages();
  return runNodes(await planRun({ domain, nodes, method: { type: 'unfitted', ...method } }, stages), stages);
}

describe.each(['lm2', 'lm1'])('%s', (multipliers) => {
  test('the defaults solve mixed data on a disc with a hole', async () => {
    const scene = { domain: holed(), nodes: undefined, boundary: [{ on: 'hole', type: 'neumann' }] };
    const { nodes, solution, warnings } = await run(scene, { multipliers });
    expect(Math.abs(nodes.count / 3000 - 1)).toBeLessThan(0.05);
    expect(solution.error.max).toBeLessThan(1e-4);
    expect(warnings).toEqual([]);
  });

  test('fluxes all round are solved with mean zero in each part, or their imbalance is stated', async () => {
    const scene = { domain: union(disc(0.5), disc(0.5, [1.5, 0])), boundary: [{ type: 'neumann' }] };
    const balanced = await run(scene, { multipliers });
    expect(balanced.solution.error.max).toBeLessThan(1e-3);
    expect(balanced.warnings).toEqual([]);
    const { warnings } = await run({ ...scene, domain: SQUARE, problem: { source: 2 } }, { multipliers });
    expect(Math.abs(Number(/add up to ([\d.]+)\. /.exec(warnings[0].message)[1]) / 2 - 1)).toBeLessThan(0.05);
  });

  test('a quadratic is reproduced in a hollow block with all three kinds of condition', async () => {
    const { solution } = await run(
      {
        domain: minus(box([-1, -1, -1], [1, 1, 1]), ball(0.4, [0.1, 0, 0], { name: 'void' })),
        problem: { exact: 'x^2 + y z - 2z^2' },
        boundary: [
          { on: 'void', type: 'neumann' },
          { where: 'z > 0', type: 'robin', a: 2, b: 0.5 },
        ],
      },
      { multipliers },
    );
    expect(solution.error.max).toBeLessThan(1e-7);
  });
});

test('LM2 keeps its residual to the constrained nodes, and LM1 spreads a smaller one', async () => {
  const [lm2, lm1] = [await run({ domain: disc() }), await run({ domain: disc() }, { multipliers: 'lm1' })];
  const deep = (result) =>
    fieldOf(result, 'residual').filter((_, i) => Math.hypot(...pointAt(result.nodes.positions, i)) < 0.6);
  expect(maxAbs(deep(lm2))).toBeLessThan(1e-8);
  expect(maxAbs(deep(lm1))).toBeGreaterThan(1e-5);
  expect(Math.hypot(...fieldOf(lm1, 'residual'))).toBeLessThan(Math.hypot(...fieldOf(lm2, 'residual')));
  const { matrix, right } = await lm2.solution.system();
  const [u, multiplier] = [fieldOf(lm2, 'u'), fieldOf(lm2, 'multiplier')];
  const x = [
    ...Array.from(lm2.nodes.interior, (i) => u[i]),
    ...Array.from(lm2.nodes.boundary, (i) => multiplier[i]),
  ];
  expect(maxAbs(multiply(matrix, x).map((value, k) => value - right[k]))).toBeLessThan(1e-10);
});

test.each([1, 2])('drawn shape %i is solved with fluxes on most of its boundary', async (seed) => {
  const boundary = [{ on: 'outline', where: 'x < 0' }, { type: 'neumann' }];
  expect((await run({ ...drawnShape(seed), boundary })).solution.error.max).toBeLessThan(1e-3);
});

test('a sharp tip keeps only the constraints that its nodes can follow', async () => {
  const { solution, nodes } = await run({ domain: polygon([0, 0], [3, 0.1], [0, 0.4]) });
  const inTip = (some) => some.filter((i) => nodes.positions[3 * i] > 2.8).length;
  expect(inTip(nodes.boundary)).toBeLessThanOrEqual(inTip(nodes.interior) + 2);
  expect(solution.error.max).toBeLessThan(1e-3);
});

test('a lattice beside flat walls keeps its degree', async () => {
  const scene = {
    domain: box([0, 0, 0], [1, 1, 1]),
    problem: { exact: 'x^4 + y z^3' },
    nodes: { count: 900 },
  };
  const { solution, warnings } = await run(scene, { cloud: 'lattice', degree: 4 });
  expect(solution.error.max).toBeLessThan(1e-8);
  expect(warnings).toEqual([]);
});

test.each([
  [1e-6, 0],
  [1e6, 0],
  [1, 2e6],
])('the error is the same at scale %d and offset %d', async (size, shift) => {
  const errorAt = async (s, c) => {
    const exact = `sin(3(x - ${c})/${s}) cos(2y/${s})`;
    const scene = {
      domain: disc(s, [c, 0]),
      problem: { exact },
      boundary: [{ where: 'ny > 0.5', type: 'neumann' }],
    };
    return (await run(scene)).solution.quantities.relativeError;
  };
  expect(Math.abs(Math.log((await errorAt(size, shift)) / (await errorAt(1, 0))))).toBeLessThan(Math.log(3));
});

describe('the cloud', () => {
  const WINDOW = { min: [-1.5, -1.5, 0], max: [1.5, 1.5, 0] };
  const all = ({ nodes, idle }) => {
    const outside = idle(WINDOW);
    const points = Array.from({ length: outside.length / 3 }, (_, i) => pointAt(outside, i));
    return new Set(
      [...points, ...Array.from(nodes.interior, (i) => pointAt(nodes.positions, i))].map(String),
    );
  };

  test.each([
    ['the default count', {}, {}],
    [
      'a generator in a fixed box',
      { generator: 'poisson-disc', spacing: 0.07 },
      {
        cloudBox: [
          [-1.2, -1.2],
          [1.2, 1.2],
        ],
      },
    ],
  ])('stays where it is when the hole moves, with %s', async (_, nodes, method) => {
    const [before, after] = [
      all(await nodesOf(holed(), nodes, method)),
      all(await nodesOf(holed([-0.41, 0.2]), nodes, method)),
    ];
    // A node that touches the boundary is neither idle nor in use.
    expect([...after].filter((point) => !before.has(point)).length).toBeLessThanOrEqual(2);
    expect(Math.abs(after.size - before.size)).toBeLessThanOrEqual(2);
  });

  test('meets any count within 5%', async () => {
    const domains = fc.constantFrom(
      holed(),
      SQUARE,
      box([0, 0], [5, 0.3]),
      ball(),
      box([0, 0, 0], [1, 2, 0.5]),
    );
    const holds = async (domain, count, generator) =>
      Math.abs((await nodesOf(domain, { count, generator })).nodes.count / count - 1) <= 0.05;
    const generators = fc.constantFrom(undefined, undefined, 'halton');
    await fc.assert(fc.asyncProperty(domains, fc.integer({ min: 150, max: 1500 }), generators, holds), {
      seed: 1,
      numRuns: 12,
    });
  });

  test('follows a spacing that varies', async () => {
    const { nodes } = await nodesOf(SQUARE, { spacing: '0.02 + 0.06x' });
    expect(nodes.interior.filter((i) => nodes.positions[3 * i] < 0.5).length).toBeGreaterThan(
      0.7 * nodes.interior.length,
    );
  });
});

test('a new source reuses the factorisation', async () => {
  const cache = new Map();
  await run({ domain: disc(), problem: { source: 1 } }, {}, { cache });
  const system = cache.get('system');
  const { solution } = await run({ domain: disc(), problem: { source: 4 } }, {}, { cache });
  expect(cache.get('system')).toBe(system);
  expect(solution.quantities.max).toBeCloseTo(1, 2);
});

test.each([
  [{ problem: { type: 'heat' } }, {}, 'method.type', /only the Poisson/],
  [{ nodes: { spacing: 0.9 } }, {}, 'nodes.spacing', /too coarse/],
  [
    {},
    {
      cloudBox: [
        [0, 0],
        [1, 1],
      ],
    },
    'method.cloudBox',
    /reaches outside/,
  ],
])('%j %j is refused', async (scene, method, path, message) => {
  await expect(run({ domain: disc(), ...scene }, method)).rejects.toMatchObject({
    message: expect.stringMatching(message),
    details: { path },
  });
});
