import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { extent } from '../../arrays';
import { plainJob } from '../../job';
import { norm } from '../../linalg/vectors';
import { startExperiment } from '../../pipeline/run';
import { Stages } from '../../pipeline/stages';
import { Particles } from '../../streamlines/particles';
import { box, disc, solve, union } from '../../testing';
import { Player } from '../../time/player';
import { fieldOf, messages, probe } from '../stokes/testing';
import { NO_CYCLES, oscillationOf, withSample } from './cycles';
import { CAVITY, FLOW, lidCavity, SIDE_HEATED, THROUGH } from './testing';

const start = (scene, cache = new Map()) => startExperiment(scene, new Stages({ cache }));
const playerOf = async (scene, cache) => new Player((await start(scene, cache)).solution.evolution);

describe('a run', () => {
  test('stops when it is steady, and carries on from there to the steady state of a new Reynolds number', async () => {
    const cache = new Map();
    const first = await playerOf(lidCavity(), cache);
    await first.advance(Infinity, plainJob());
    const { time, end, settled, ended } = first.playhead;
    expect([settled, ended, time < end / 4]).toEqual([true, true, true]);

    const second = await playerOf(lidCavity({ reynolds: 100 }), cache);
    second.takeOver(first);
    expect(second.playhead).toMatchObject({ time, ended: false, edited: true });
    await second.advance(Infinity, plainJob());
    const fresh = (await solve(lidCavity({ reynolds: 100 }))).solution.quantities;
    expect(second.observation.quantities.psiMin).toBeCloseTo(fresh.psiMin, 3);
    expect(second.observation.quantities.vortexX).toBeGreaterThan(
      first.observation.quantities.vortexX + 0.02,
    );
  });

  test('needs no new weights or factors for a new Rayleigh number', async () => {
    const cache = new Map();
    const scene = (rayleigh) => ({
      domain: CAVITY,
      nodes: { count: 300 },
      problem: { ...FLOW, rayleigh, heat: SIDE_HEATED },
    });
    await start(scene(1e3), cache);
    const stages = new Stages({ cache });
    await startExperiment(scene(1e4), stages);
    expect(stages.computed).toEqual([]);
  });

  test('takes on a dye midway, which stays within its range and can be painted', async () => {
    const cache = new Map();
    const plain = await playerOf(lidCavity(), cache);
    await plain.advance(0.5, plainJob());
    const dyed = await playerOf(lidCavity({ dye: 'x > 0.5' }), cache);
    dyed.takeOver(plain);
    await dyed.advance(1.5, plainJob());
    const dye = () => dyed.observation.fields.find(({ name }) => name === 'dye').values;
    expect(extent(dye())).toEqual([expect.closeTo(0, 2), expect.closeTo(1, 2)]);
    expect(dye().filter((value) => value > 0.2 && value < 0.8).length).toBeGreaterThan(20);
    dyed.paint('dye', new Float64Array(dye().length).fill(1), 3);
    await dyed.advance(1.6, plainJob());
    expect(extent(dye())).toEqual([expect.closeTo(3, 6), expect.closeTo(3, 6)]);
  });

  test('follows a lid that swings, finds its period and never calls it steady', async () => {
    const boundary = [{ on: 'box.top', type: 'moving', value: '1 + sin(pi t)/2' }];
    const { quantities } = (await solve({ ...lidCavity({ endTime: 10 }, 300), boundary })).solution;
    expect(quantities.time).toBeCloseTo(10, 9);
    expect(quantities.period).toBeCloseTo(2, 1);
  });

  test('keeps the mass of each of two separate bodies of fluid', async () => {
    const domain = union(box([0, 0], [2, 1], { name: 'box' }), disc(0.5, [1, 2], { name: 'cup' }));
    const boundary = [...THROUGH, { on: 'cup', type: 'moving' }];
    const result = await solve({
      domain,
      nodes: { count: 600 },
      problem: { ...FLOW, reynolds: 10 },
      boundary,
    });
    expect(result.solution.quantities.outflow).toBeCloseTo(1, 3);
    expect((await probe(result, 1, 2.25)).u).toBeCloseTo(0.5, 2);
  });

  test('comes apart into stages whose projection removes most of a smooth divergence', async () => {
    const heated = { ...FLOW, rayleigh: 1e3, heat: [], initialTemperature: 'y' };
    const player = await playerOf({ domain: CAVITY, nodes: { count: 500 }, problem: heated }, new Map());
    await player.advance(0, plainJob());
    player.paint('T', new Float64Array(player.observation.fields[0].values.length).fill(1), 2);
    const stages = await player.observation.details.stages(plainJob());
    expect(stages.map(({ name }) => name)).toEqual([
      'tentative',
      'divergence',
      'potential',
      'corrected',
      'remainder',
    ]);
    expect(norm(stages[3].values)).toBeLessThan(0.4 * norm(stages[0].values));
    expect(norm(stages[4].values)).toBeLessThan(0.7 * norm(stages[1].values));
  });
});

