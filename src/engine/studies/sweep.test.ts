import { describe, expect, it, vi } from 'vitest';
import { Cancelled } from '../errors';
import { GENERATORS } from '../nodes/generators';
import { inlinePool } from '../pipeline/pool';
import { box, disc, solve, SQUARE } from '../testing';
import { bestOf, curvesOf, fitPower, orderOf } from './curves';
import { runStudy } from './run-study';
import { placesOf, spread } from './study';
import { sweep } from './sweep';

const EXACT = 'sin(pi x) cos(pi y)';
const KNOWN = { domain: disc(), nodes: { count: 400 }, problem: { exact: EXACT } };
/** Several runs at a time, all on this thread. */
const lanes = (size) => ({ ...inlinePool, size });

/** The study with its points. Keys are of the form section.name. */
async function studied(base, study, control = {}) {
  const runs = placesOf(study).map((place) => {
    const experiment = structuredClone(base);
    study.vary.forEach(({ key }, k) => {
      const [section, name] = key.split('.');
      experiment[section] = { ...experiment[section], [name]: place.at[k] };
    });
    if (place.seed) experiment.nodes.seed = place.seed;
    return { place, experiment };
  });
  const points = [];
  await runStudy(study, runs, control, (point) => points.push(point));
  return { ...study, points };
}

describe('a sweep', () => {
  it.each([1, 3])('gives the numbers of separate runs, with %i at a time', async (size) => {
    const experiments = [2, 3, 4, 2].map((degree) => ({ ...KNOWN, method: { degree, stencilSize: 31 } }));
    const trials = [];
    await sweep(experiments, {}, { pool: lanes(size) }, (trial, k) => (trials[k] = trial));
    for (const [k, experiment] of experiments.entries())
      expect(trials[k].summary.quantities).toEqual((await solve(experiment)).solution.quantities);
  });

  it('reports a failed run with its reason, and goes on', async () => {
    const study = await studied(KNOWN, {
      kind: 'size',
      vary: [{ key: 'method.stencilSize', values: [31, 8, 40] }],
    });
    const [{ dots, gaps, knots }] = curvesOf(study);
    expect(dots.map(({ x }) => x)).toEqual([31, 40]);
    expect(gaps).toMatchObject([
      { x: 8, point: { failure: expect.stringContaining('8 nodes cannot carry') } },
    ]);
    expect(knots[1].y).toBeNaN();
  });

  it('counts a lost thread as a failed run', async () => {
    const pool = { size: 1, run: () => Promise.reject(new Error('a worker thread stopped.')) };
    const trials = [];
    await sweep([KNOWN, KNOWN], {}, { pool }, (trial) => trials.push(trial));
    expect(trials.map(({ failure }) => /thread stopped/.test(failure))).toEqual([true, true]);
  });

  it('stops the runs that are under way when it is cancelled, even those that begin later', async () => {
    const controller = new AbortController();
    const outcomes = [];
    const run = async (name, task) => {
      controller.abort();
      await new Promise((resolve) => setTimeout(resolve, 40));
      outcomes.push(await inlinePool.run(name, task));
      return outcomes.at(-1);
    };
    const large = { ...KNOWN, nodes: { count: 500_000 } };
    const reported = [];
    await expect(
      sweep([large, large], {}, { pool: { size: 1, run }, signal: controller.signal }, (trial) =>
        reported.push(trial),
      ),
    ).rejects.toBeInstanceOf(Cancelled);
    expect(outcomes).toEqual([{ failure: expect.any(String), refused: false }]);
    expect(reported).toEqual([]);
  });
});

describe('an ε study', () => {
  it('has a valley when evaluated directly, and no round-off wall when evaluated stably', async () => {
    const study = await studied(
      { ...KNOWN, nodes: { count: 300 }, method: { kernel: 'gaussian', degree: 2, stencilSize: 25 } },
      {
        kind: 'shape',
        vary: [
          { key: 'method.shape', values: [1e-5, 2e-5, 0.15, 0.8] },
          { key: 'method.evaluation', values: ['direct', 'stable'] },
        ],
      },
    );
    const curves = curvesOf(study);
    const [direct, stable] = curves.map(({ knots }) =>
      knots.map(({ y }) => (Number.isNaN(y) ? Infinity : y)),
    );
    expect(Math.min(direct[0], direct[3])).toBeGreaterThan(20 * direct[2]);
    expect(stable[2] / direct[2]).toBeCloseTo(1, 2);
    expect(stable[0] / stable[1]).toBeCloseTo(1, 3);
    expect(stable[0]).toBeLessThan(direct[0] / 20);
    expect(bestOf(study, curves).y).toBe(Math.min(...direct, ...stable));
    // 25 nodes in the plane reach into degree 6, so the condition number grows as ε to the power −2·6.
    const [flattest, flat] = curvesOf(study, 'condition')[1].knots;
    expect(Math.log2(flattest.y / flat.y)).toBeCloseTo(12, 1);
  });
});

