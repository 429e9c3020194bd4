import { describe, expect, test } from 'vitest';
import { METHODS } from '..';
import { problemOf } from '../../problems';
import { ball, box, disc, minus, solve, SQUARE, union } from '../../testing';
import { drawnScenes, peakGrowth } from '../../time/testing';
import { refusalOf } from '../suitability';
import { describeCover, describePatches } from './report';
import { maxErrorOf, OFF_CENTRE_HOLE } from './testing';

const WAVY = { exact: 'sin(3x + 0.4) cos(4y - 0.3)' };
const TYPES = ['rbf-pum', 'd-rbf-pu', 'compact-pu', 'rbf-hfd', 'global'];
const WEIGHTS = ['equal', 'nearest'].map((weight) => ({ type: 'd-rbf-pu', weight }));
const HOLED = { domain: OFF_CENTRE_HOLE, problem: WAVY };
const SMALL = { ...HOLED, nodes: { count: 400 } };

describe('with its defaults', () => {
  const cache = new Map();

  test.each([...WEIGHTS, ...TYPES.map((type) => ({ type }))])(
    '%o errs by less than 1e-3 on a disc with a hole',
    async (method) => {
      const boundary = [{ on: 'hole', type: 'neumann' }];
      const { nodes, solution, warnings } = await solve({ ...HOLED, method, boundary }, { cache });
      expect(nodes.count / (method.type === 'global' ? 800 : 3000)).toBeCloseTo(1, 1);
      expect(solution.error.max).toBeLessThan(1e-3);
      expect(warnings).toEqual([]);
    },
  );

  test.each(TYPES)('%s is no worse than RBF-FD on a mixed problem in a hollow ball', async (type) => {
    const scene = {
      domain: minus(ball(), ball(0.3, [0.3, 0, 0])),
      nodes: { count: 600 },
      problem: { exact: 'sin(x + 0.4) cos(y - 0.3) exp(z / 2)' },
      boundary: [{ where: 'x > 0.3', type: 'neumann' }],
    };
    const usual = await maxErrorOf(scene, { cache });
    expect(usual).toBeLessThan(0.02);
    expect(await maxErrorOf({ ...scene, method: { type } }, { cache })).toBeLessThan(usual);
  });

  test.each(TYPES)('%s keeps a jump across a thin slit, on graded nodes', async (type) => {
    const error = await maxErrorOf(
      {
        domain: minus(SQUARE, box([0.498, 0.3], [0.502, 1.1], { name: 'slit' })),
        nodes: { count: 700, spacing: '1 + 2x' },
        method: { type },
        problem: { exact: '((x-0.5)^2 + (y-0.3)^2)^2.25 cos(4.5 atan2(x - 0.5, 0.3 - y) + 1)' },
        boundary: [{ on: 'slit', type: 'neumann' }],
      },
      { cache },
    );
    expect(error).toBeLessThan(1e-3);
  });

  test.each(TYPES)('%s solves on two separate parts with flux conditions all round', async (type) => {
    const { solution, warnings } = await solve({
      domain: union(disc(0.5), disc(0.5, [1.3, 0])),
      nodes: { count: 400 },
      method: { type },
      problem: { exact: 'sin(2x) cos(y)' },
      boundary: [{ type: 'neumann' }],
    });
    expect(solution.error.max).toBeLessThan(1e-3);
    expect(warnings).toEqual([]);
  });
});

test('a grid of patches takes in the ghosts beyond its rim', async () => {
  const method = { type: 'rbf-pum', patchesPerSide: 5, overlap: 0.1 };
  const scene = { domain: SQUARE, nodes: { count: 500 }, problem: WAVY, boundary: [{ type: 'robin' }] };
  expect(await maxErrorOf({ ...scene, method })).toBeLessThan(0.02);
});

test('a compact formula states the true imbalance of flux and source', async () => {
  const scene = {
    domain: SQUARE,
    nodes: { count: 400 },
    problem: { source: 2 },
    boundary: [{ type: 'neumann' }],
  };
  const { warnings } = await solve({ ...scene, method: { type: 'compact-pu' } });
  expect(warnings[0].message).toMatch(/source minus 2\.$/);
});

test.each(['rbf-pum', 'compact-pu'])(
  '%s is as accurate on a tiny domain far from the origin',
  async (type) => {
    const errorAt = (size, shift) =>
      maxErrorOf({
        domain: disc(size, [shift, 0]),
        nodes: { count: 400 },
        method: { type },
        problem: { exact: `sin(2 (x - ${shift}) / ${size}) cos(y / ${size})` },
      });
    expect((await errorAt(1e-6, 2)) / (await errorAt(1, 0))).toBeLessThan(3);
  },
);

