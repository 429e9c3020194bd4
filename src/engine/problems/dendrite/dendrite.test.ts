import { describe, expect, test } from 'vitest';
import { plainJob } from '../../job';
import { ball, box, disc, minus, solve } from '../../testing';
import { drawnShape } from '../../testing-shapes/testing';
import { takeStep } from '../../time/march';
import { Player } from '../../time/player';
import { start } from '../../time/testing';
import type { Crystal } from './observe';
import { outlineOf } from './outline';
import { race } from './race';

const GRID = { generator: 'grid', spacing: 1.2 };
const quarter = (side, problem = {}, more = {}) => ({
  domain: box([0, 0], [side, side]),
  nodes: GRID,
  problem: { type: 'dendrite', ...problem },
  ...more,
});
const grown = async (scene) => (await solve(scene)).solution.quantities;
const fieldOf = ({ solution }, wanted) => solution.fields.find(({ name }) => name === wanted).values;
const textOf = ({ warnings }) => warnings.map(({ message }) => message).join();

describe('in a melt at rest', () => {
  test('the tip on a coarse grid runs 8% below the exact speed, and heat is kept', async () => {
    const { tipPosition, speedRatio, exactSpeed, heatDrift } = await grown(quarter(76.8));
    expect(exactSpeed).toBeCloseTo(0.491, 3);
    expect(Math.abs(tipPosition - 54)).toBeLessThan(0.7);
    expect(Math.abs(speedRatio - 0.92)).toBeLessThan(0.03);
    expect(Math.abs(heatDrift)).toBeLessThan(0.005);
  });

  test('with no undercooling and no anisotropy, a disc shrinks by its curvature: R² = R₀² − 2t', async () => {
    // A small diffusivity makes the coupling to the temperature weak.
    const problem = { undercooling: 0, anisotropy: 0, diffusivity: 0.1, seedRadius: 10, endTime: 1 };
    const { tipPosition } = await grown(quarter(24, problem, { nodes: { ...GRID, spacing: 0.5 } }));
    expect((100 - tipPosition ** 2) / 2).toBeCloseTo(1, 1);
  });

  test.each([20, 67])('a crystal turned by %d° grows along its own axes', async (angle) => {
    const scene = { domain: disc(36), nodes: { spacing: 1.2, seed: angle } };
    const result = await solve({ ...scene, problem: { type: 'dendrite', angle, endTime: 20 } });
    const outline = outlineOf(result.nodes, fieldOf(result, 'psi'), 1);
    const moment = [0, 0];
    for (let k = 0; k < outline.length; k += 6) {
      const [x, y, , nextX, nextY] = outline.slice(k, k + 5);
      const weight = Math.hypot(nextX - x, nextY - y) * (Math.hypot(x, y) - 17);
      [Math.cos, Math.sin].forEach((part, axis) => (moment[axis] += weight * part(4 * Math.atan2(y, x))));
    }
    expect(Math.abs((((Math.atan2(moment[1], moment[0]) * 45) / Math.PI + 90) % 90) - angle)).toBeLessThan(4);
    expect(Math.abs(result.solution.quantities.tipPosition - 18.5)).toBeLessThan(0.5);
  });

  test.each([1, 2, 3])(
    'all four wall treatments agree on a young crystal on scattered nodes %d',
    async (seed) => {
      const scene = quarter(30, { endTime: 8 }, { nodes: { spacing: 1.2, seed } });
      const variants = ['mirror', 'ghost', 'local', 'boundary'].map((neumann) => ({ method: { neumann } }));
      let last;
      for await (last of race(scene, variants, {}));
      for (const { time, quantities, failure } of last) {
        expect([time, failure]).toEqual([expect.closeTo(8), undefined]);
        expect(quantities.tipPosition / last[0].quantities.tipPosition).toBeCloseTo(1, 1);
      }
    },
  );

  test.each([1e-6, 1e6])('lengths of %d give the same crystal, wherever it is', async (size) => {
    const far = 1e3 * size;
    const scaled = await grown({
      domain: box([far, far], [far + 24 * size, far + 24 * size]),
      nodes: { ...GRID, spacing: 1.2 * size },
      problem: { type: 'dendrite', interfaceWidth: size, seeds: [[far, far]], endTime: 4 },
    });
    expect(scaled.solidArea / (await grown(quarter(24, { endTime: 4 }))).solidArea).toBeCloseTo(1, 2);
  });

  test('boundary values on a grid hold back a tip that runs along the wall', async () => {
    const tipWith = async (neumann) =>
      (await grown(quarter(48, { endTime: 50 }, { method: { neumann } }))).tipSpeed;
    expect((await tipWith('boundary')) / (await tipWith('ghost'))).toBeLessThan(0.95);
  });

  test('every seed grows', async () => {
    const seeds = [
      [0, 0],
      [36, 36],
    ];
    const [one, two] = [
      await grown(quarter(36, { endTime: 4 })),
      await grown(quarter(36, { seeds, endTime: 4 })),
    ];
    expect(two.solidArea / one.solidArea).toBeCloseTo(2, 1);
    expect(two.tipPosition).toBeCloseTo(one.tipPosition, 2);
  });

  test('a tip that meets the far wall has no speed, and that is said', async () => {
    const result = await solve(quarter(15.6, { undercooling: 0.9, endTime: 15 }));
    expect(result.solution.quantities.tipSpeed).toBeUndefined();
    expect(textOf(result)).toMatch(/tip has met a wall/);
  });

  test('a run that is watched is in doubt from the moment that its tip is lost', async () => {
    const player = new Player(await start(quarter(15.6, { undercooling: 0.9, endTime: 15 })));
    await player.advance(15, plainJob());
    expect(player.playhead.doubt?.message).toMatch(/tip has met a wall/);
    player.seek(1);
    expect(player.playhead.doubt).toBeUndefined();
  });
});