test('particles in a rigid rotation keep their radius and turn with it', async () => {
  const result = await start({
    domain: disc(),
    nodes: { count: 300 },
    problem: { ...FLOW, exact: ['-y', 'x'] },
  });
  const particles = new Particles(result);
  const before = await particles.at(0, result.solution.fields, plainJob());
  const after = await particles.at(0.2, result.solution.fields, plainJob());
  for (let k = 0; k < 300; k += 3) {
    const [x, y] = before.subarray(k);
    if (Math.hypot(x, y) > 0.95) continue;
    expect(after[k]).toBeCloseTo(x * Math.cos(0.2) - y * Math.sin(0.2), 2);
    expect(after[k + 1]).toBeCloseTo(x * Math.sin(0.2) + y * Math.cos(0.2), 2);
  }
});

describe('a period', () => {
  const sampled = (signal, step, end) => {
    let cycles = NO_CYCLES;
    for (let t = step; t < end; t += step) cycles = withSample(cycles, t, signal(t), 3 + signal(t));
    return oscillationOf(cycles);
  };

  test('is found between samples, with the mean drag and the amplitude', () => {
    const number = (min, max) => fc.double({ min, max, noNaN: true });
    const property = fc.property(number(0.1, 10), number(0, 6), number(20, 60), (period, phase, steps) => {
      const found = sampled(
        (t) => 2 * Math.sin((2 * Math.PI * t) / period + phase),
        period / steps,
        5 * period,
      );
      expect(found.period / period).toBeCloseTo(1, 2);
      expect([found.meanDrag, found.amplitude]).toEqual([expect.closeTo(3, 1), expect.closeTo(2, 1)]);
    });
    fc.assert(property, { seed: 1, numRuns: 40 });
  });

  test('is not given for an oscillation that dies away', () => {
    expect(sampled((t) => Math.exp(-t / 10) * Math.sin(6 * t), 0.02, 8)).toBeUndefined();
  });
});

describe('warnings and refusals', () => {
  test('a flow that is too fast is warned of before it runs, and the spacing that it names is enough', async () => {
    const scene = lidCavity({ reynolds: 400 });
    const [{ message, remedy }] = (await start(scene)).warnings;
    const needed = Number(/too fast.* needs a spacing of ([\d.]+),/.exec(message)[1]);
    expect(needed).toBeCloseTo(0.03, 3);
    for (const nodes of [{ spacing: 0.98 * needed }, { count: remedy.set['nodes.count'] }])
      expect((await start({ ...scene, nodes })).warnings).toEqual([]);
  });

  test('without hyperviscosity the pressure turns to noise, and too much of it blows up', async () => {
    const highest = async (hyperviscosity) =>
      norm(
        fieldOf(
          await solve(lidCavity({ hyperviscosity, endTime: 8, timeStep: 0.04, steadyTolerance: 0 })),
          'p',
        ),
      );
    const noisy = await highest(0).catch(({ message }) => (/too little/.test(message) ? Infinity : 0));
    expect(noisy).toBeGreaterThan(1.5 * (await highest(1)));
    await expect(highest(4)).rejects.toThrow(/blew up.*overshoots/);
  });

  test.each([
    [{ boundary: [] }, /at rest/],
    [{ boundary: THROUGH.slice(0, 1) }, /no outlet/],
    [{ boundary: [{ on: 'box.top', value: [1, 0] }] }, /jumps/],
  ])('%j is warned of', async (change, message) => {
    expect(messages(await start({ ...lidCavity({}, 200), ...change }))).toMatch(message);
  });

  test.each([
    [{ reynolds: 0 }, 'problem.reynolds'],
    [{ rayleigh: 1e4 }, 'problem.rayleigh'],
    [{ initial: [0, 0, 0] }, 'problem.initial'],
    [{ probe: [2, 2] }, 'problem.probe'],
    [{ heat: [{ on: 'nothing' }] }, 'problem.heat.0.on'],
    [{ heat: [{ type: 'inlet' }] }, 'problem.heat.0.type'],
    [{ heat: [{ value: 'log(x)' }] }, 'problem.heat.0.value'],
    [{ dye: 'sqrt(x - 2)' }, 'problem.dye'],
  ])('%j is refused at %s', async (problem, path) => {
    await expect(start(lidCavity(problem, 200))).rejects.toMatchObject({ details: { path } });
  });
});