describe.each(['rbf-pum', 'd-rbf-pu'])('%s in time', (type) => {
  test.each([
    [{ type: 'heat', exact: 'exp(-t) sin(3x) cos(2y)', endTime: 1 }, [{ type: 'neumann' }]],
    [{ type: 'advection', velocity: [1, 0.4], exact: 'sin(3(x - t)) cos(2(y - 0.4t))', endTime: 3 }, []],
  ])('follows the solution of %o', async (problem, boundary) => {
    expect(
      await maxErrorOf({ ...HOLED, nodes: { count: 600 }, method: { type }, problem, boundary }),
    ).toBeLessThan(1e-3);
  });

  test('keeps heat bounded beside sharp insulated holes', async () => {
    const { heat } = drawnScenes(51);
    expect(
      await peakGrowth({
        ...heat,
        nodes: { count: 1000 },
        problem: { ...heat.problem, endTime: 0.01 },
        method: { type },
      }),
    ).toBeLessThan(1.1);
  });
});

describe('bad settings', () => {
  test.each([
    ['compact-pu', 'heat'],
    ['rbf-hfd', 'advection'],
    ['global', 'heat'],
    ['d-rbf-pu', 'stokes'],
  ])('%s is refused for %s, with the reason that the page shows', async (id, type) => {
    const scene = { domain: SQUARE, method: { type: id }, problem: { type } };
    const message = refusalOf(
      METHODS.find((method) => method.id === id)!,
      problemOf(scene.problem),
      scene,
    );
    expect(message).toMatch(/ only /);
    await expect(solve(scene)).rejects.toMatchObject({
      message,
      details: { path: 'method.type', remedy: { set: { 'method.type': 'rbf-fd' } } },
    });
  });

  test.each([
    [{ type: 'rbf-pum', patchesPerSide: 5, overlap: -0.2 }, /^No patch covers \d+ nodes/, true],
    [{ type: 'd-rbf-pu', patchSize: 10 }, /10 nodes cannot carry its 15 polynomials/, true],
    [{ type: 'd-rbf-pu', overlap: 0 }, /overlap of at least 0.05/, false],
    [{ type: 'd-rbf-pu', patchesPerSide: 900 }, /far too many/, false],
  ])('%o is explained', async (method, message, marked) => {
    const error = await solve({ ...SMALL, method }).catch((thrown) => thrown);
    expect(error.message).toMatch(message);
    expect(error.details.marks?.length > 0).toBe(marked);
    expect(error.details.remedy).toBeDefined();
  });

  test('too many nodes for one patch are refused, naming the limit', async () => {
    await expect(solve({ ...HOLED, nodes: { count: 1e5 }, method: { type: 'global' } })).rejects.toThrow(
      'at most 2,000 nodes',
    );
    await expect(solve({ ...HOLED, method: { type: 'rbf-pum', patchesPerSide: 1 } })).rejects.toThrow(
      'more than 1,024 nodes',
    );
  });

  test('hopeless conditioning is marked', async () => {
    const method = { type: 'compact-pu', kernel: 'gaussian', shape: 0.02, degree: -1 };
    const notices = await solve({ ...SMALL, method }).then(({ warnings }) => warnings);
    expect(notices).toMatchObject([
      { message: expect.stringContaining('mostly round-off'), remedy: { label: 'Double ε' } },
    ]);
    expect(notices[0].marks.length).toBeGreaterThan(0);
  });
});

test.each(['rbf-fd', 'wls'])(
  '%s reports one factorisation per interior node, from the cache too',
  async (type) => {
    const cache = new Map();
    for (let run = 0; run < 2; run++) {
      const { nodes, effort } = await solve({ ...SMALL, method: { type } }, { cache });
      expect(effort).toEqual({ factorisations: nodes.interior.length, nonzeros: 31 * nodes.interior.length });
    }
  },
);

test("a node's patches share it, their weight functions pass through its weights, and the ring is the outer part", async () => {
  const result = await solve({ ...SMALL, method: { type: 'compact-pu' } });
  const { patches, along, hermiteRadius } = describePatches(result, result.nodes.interior[100])!;
  expect(patches.reduce((sum, { weight }) => sum + weight, 0)).toBeCloseTo(1, 12);
  for (const { weight, profile, members, centre, radii } of patches) {
    expect(profile!.weight[along.indexOf(0)]).toBeCloseTo(weight, 12);
    const ring = members.filter(({ hermite }) => hermite);
    const depths = ring.map(({ point }) => Math.hypot(point[0] - centre[0], point[1] - centre[1]) / radii[0]);
    expect(Math.min(...depths)).toBeGreaterThan(hermiteRadius!);
  }
  expect(describePatches(result, result.nodes.boundary[0])).toBeUndefined();
  expect(describeCover(result, [0, 0, 0])).toMatchObject({
    count: result.effort.factorisations,
    sizes: [50, 50],
  });
});