describe('on the quadtree', () => {
  test.each(['grid', 'advancing-front'])('a third of the %s nodes give the same tip', async (generator) => {
    const nodes = { generator, spacing: 1.2 };
    const uniform = await solve(quarter(86.4, { endTime: 20 }, { nodes }));
    const adaptive = await solve(quarter(86.4, { endTime: 20, adaptive: true, leafSize: 6 }, { nodes }));
    const { tipSpeed, activeNodes } = adaptive.solution.quantities;
    expect(Math.abs(tipSpeed / uniform.solution.quantities.tipSpeed - 1)).toBeLessThan(0.005);
    expect(activeNodes).toBeLessThan(uniform.nodes.count / 3);
    const theta = fieldOf(uniform, 'theta');
    expect(fieldOf(adaptive, 'theta').every((value, i) => Math.abs(value - theta[i]) < 0.005)).toBe(true);
  });

  test('a saved moment steps on as it did the first time', async () => {
    const evolution = await start(quarter(57.6, { adaptive: true, leafSize: 6 }));
    const states = [evolution.start];
    for (let k = 0; k < 25; k++) states.push(await takeStep(evolution, states[k], plainJob()));
    expect(states[25].tree).not.toEqual(states[1].tree);
    expect((await takeStep(evolution, states[1], plainJob())).theta).toEqual(states[2].theta);
  });

  test.each([2, 4, 5])('a crystal grows in drawn shape %d with no other setting', async (seed) => {
    const result = await solve({
      ...drawnShape(seed),
      problem: { type: 'dendrite', adaptive: true, endTime: 5 },
    });
    expect(result.solution.quantities.solidArea).toBeGreaterThan(9 * Math.PI);
    expect(fieldOf(result, 'theta').every((value) => value > -0.6 && value < 0.15)).toBe(true);
  });
});

