import { expect, test } from 'vitest';

import { Cancelled, InputError } from '../errors';
import { pointAt } from '../geometry/vector';
import { inlinePool } from '../pipeline/pool';
import { serveTasks, ThreadPool } from '../pipeline/thread-pool';
import type { Finished } from '../studies/trial';
import { ball, box, disc, minus, polygon, solve, SQUARE } from '../testing';
import { Expansion, Grid } from './expansion';

const HOT_INSIDE = [{ on: 'pipe', value: 1 }, { value: 0 }];

const annulus = (spread, more = {}, uncertainty = {}) => ({
  domain: minus(disc(), disc(0.4, [0, 0], { name: 'pipe' })),
  nodes: { spacing: 0.08 },
  method: { power: 3, degree: 4, stencilSize: 30 },
  problem: { source: 0 },
  boundary: HOT_INSIDE,
  uncertainty: {
    inputs: [{ shape: 'pipe', key: 'radius', deviation: spread }],
    probe: [0.7, 0],
    ...uncertainty,
  },
  ...more,
});

function exactly(f, degrees = [3]) {
  const grid = new Grid(degrees);
  return new Expansion(
    grid,
    grid.points.map((xi) => f(...xi)),
  );
}

const quantitiesOf = async (scene, control = {}) => (await solve(scene, control)).solution.quantities;
const fieldOf = ({ solution }, name) => solution.fields.find((field) => field.name === name).values;
const messagesOf = async (scene) => (await solve(scene)).warnings.map(({ message }) => message).join(' ');

test('conduction from a pipe of uncertain radius has the statistics of ln r / ln a, at the probe and at every place', async () => {
  const result = await solve(annulus(0.02, { nodes: { spacing: 0.04 } }));
  const { mean, deviation, solves } = result.solution.quantities;
  expect(Math.abs(mean - 0.38989)).toBeLessThan(2e-4);
  expect(Math.abs(deviation / 0.0213293 - 1)).toBeLessThan(0.005);
  expect([solves, result.warnings]).toEqual([4, []]);
  for (let i = 0; i < result.nodes.count; i += 7) {
    const r = Math.hypot(...pointAt(result.nodes.positions, i));
    const expected = exactly((xi) => Math.min(1, Math.log(r) / Math.log(0.4 + 0.02 * xi)));
    expect(fieldOf(result, 'uMean')[i]).toBeCloseTo(expected.mean, 3);
    expect(fieldOf(result, 'uDeviation')[i]).toBeCloseTo(expected.deviation, 3);
  }
});

test('moved nodes find a deviation no larger than the discretisation error, on any seed', async () => {
  const method = { power: 3, degree: 2, stencilSize: 12 };
  for (const seed of [1, 2, 3]) {
    const { deviation } = await quantitiesOf(annulus(0.001, { method, nodes: { spacing: 0.04, seed } }));
    expect(Math.abs(deviation / 1.0621e-3 - 1)).toBeLessThan(0.01);
  }
});

test('new nodes for each sample find a large deviation too, and warn of their scatter', async () => {
  const { solution, warnings } = await solve(annulus(0.04, {}, { nodes: 'regenerated' }));
  const expected = exactly((xi) => Math.log(0.7) / Math.log(0.4 + 0.04 * xi));
  expect(solution.quantities.deviation / expected.deviation).toBeCloseTo(1, 1);
  expect(warnings).toMatchObject([{ path: 'uncertainty.nodes' }]);
});

test('on nodes that move with a wall of fixed value, that value has no deviation', async () => {
  const result = await solve(annulus(0.02, {}, { frame: 'moving', degree: 1 }));
  const deviation = fieldOf(result, 'uDeviation');
  expect(Math.max(...Array.from(result.nodes.boundary, (i) => deviation[i]))).toBeLessThan(1e-12);
  expect(Math.max(...deviation)).toBeGreaterThan(1e-3);
});

