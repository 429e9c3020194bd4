import { describe, expect, test } from 'vitest';
import { Stages } from '../../pipeline/stages';
import { runExperiment } from '../../pipeline/run';
import { ball, box, disc, orderBetween, solve, SQUARE, union } from '../../testing';
import { drawnShape } from '../../testing-shapes/testing';
import { BARE, beam, LAME, SCHEMES, square, tube } from './testing';

const errorOf = async (scene) => (await solve(scene)).solution.quantities.relativeError;
const CUBIC = { method: { degree: 3, stencilSize: 21 } };
const elasticTube = (problem, nodes) => tube({ material: 'elastic', exact: LAME, ...problem }, nodes, 8);

describe.each(SCHEMES)('the %s scheme', (discretisation) => {
  test('is exact for the cantilever at degree 3, unshifted or with the strip balanced', async () => {
    expect(await errorOf(beam({ discretisation, ...BARE, shift: 0 }, CUBIC))).toBeLessThan(1e-8);
    expect(await errorOf(beam({ discretisation }, CUBIC))).toBeLessThan(1e-8);
  });

  test('makes the cantilever 30% too soft with the bare shift', async () => {
    expect(await errorOf(beam({ discretisation, ...BARE }, CUBIC))).toBeCloseTo(0.3, 1);
  });

  test('gives Lamé’s tube on 1,350 nodes, ten times better with the strip balanced', async () => {
    const nodes = { count: 1350 };
    expect(await errorOf(elasticTube({ discretisation, ...BARE }, nodes))).toBeLessThan(6e-3);
    expect(await errorOf(elasticTube({ discretisation }, nodes))).toBeLessThan(2e-4);
  });
});

test('the default scheme converges at an order above 1.5 under a body force', async () => {
  const exact = ['sin(2x) cos(y)', 'exp(x y)'];
  const boundary = [{ where: 'x < 0', type: 'fixed' }, { type: 'traction' }];
  const [coarse, fine] = await Promise.all(
    [200, 1800].map((count) =>
      solve({ domain: disc(), nodes: { count }, problem: { type: 'mechanics', exact }, boundary }),
    ),
  );
  expect(orderBetween(coarse, fine)).toBeGreaterThan(1.5);
});

test.each([{ discretisation: 'direct', shift: 0 }, { fourthOrder: true }])(
  '%j is exact for the cantilever at degree 3',
  async (scheme) => {
    expect(await errorOf(beam(scheme, CUBIC))).toBeLessThan(1e-8);
  },
);

test('the composed matrix has 2.3 to 3.3 times the entries of the hybrid one', async () => {
  const [hybrid, composed] = await Promise.all(
    SCHEMES.map(
      async (discretisation) =>
        (await solve(elasticTube({ discretisation }, { count: 700 }))).solution.report.nonzeros,
    ),
  );
  expect(composed / hybrid).toBeGreaterThan(2.3);
  expect(composed / hybrid).toBeLessThan(3.3);
});

test.each([1, 2, 5, 6])('drawn shape %i follows a manufactured solution under tractions', async (seed) => {
  const { domain, nodes } = drawnShape(seed);
  const problem = { type: 'mechanics', exact: ['sin(x + y)', 'cos(x) y'] };
  const boundary = [{ where: 'x < -0.3', type: 'fixed' }, { type: 'traction' }];
  expect(await errorOf({ domain, nodes: { ...nodes, count: 800 }, problem, boundary })).toBeLessThan(0.02);
});

test.each([
  [1e-6, 2e11, 0],
  [1e6, 1e-3, 0],
  [1, 1, 1e6],
])(
  'a pulled sheet of size %d and modulus %d at %d stretches by Hooke’s law',
  async (size, youngsModulus, at) => {
    const scene = square(
      { plane: 'stress', youngsModulus },
      { type: 'traction', value: [0, youngsModulus / 100] },
    );
    const { solution } = await solve({
      ...scene,
      domain: box([at, at], [at + size, at + size], { name: 'square' }),
    });
    expect(solution.quantities.travel / size).toBeCloseTo(0.01, 7);
    expect(solution.quantities.imbalance).toBeLessThan(1e-6);
  },
);

test('a new load reuses the factorisation', async () => {
  const cache = new Map();
  await runExperiment(square({}, { type: 'pressure' }), new Stages({ cache }));
  const stages = new Stages({ cache });
  const { solution } = await runExperiment(square({}, { type: 'pressure', value: 2 }), stages);
  expect(stages.computed).toEqual([]);
  expect(solution.quantities.stress).toBeCloseTo(2, 9);
});

test('an elastic body follows a load that varies in time', async () => {
  const { solution } = await solve(
    square({ load: 't^2', endTime: 3, plane: 'stress' }, { type: 'pressure' }),
  );
  expect(solution.quantities).toMatchObject({ steps: 25, travel: expect.closeTo(9, 8) });
});

describe('bad input', () => {
  const body = (domain, boundary, problem = {}) =>
    solve({ domain, nodes: { count: 200 }, problem: { type: 'mechanics', ...problem }, boundary });

  test.each([
    ['no support', SQUARE, [], /body has no support/],
    ['one slipping side', SQUARE, [{ where: 'ny < -0.9', type: 'slip' }], /slide freely along \(1, 0\)/],
    ['a slipping rim', disc(1, [2, 3]), [{ type: 'slip' }], /turn freely about \(2, 3\)/],
    [
      'a loose part',
      union(SQUARE, box([2, 0], [3, 1])),
      [{ where: 'x < 0.5', type: 'fixed' }],
      /part at \(2.*no support/,
    ],
    ['three dimensions', ball(), [], /plane bodies/],
  ])('a body with %s is refused', (_, domain, boundary, message) =>
    expect(body(domain, boundary)).rejects.toThrow(message),
  );

  test.each([
    [{ gauge: [2, 2] }, /outside the body/],
    [{ timeStep: 1e-9 }, /limit is 100,000/],
    [{ load: '1/(t - 1)' }, /load factor is/],
    [{ poissonRatio: 0.5 }, /at most 0.499/],
  ])('%j is refused', (problem, message) =>
    expect(body(SQUARE, [{ type: 'fixed' }], problem)).rejects.toThrow(message),
  );

  test('a body without a load is offered its weight', async () => {
    const { warnings, solution } = await body(SQUARE, [{ type: 'fixed' }], { material: 'plastic' });
    expect(warnings).toMatchObject([{ remedy: { set: { 'problem.force': [0, -1] } } }]);
    expect(Object.values(solution.quantities).every(Number.isFinite)).toBe(true);
  });
});