describe('in a stream', () => {
  const VESSEL = box([-36, -36], [36, 36], { name: 'melt' });
  const streaming = (problem = {}, exit = 'outflow', domain = VESSEL) => ({
    domain,
    nodes: GRID,
    problem: { type: 'dendrite', endTime: 12, wallSpacing: 4, ...problem },
    boundary: [
      { on: 'melt.left', type: 'inlet' },
      { on: 'melt.right', type: exit },
    ],
  });

  test('the upstream tip leads and the downstream one lags, and the melt goes round the solid', async () => {
    const result = await solve(streaming());
    const { upstreamSpeed, sideSpeed, downstreamSpeed, slip } = result.solution.quantities;
    expect(upstreamSpeed).toBeGreaterThan(1.05 * sideSpeed);
    expect(sideSpeed).toBeGreaterThan(1.05 * downstreamSpeed);
    expect(slip).toBeLessThan(0.005);
    const [u, psi] = [fieldOf(result, 'u'), fieldOf(result, 'psi')];
    expect(u.some((value, i) => psi[i] > 0 && value !== 0)).toBe(false);
    const across = u.filter((_, i) => Math.abs(result.nodes.positions[3 * i]) < 0.1);
    const flux = 1.2 * (across.reduce((sum, value) => sum + value) - Math.max(...across));
    expect(flux / 72).toBeCloseTo(1, 1);

    const adaptive = await grown(streaming({ adaptive: true, leafSize: 6 }));
    expect(Math.abs(adaptive.upstreamSpeed / upstreamSpeed - 1)).toBeLessThan(0.02);
  });

  test('the melt goes round an obstacle too', async () => {
    const scene = streaming(
      { endTime: 1 },
      'zero-gradient',
      minus(VESSEL, disc(6, [-20, 10], { name: 'post' })),
    );
    const result = await solve({ ...scene, boundary: [...scene.boundary, { on: 'post', type: 'wall' }] });
    const speed = fieldOf(result, 'speed');
    const { positions, boundary } = result.nodes;
    const onIt = boundary.filter((i) => Math.hypot(positions[3 * i] + 20, positions[3 * i + 1] - 10) < 7);
    expect(onIt.length).toBeGreaterThan(20);
    expect(Math.max(...[...onIt].map((i) => speed[i]))).toBeLessThan(0.01);
  });

  test('a leak through the walls is remembered, until the settings change', async () => {
    const evolution = await start(streaming({ endTime: 1 }));
    const { flow } = evolution.start as Crystal;
    const leaking = { ...evolution.start, flow: { ...flow, slip: 0.1 } };
    const next = await takeStep(evolution, leaking, plainJob());
    expect((next as Crystal).flow!.slip).toBeLessThan(0.05);
    expect(evolution.doubt!(next)?.message).toMatch(/leaked through the walls/);
    expect(evolution.doubt!(evolution.resume!(next))).toBeUndefined();
  });

  test('melt with no way out is refused', () =>
    expect(solve(streaming({}, 'wall'))).rejects.toThrow(/no way out/));
});

test('an anisotropy from 1/15 on is explained, with a remedy', async () => {
  await expect(solve(quarter(24, { anisotropy: 1 / 15 }))).rejects.toMatchObject({
    message: expect.stringMatching(/ill-posed.*no stiffness/),
    details: { path: 'problem.anisotropy', remedy: { set: { 'problem.anisotropy': 0.06 } } },
  });
});

test.each([
  [/seed at \(−5, 3\) lies outside/, quarter(24, { seeds: [[-5, 3]] })],
  [/limit is 10,000,000/, quarter(24, { endTime: 1e7 })],
  [/needs a 2D domain/, { domain: ball(), nodes: { count: 200 }, problem: { type: 'dendrite' } }],
])('a crystal is refused with %s', (message, scene) => expect(solve(scene)).rejects.toThrow(message));

test.each([
  [/do not resolve the interface/, { interfaceWidth: 0.5 }],
  [/too thick/, { diffusivity: 20 }],
])('a doubtful crystal is marked with %s', async (message, problem) => {
  expect(textOf(await solve(quarter(24, { ...problem, endTime: 0.5 })))).toMatch(message);
});
