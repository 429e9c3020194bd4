import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { findPreset } from '../../../presets';
import { withValues } from '../../../scene/key-paths';
import { extent } from '../../arrays';
import { plainJob } from '../../job';
import { startExperiment } from '../../pipeline/run';
import { Stages } from '../../pipeline/stages';
import { SPIRALS } from '../../surface/testing';
import { ball, solve, SQUARE } from '../../testing';
import { coverOf } from '../../time/brush';
import { Player } from '../../time/player';
import { dispersionOf } from './dispersion';
import { watched } from './period';

const scene = (problem, more = {}) => ({
  domain: SQUARE,
  nodes: { count: 300 },
  problem: { type: 'reaction-diffusion', ...problem },
  ...more,
});
const quantities = async (...input: Parameters<typeof scene>) =>
  (await solve(scene(...input))).solution.quantities;
const onSphere = (id, count, set) =>
  withValues(findPreset(id).scene, { domain: SPIRALS.sphere.nodes(count), ...set });

/** The degree of the spherical harmonics that hold most of a field, by the addition theorem. */
function strongestDegree({ positions: p, count }, u) {
  const power = new Float64Array(21);
  for (let i = 0; i < count; i++) {
    for (let j = 0; j <= i; j++) {
      const cosine = p[3 * i] * p[3 * j] + p[3 * i + 1] * p[3 * j + 1] + p[3 * i + 2] * p[3 * j + 2];
      const product = (i === j ? 1 : 2) * u[i] * u[j];
      for (let l = 1, before = 1, legendre = cosine; l <= 20; l++) {
        power[l] += (2 * l + 1) * product * legendre;
        const next = ((2 * l + 1) * cosine * legendre - l * before) / (l + 1);
        before = legendre;
        legendre = next;
      }
    }
  }
  return power.indexOf(Math.max(...power));
}

describe('on a sphere', () => {
  test.each([
    ['turing-spots', 0.025, [8, 10], [-6.9, 13.7]],
    ['turing-stripes', 0.1, [12, 15], [-0.2, 0.19]],
  ])('%s has the degree that linear theory predicts', async (id, step, degrees, extremes) => {
    // ALL_SIZES=1 takes the shorter, fixed step of the reference run.
    const { nodes, solution, domain } = await solve(
      onSphere(id, 1000, {
        'problem.timeStep': process.env.ALL_SIZES && step,
        'parameters.ratio.value': 0.516,
      }),
    );
    const u = solution.fields[0].values;
    const growing = dispersionOf({ solution, domain }, 10).degrees!.filter(([, rate]) => rate > 0);
    expect([growing[0][0], growing.at(-1)![0]]).toEqual(degrees);
    expect(strongestDegree(nodes, u)).toBeGreaterThanOrEqual(degrees[0]);
    expect(strongestDegree(nodes, u)).toBeLessThanOrEqual(degrees[1]);
    extent(u).forEach((value, k) => expect(Math.abs(value / extremes[k] - 1)).toBeLessThan(0.2));
  });

  test('a spiral stays between 0 and 1 and turns once in 3.2', async () => {
    const { solution } = await startExperiment(
      onSphere('spiral-wave', 2000, { 'problem.timeStep': 0.02 }),
      new Stages(),
    );
    const player = new Player(solution.evolution!);
    while (!player.playhead.ended) await player.advance(0, plainJob());
    expect(Math.min(...player.moments.map(({ quantities }) => quantities.minU))).toBeGreaterThan(-0.05);
    expect(Math.max(...player.moments.map(({ quantities }) => quantities.maxU))).toBeLessThan(1.05);
    expect(player.playhead).toMatchObject({ time: expect.closeTo(21), doubt: undefined });
    expect(Math.abs(player.observation.quantities.period - 3.2)).toBeLessThan(0.15);
  });
});