describe('a convergence study', () => {
  const refine = (more = {}) => ({
    kind: 'convergence',
    quantity: 'rmsError',
    vary: [{ key: 'nodes.count', values: [300, 600, 1200] }],
    ...more,
  });

  it('fits an order near the degree, over several seeds', async () => {
    const vary = [...refine().vary, { key: 'method.degree', values: [2, 4] }];
    const curves = curvesOf(await studied(KNOWN, refine({ vary, seeds: 2 })));
    expect(curves.map(({ dots }) => dots.length)).toEqual([6, 6]);
    expect(Math.abs(orderOf(curves[0]) - 2)).toBeLessThan(0.5);
    expect(Math.abs(orderOf(curves[1]) - 4)).toBeLessThan(1);
    for (const { low, high } of curves[0].knots) expect(high).toBeGreaterThan(low);
  });

  const HEAT = { type: 'heat', endTime: 0.02 };
  it.each([
    [
      'Poisson',
      { problem: { exact: EXACT } },
      { problem: { source: `2 pi^2 ${EXACT}` }, boundary: [{ value: EXACT }] },
    ],
    [
      'pure Neumann',
      { problem: { exact: 'cos(pi x) cos(pi y)' }, boundary: [{ type: 'neumann' }] },
      { problem: { source: '2 pi^2 cos(pi x) cos(pi y)' }, boundary: [{ type: 'neumann' }] },
    ],
    [
      'heat',
      { problem: { ...HEAT, exact: 'exp(-2 pi^2 t) sin(pi x) sin(pi y)' } },
      { problem: { ...HEAT, initial: 'sin(pi x) sin(pi y)' } },
    ],
  ])('finds the true error of a %s problem within 10% from a finer run', async (_, known, unknown) => {
    const study = refine({ vary: [{ key: 'nodes.count', values: [200, 400] }] });
    const base = { domain: SQUARE, method: { degree: 2 } };
    const exact = await studied({ ...base, ...known }, study);
    const { points } = await studied({ ...base, ...unknown }, study);
    points.forEach(({ quantities, reference }, k) => {
      expect(Math.abs(quantities.rmsError / exact.points[k].quantities.rmsError - 1)).toBeLessThan(0.1);
      expect(reference / 1600).toBeCloseTo(1, 1);
      expect(exact.points[k].reference).toBeUndefined();
    });
  });

  it('measures an eigenvalue against a finer run', async () => {
    const { points } = await studied(
      { domain: box([0, 0], [1, 0.7]), method: { degree: 2 }, problem: { type: 'eigenmodes', modes: 1 } },
      refine({ vary: [{ key: 'nodes.count', values: [300] }], quantity: 'eigenvalue1Difference' }),
    );
    const { eigenvalue1, eigenvalue1Difference } = points[0].quantities;
    expect(eigenvalue1Difference / Math.abs(eigenvalue1 + Math.PI ** 2 * (1 + 1 / 0.49))).toBeCloseTo(1, 1);
  });

  it('measures the velocity of a flow, with a reference for each viscosity', async () => {
    const { points } = await studied(
      { domain: disc(), nodes: { count: 250 }, problem: { type: 'stokes', force: ['-y^3', 'x^3'] } },
      { kind: 'value', vary: [{ key: 'problem.viscosity', values: [1, 10] }] },
    );
    const [thin, thick] = points.map(({ quantities }) => quantities);
    expect(thin.maxError).toBeLessThan(0.1 * thin.maxSpeed);
    expect(thin.maxError / thick.maxError).toBeCloseTo(10, 2);
  });
});

it('a power law is fitted exactly, and nothing is fitted to one point', () => {
  expect(fitPower([0.1, 0.2, 0.7].map((h) => [h, 3 * h ** 2.5]))).toBeCloseTo(2.5, 12);
  expect(
    fitPower([
      [1, 2],
      [2, 0],
    ]),
  ).toBeUndefined();
});

it('a range keeps its ends, and its values stay distinct however close they are', () => {
  expect(spread(0.01, 1, 5, { log: true })).toEqual([0.01, 0.0316, 0.1, 0.316, 1]);
  expect(spread(-0.3, 0.3, 7)).toEqual([-0.3, -0.2, -0.1, 0, 0.1, 0.2, 0.3]);
  expect(spread(1, 3, 10, { integer: true })).toEqual([1, 2, 3]);
  expect(spread(1000, 1000.01, 11)).toHaveLength(11);
});

it('a new ε reuses the nodes of the run before it, unless the runs are timed', async () => {
  const experiments = [0.3, 0.4].map((shape) => ({ ...KNOWN, method: { kernel: 'gaussian', shape } }));
  const placings = async (wishes) => {
    const front = vi.spyOn(GENERATORS[0], 'generate');
    await sweep(experiments, wishes, {}, () => undefined);
    const { length } = front.mock.calls;
    front.mockRestore();
    return length;
  };
  const once = await placings({});
  experiments.pop();
  expect(await placings({})).toBe(once);
  experiments.push(experiments[0]);
  expect(await placings({ timed: true })).toBeGreaterThanOrEqual(2 * once);
  expect(once).toBeGreaterThan(0);
});