test('a parameter, a boundary value and a wall split the variance of u = a·x/L + b as they must', async () => {
  const quantities = await quantitiesOf({
    parameters: { a: { value: 2 }, spread: 0.2 },
    domain: { ...SQUARE, name: 'bar' },
    nodes: { count: 120 },
    problem: { source: 0 },
    boundary: [
      { on: 'left', value: '0 x' },
      { on: 'right', value: 'a' },
      { type: 'neumann', value: 0 },
    ],
    uncertainty: {
      inputs: [
        { key: 'parameters.a', deviation: 'spread' },
        { key: 'boundary.0.value', deviation: 0.1 },
        { shape: 'bar', key: 'max.0', deviation: 0.05, degree: 3 },
      ],
      degree: 1,
      probe: [0.5, 0.3],
    },
  });
  const expected = exactly(
    (a, b, c) => 0.1 * b + ((2 + 0.2 * a - 0.1 * b) * 0.5) / (1 + 0.05 * c),
    [1, 1, 3],
  );
  const { shares, interactions } = expected.split();
  const [share1, share2, share3] = shares;
  const all = {
    mean: expected.mean,
    deviation: expected.deviation,
    share1,
    share2,
    share3,
    interactions,
    solves: 16,
    maxMean: 2,
    maxDeviation: 0.2,
  };
  for (const [name, value] of Object.entries(all)) expect(quantities[name], name).toBeCloseTo(value, 7);
});

test('a cavity of uncertain radius in a ball has the statistics of its closed form', async () => {
  const domain = minus(ball(), ball(0.5, [0, 0, 0], { name: 'pipe' }));
  const scene = annulus(
    0.02,
    { domain, nodes: { count: 2000 }, method: { degree: 4 } },
    { degree: 1, probe: [0.75, 0, 0] },
  );
  const { mean, deviation } = await quantitiesOf(scene);
  const expected = exactly((xi) => (1 / 0.75 - 1) / (1 / (0.5 + 0.02 * xi) - 1), [1]);
  expect(Math.abs(mean - expected.mean)).toBeLessThan(0.01);
  expect(Math.abs(deviation / expected.deviation - 1)).toBeLessThan(0.05);
});

test('Stokes flow between walls that diverge at random has the statistics of Zamolo and Parussini’s eq. A.1', async () => {
  const { deviation, mean } = await quantitiesOf({
    parameters: { delta: 0 },
    domain: polygon([0, 0], [4, 0], [4, '1 + delta/5'], [0, 1]),
    nodes: { spacing: 0.1 },
    problem: {
      type: 'stokes',
      force: [0, 0],
      exact: [
        '6y (1 + delta x/20 - y) / (1 + delta x/20)^3',
        '0.3 delta y^2 (1 + delta x/20 - y) / (1 + delta x/20)^4',
      ],
    },
    uncertainty: {
      inputs: [{ key: 'parameters.delta', deviation: 0.01 }],
      degree: 1,
      field: 'u',
      probe: [2, 0.5],
    },
  });
  const expected = exactly((xi) => (3 * (0.5 + xi / 1000)) / (1 + xi / 1000) ** 3, [1]);
  expect(mean).toBeCloseTo(expected.mean, 5);
  expect(deviation / expected.deviation).toBeCloseTo(1, 2);
});