describe('in a region', () => {
  const ROTATING = { reactionU: '-3v', reactionV: '3u', initialU: 'cos(pi x)', initialV: 0, endTime: 1 };
  const errorWith = async (diffusivity, timeStep) => {
    const { maxU } = await quantities(
      { ...ROTATING, diffusivityU: diffusivity, diffusivityV: diffusivity, timeStep },
      { nodes: { count: 600 } },
    );
    return Math.abs(maxU / Math.abs(Math.exp(-diffusivity * Math.PI ** 2) * Math.cos(3)) - 1);
  };

  test.each([0.01, 0.5])('steps are of second order at diffusivity %d', async (diffusivity) => {
    const [coarse, fine] = [await errorWith(diffusivity, 0.04), await errorWith(diffusivity, 0.02)];
    expect(Math.log2(coarse / fine)).toBeGreaterThan(1.7);
    expect(fine).toBeLessThan(0.03);
  });

  test('four species in a chain follow Bateman’s solution, in a ball', async () => {
    const chain = {
      reactionU: '-u',
      reactionV: 'u - v',
      reactionW: 'v - w',
      reactionQ: 'w',
      initialU: 1,
      initialV: 0,
      endTime: 2,
    };
    const { meanU, meanV, meanW, meanQ } = await quantities(chain, { domain: ball() });
    const e = Math.exp(-2);
    [meanU - e, meanV - 2 * e, meanW - 2 * e, meanQ - 1 + 5 * e].forEach((error) =>
      expect(error).toBeCloseTo(0, 4),
    );
  });

  test('each species takes its own boundary value, and flux conditions stay as they are', async () => {
    const problem = {
      reactionU: '-u',
      reactionV: 0,
      diffusivityU: 1,
      diffusivityV: 1,
      boundaryV: 3,
      endTime: 8,
    };
    const { minU, minV, maxV } = await quantities(problem, {
      boundary: [{ on: 'left', type: 'dirichlet', value: 1 }],
    });
    expect(minU).toBeCloseTo(1 / Math.cosh(1), 3);
    expect([minV, maxV]).toEqual([expect.closeTo(3, 3), expect.closeTo(3, 3)]);
  });

  test('the automatic step survives a reaction that starts slow and turns fast', async () => {
    expect(
      (
        await quantities(
          { species: 1, reactionU: '100 (1 - u^3)', initialU: 0, endTime: 4 },
          { nodes: { count: 60 } },
        )
      ).meanU,
    ).toBeCloseTo(1, 6);
  });

  test('a painted seed grows, and a new parameter carries on from it', async () => {
    const cache = new Map();
    const start = (rate) =>
      startExperiment(
        scene({ species: 1, reactionU: `${rate} u (1 - u)`, initialU: 0, diffusivityU: 0.02, endTime: 20 }),
        new Stages({ cache }),
      );
    const { nodes, solution } = await start(1);
    const player = new Player(solution.evolution!);
    player.paint('u', coverOf(nodes, { from: [0.5, 0.5, 0], to: [0.5, 0.5, 0], radius: 0.2 }), 1);
    await player.advance(1, plainJob());
    const faster = new Player((await start(3)).solution.evolution!);
    faster.takeOver(player);
    expect(faster.playhead.time).toBe(player.playhead.time);
    await faster.advance(8, plainJob());
    expect(faster.observation.quantities.minU).toBeCloseTo(1, 3);
  });

  test.each([
    [{ reactionU: 'w' }, {}, 'uses w, but the scene has only 2 species'],
    [{}, { parameters: { v: 1 } }, 'needs another name'],
    [{ species: 1, reactionU: 'u^2', initialU: 1, endTime: 2 }, {}, 'grow without bound'],
    [{ species: 1, reactionU: '-100 u', timeStep: 1 }, {}, 'too long for the reactions'],
    [{ species: 1, reactionU: 'sqrt(u)' }, {}, 'The reaction of u is'],
  ])('%j %j fails with its cause', async (problem, more, words) => {
    await expect(solve(scene(problem, more))).rejects.toThrow(words);
  });
});

test('the period of a wave is found whatever its level, size and phase', () => {
  const numbers = fc.double({ min: 0.1, max: 10, noNaN: true });
  fc.assert(
    fc.property(numbers, numbers, numbers, (level, size, phase) => {
      const u = (t) => level + size * Math.sin(t + phase);
      let watch;
      for (let k = 0; k < 400; k++) watch = watched(watch, k / 20, 0.05, u(k / 20), u((k + 1) / 20));
      expect(watch.period).toBeCloseTo(2 * Math.PI, 3);
    }),
    { seed: 1 },
  );
});