test('a run in time is sampled at its end, and an eigenvalue can be the output', async () => {
  const cooling = await quantitiesOf({
    domain: SQUARE,
    nodes: { count: 200 },
    problem: { type: 'heat', diffusivity: 1, initial: 'sin(pi x) sin(pi y)', endTime: 0.05 },
    uncertainty: { inputs: [{ key: 'problem.diffusivity', deviation: 0.1 }], degree: 2, probe: [0.5, 0.5] },
  });
  const decay = exactly((xi) => Math.exp(-0.1 * Math.PI ** 2 * (1 + 0.1 * xi)), [2]);
  expect(cooling.mean).toBeCloseTo(decay.mean, 2);
  expect(cooling.deviation / decay.deviation).toBeCloseTo(1, 2);

  const drum = await solve({
    domain: box([0, 0], [1.5, 1]),
    nodes: { count: 300 },
    problem: { type: 'eigenmodes', modes: 3 },
    uncertainty: {
      inputs: [{ key: 'domain.max.0', deviation: 0.05 }],
      quantity: 'eigenvalue1',
      frame: 'moving',
    },
  });
  const pitch = exactly((xi) => -(Math.PI ** 2) * (1 + (1.5 + 0.05 * xi) ** -2));
  expect(drum.solution.quantities.deviation / pitch.deviation).toBeCloseTo(1, 2);
  // The modes stretch with the drum, whichever sign each sample finds.
  for (const mode of [1, 2, 3]) expect(Math.max(...fieldOf(drum, `mode${mode}Deviation`))).toBeLessThan(0.05);
});

test('heat on a sphere of uncertain radius decays as exp(−2t/R²)', async () => {
  const { mean, deviation } = await quantitiesOf({
    parameters: { R: 1 },
    domain: { ...ball(), radius: 'R' },
    surface: true,
    nodes: { count: 300 },
    problem: { type: 'heat', initial: 'z/R', endTime: 0.2, timeStep: 0.01 },
    uncertainty: { inputs: [{ key: 'parameters.R', deviation: 0.05 }], degree: 1, probe: [0, 0, 1] },
  });
  const expected = exactly((xi) => Math.exp(-0.4 / (1 + 0.05 * xi) ** 2), [1]);
  expect(mean).toBeCloseTo(expected.mean, 2);
  expect(deviation / expected.deviation).toBeCloseTo(1, 1);
});

test('a flow that sets out from the nominal steady state takes fewer steps to the same statistics', async () => {
  const run = async (warmStart) => {
    const steps: number[] = [];
    const count = async (name, input) => {
      const output = await inlinePool.run(name, input);
      if (name === 'trial') steps.push((output as Finished).summary.quantities.steps);
      return output;
    };
    const scene = {
      domain: box([0, 0], [2, 1]),
      nodes: { count: 250 },
      problem: { type: 'navier-stokes', reynolds: 20, steadyTolerance: 1e-5 },
      boundary: [{ on: 'left', type: 'inlet' }, { on: 'right', type: 'outflow' }, { type: 'wall' }],
      uncertainty: {
        inputs: [{ key: 'domain.max.1', deviation: 0.02 }],
        degree: 1,
        field: 'p',
        probe: [1, 0.5],
        warmStart,
      },
    };
    const { deviation } = await quantitiesOf(scene, { pool: { size: 1, run: count } });
    return { deviation, steps: steps[0] + steps[1] };
  };
  const [warm, cold] = [await run(true), await run(false)];
  // Poiseuille flow loses the pressure 12ν/H² in a unit length.
  const expected = exactly((xi) => 0.6 / (1 + 0.02 * xi) ** 2, [1]);
  for (const { deviation } of [warm, cold]) expect(deviation / expected.deviation).toBeCloseTo(1, 2);
  expect(warm.steps).toBeLessThan(cold.steps);
});

test('Monte Carlo agrees within its standard error, and nothing depends on the number of threads', async () => {
  const scene = annulus(
    0.02,
    { nodes: { count: 200 }, method: { degree: 2 } },
    { degree: 2, monteCarlo: 24 },
  );
  const pool = new ThreadPool(3, () => {
    const { port1, port2 } = new MessageChannel();
    serveTasks(port2);
    return { endpoint: port1, onFailure: () => undefined, terminate: () => port1.close() };
  });
  const [alone, shared] = [await solve(scene), await solve(scene, { pool }).finally(() => pool.close())];
  expect(shared.solution.quantities).toEqual(alone.solution.quantities);
  expect(shared.solution.fields).toEqual(alone.solution.fields);
  const { mean, deviation, monteCarloMean, monteCarloDeviation, monteCarloError } = alone.solution.quantities;
  expect(Math.abs(monteCarloMean - mean)).toBeLessThan(3 * monteCarloError);
  expect(Math.abs(monteCarloDeviation / deviation - 1)).toBeLessThan(3 / Math.sqrt(48));
});

const SMALL = { nodes: { count: 200 }, method: { degree: 2 } };
const withInput = (input, more = {}) => annulus(0, SMALL, { inputs: [input], ...more });

test.each([
  [/pipe radius = −0.06688 \(ξ = −2.33\) is not valid. Radius is .* positive/, annulus(0.2, SMALL)],
  [
    /pipe center x = .* 1 closed curve instead of 2/,
    withInput({ shape: 'pipe', key: 'center.0', deviation: 0.3 }),
  ],
  [
    /vertex 3 x = .* crosses itself/,
    {
      domain: { ...polygon([0, 0], [1, 0], [0.1, 0.5], [1, 1], [0, 1]), name: 'bow' },
      ...SMALL,
      uncertainty: { inputs: [{ shape: 'bow', key: 'points.2.0', deviation: 0.1 }] },
    },
  ],
  [/no shape "tube"/, withInput({ shape: 'tube', key: 'radius' })],
  [/"pipe constructor" is not a number/, withInput({ shape: 'pipe', key: 'constructor' })],
  [/"nodes.count" cannot be uncertain/, withInput({ key: 'nodes.count' })],
  [
    /listed twice/,
    annulus(0, SMALL, { inputs: [{ shape: 'pipe', key: 'radius' }, { key: 'domain.shapes.1.radius' }] }),
  ],
  [/must not be negative/, annulus(-1, SMALL)],
  [/probe at \(0.1, 0\) is not in/, annulus(0.01, SMALL, { probe: [0.1, 0] })],
  [
    /21 × 21 × 21 = 9,261 solves. The limit is 5,000/,
    annulus(0, SMALL, {
      degree: 20,
      inputs: ['radius', 'center.0', 'center.1'].map((key) => ({ shape: 'pipe', key })),
    }),
  ],
])('%s is said before any solve', async (message, scene) => {
  const tasks: string[] = [];
  const pool = { size: 1, run: (name, input) => (tasks.push(name), inlinePool.run(name, input)) };
  const error = await solve(scene, { pool }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
  expect(tasks).toEqual([]);
});

test('an unknown output is refused with the names that there are', async () => {
  await expect(solve(annulus(0.01, SMALL, { quantity: 'drag' }))).rejects.toThrow(
    /no quantity "drag". Use min, max/,
  );
  await expect(solve(annulus(0.01, SMALL, { field: 'T' }))).rejects.toThrow('no field "T". Use u.');
});

test('a probe that a wall passes over, and a rule that loses its wall, are warned of', async () => {
  expect(await messagesOf(annulus(0.03, SMALL, { probe: [0.41, 0], degree: 2 }))).toMatch(
    /wall passes over the probe.*has not converged/,
  );
  const boundary = [{ where: 'x^2 + y^2 < 0.161', value: 1 }, { value: 0 }];
  expect(await messagesOf(annulus(0.01, { ...SMALL, boundary }, { degree: 1 }))).toMatch(
    /other boundary rules apply/,
  );
});

test('a cancel stops the samples', async () => {
  const controller = new AbortController();
  let samples = 0;
  const run = (name, input) => {
    if (name === 'trial' && ++samples === 2) controller.abort();
    return inlinePool.run(name, input);
  };
  await expect(
    solve(annulus(0.01, SMALL), { pool: { size: 1, run }, signal: controller.signal }),
  ).rejects.toThrow(Cancelled);
  expect(samples).toBe(2);
});
