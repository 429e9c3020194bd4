import { describe, expect, test } from 'vitest';
import { extent } from '../../arrays';
import { plainJob } from '../../job';
import { startExperiment } from '../../pipeline/run';
import { Stages } from '../../pipeline/stages';
import { box, disc, minus, solve } from '../../testing';
import { drawnShape } from '../../testing-shapes/testing';
import { Player } from '../../time/player';
import { BARE, fieldOf, layeredTube, radialSolution, SCHEMES, square, tube } from './testing';

const quantitiesOf = async (scene) => (await solve(scene)).solution.quantities;
const COARSE = { count: 350 };
const CREEP = { material: 'creep', creepExponent: 1.1, creepModulus: 1.1, endTime: 10, stabilisation: 0 };

async function played(scene, cache = new Map()) {
  const player = new Player((await startExperiment(scene, new Stages({ cache }))).solution.evolution);
  await player.advance(Infinity, plainJob());
  return player;
}

describe('the plastic tube', () => {
  const radial = radialSolution(Array.from({ length: 26 }, (_, k) => 8 + k / 10));

  test('has its regression values along one radius', () => {
    expect(radial(1)).toBeCloseTo(20.761, 2);
    expect(radial(2)).toBeCloseTo(13.114, 2);
  });

  test.each([
    ['hybrid', 350, 1, 5e-2],
    ['composed', 350, 2, 5e-2],
    ['hybrid', 1350, 2, 1e-2],
  ])(
    'takes all 26 loads by the %s scheme on %i nodes of seed %i',
    async (discretisation, count, seed, most) => {
      const result = await solve(tube({ discretisation }, { count, seed }));
      const [ux, uy] = ['ux', 'uy'].map((name) => fieldOf(result, name));
      let [miss, size] = [0, 0];
      ux.forEach((_, i) => {
        const [x, y] = result.nodes.positions.subarray(3 * i);
        const r = Math.hypot(x, y);
        miss += (ux[i] - (radial(r) * x) / r) ** 2 + (uy[i] - (radial(r) * y) / r) ** 2;
        size += radial(r) ** 2;
      });
      const { frontRadius, mostIterations, halvings, steps } = result.solution.quantities;
      expect(Math.sqrt(miss / size)).toBeLessThan(most);
      expect(Math.abs(frontRadius - 1.117)).toBeLessThan(0.03);
      expect(mostIterations).toBeLessThanOrEqual(15);
      expect({ halvings, steps }).toEqual({ halvings: 0, steps: 25 });
    },
  );

  test.each(SCHEMES)('converges by the %s scheme as published, on layered nodes', async (discretisation) => {
    const { travel, frontRadius, halvings } = await quantitiesOf(
      await layeredTube({ discretisation, ...BARE }, 0.05),
    );
    expect(Math.abs(travel / radial(1) - 1)).toBeLessThan(5e-2);
    expect(Math.abs(frontRadius - 1.117)).toBeLessThan(0.03);
    expect(halvings).toBe(0);
  });

  test('fails at first yield without the boundary shift', async () => {
    await expect(quantitiesOf(tube({ shift: 0, halvings: 1 }, COARSE))).rejects.toThrow(
      /so small a boundary shift/,
    );
  });

  test('keeps its front within 0.04 of the closed form from a pressure of 9 to 14', async () => {
    const frontLoad = '20 (1 - r^2/4 + 2 ln(r)) / sqrt(3)';
    const { moments } = await played(
      tube({ load: '9 + 5t', timeStep: 0.1, frontLoad }, { count: 900, seed: 3 }, 1),
    );
    expect(moments).toHaveLength(11);
    for (const { quantities } of moments)
      expect(Math.abs(quantities.frontRadius - quantities.exactFrontRadius)).toBeLessThan(0.04);
    expect(moments[3].quantities.exactFrontRadius).toBeCloseTo(1.117, 3);
  });

  test('unloads elastically from where it stands, and is left with a compressed bore', async () => {
    const cache = new Map();
    const scene = (unload) => tube({ timeStep: 0.2, unload }, COARSE, 13);
    const loaded = await played(scene(false), cache);
    const { evolution } = (await startExperiment(scene(true), new Stages({ cache }))).solution;
    const player = new Player(evolution);
    player.takeOver(loaded);
    expect(player.playhead).toMatchObject({ time: 1, edited: false });
    await player.advance(Infinity, plainJob());
    const [before, after] = [loaded.observation.quantities, player.observation.quantities];
    // Lamé: the bore moves by 1.9067 p, and its hoop stress is 5p/3. At yield that is 2σ/√3 − p.
    expect((before.travel - after.travel) / 13).toBeCloseTo(1.9067, 2);
    expect(after.maxPlasticStrain).toBe(before.maxPlasticStrain);
    const [least] = extent(fieldOf({ solution: player.observation }, 'hoopStress'));
    expect(Math.abs(least - (40 / Math.sqrt(3) - (8 * 13) / 3))).toBeLessThan(1);
  });

  test.each([0, 6])(
    'stops at its collapse load with stabilisation %i, and keeps the last state',
    async (stabilisation) => {
      const player = await played(tube({ timeStep: 0.25, stabilisation }, { count: 200 }, 20));
      expect(player.playhead.stopped.message).toMatch(/beyond collapse.*mean load of 1[56]/);
      expect(Math.abs(player.observation.quantities.stress / 16.008 - 1)).toBeLessThan(0.015);
      expect(player.playhead.ended).toBe(true);
    },
  );

  test('explains a load beyond collapse that is applied at once', async () => {
    await expect(quantitiesOf(tube({ load: 1 }, { count: 150 }, 30))).rejects.toThrow(
      /beyond collapse.*mean load of 1[56]/,
    );
  });

  test('gets through too long an increment by halving it', async () => {
    const run = (halvings) => quantitiesOf(tube({ timeStep: 1, newtonIterations: 4, halvings }, COARSE, 14));
    await expect(run(0)).rejects.toThrow(/did not converge/);
    const { halvings, frontRadius } = await run(5);
    expect(halvings).toBeGreaterThan(0);
    expect(frontRadius).toBeCloseTo(1.442, 1);
  });

  test('defeats the direct scheme, which says why', async () => {
    await expect(solve(tube({ discretisation: 'direct', halvings: 1 }, COARSE))).rejects.toThrow(
      /direct scheme/,
    );
  });

  test('converges quadratically', async () => {
    const { present } = await played(tube({ timeStep: 0.25, newtonTolerance: 1e-12 }, COARSE, 12));
    const { residuals } = present.state.attempts[0];
    const near = residuals.findIndex((residual) => residual < 1e-4);
    expect(residuals.length - 1 - near).toBeLessThanOrEqual(2);
  });
});

test('a thin sheet hardens along its uniaxial curve and keeps the plastic strain', async () => {
  const problem = { material: 'plastic', plane: 'stress', hardening: 0.25, timeStep: 0.25, unload: true };
  const { moments } = await played(square(problem, { type: 'traction', value: [0, 1.5] }));
  expect(moments[4].quantities.travel).toBeCloseTo(1.5 + 2, 6);
  expect(moments[8].quantities).toMatchObject({
    travel: expect.closeTo(2, 6),
    maxVonMises: expect.closeTo(0, 6),
  });
});

// The references are from quadratic finite elements on 600 vertices, which are themselves a little stiff.
test.each([
  [2, 5.38],
  [9, 7.8],
])(
  'drawn shape %i yields deeply under its weight, within a fifth of finite elements',
  async (seed, travel) => {
    const { domain, nodes } = drawnShape(seed);
    const problem = {
      type: 'mechanics',
      material: 'plastic',
      yieldStress: 1.5,
      hardening: 0.1,
      force: [0, -1],
      timeStep: 0.25,
    };
    const found = await quantitiesOf({
      domain,
      nodes: { ...nodes, count: 1200 },
      problem,
      boundary: [{ where: 'x < -0.45', type: 'fixed' }],
    });
    expect(Math.abs(found.travel / travel - 1)).toBeLessThan(0.2);
  },
);

describe('the creeping square', () => {
  const PULLED = { type: 'slip', value: '0.2 t' };

  test.each([...SCHEMES, 'direct'])(
    'reaches a uniform stress of 0.335 by the %s scheme',
    async (discretisation) => {
      const result = await solve(
        square({ ...CREEP, discretisation, timeStep: 0.1, newtonTolerance: 1e-11 }, PULLED),
      );
      const [least, most] = extent(fieldOf(result, 'stressYY'));
      expect(least).toBeCloseTo(0.33448, 5);
      expect(most - least).toBeLessThan(1e-8);
      expect(result.solution.quantities.mostIterations).toBeLessThanOrEqual(3);
    },
  );

  test('has its regression values at constant speed, traction and displacement', async () => {
    const fine = (top, endTime) => solve(square({ ...CREEP, timeStep: 0.01, endTime }, top, 30));
    const near = (value, expected) => expect(Math.abs(value - expected)).toBeLessThan(1e-4);
    near((await fine(PULLED, 1)).solution.quantities.stress, 0.16384);
    const crept = await fine({ type: 'traction', value: [0, 0.2] }, 10);
    near(crept.solution.quantities.travel, 1.32368);
    near(fieldOf(crept, 'stressZZ')[0], 0.09998);
    near((await fine({ type: 'slip', value: 0.2 }, 1)).solution.quantities.stress, 0.11723);
    near((await fine({ type: 'slip', value: 0.2 }, 10)).solution.quantities.stress, 0.00209);
  });
});

describe('the creeping plate', () => {
  const plate = (problem, spacing) => ({
    ...square(
      {
        material: 'creep',
        youngsModulus: 70,
        creepExponent: 5,
        creepModulus: 0.012559,
        gauge: [1, 0.5],
        ...problem,
      },
      { type: 'slip', value: '-0.1 t' },
    ),
    domain: minus(box([0, 0], [1, 1], { name: 'square' }), disc(0.25)),
    nodes: { spacing },
  });

  test.each([
    ['composed', 0.05, 0.06],
    ['hybrid', 0.025, 0.1],
  ])('matches finite elements by the %s scheme at spacing %d', async (discretisation, spacing, share) => {
    const problem = { discretisation, offset: 0.1, stabilisation: 0, endTime: 16e-4, timeStep: 1e-4 };
    const { gaugeX, mostIterations } = await quantitiesOf(plate(problem, spacing));
    expect(Math.abs(gaugeX / 8.34e-5 - 1)).toBeLessThan(share);
    expect(mostIterations).toBeLessThanOrEqual(8);
  });

  test('settles at a steady stress, which the stabilisation does not raise', async () => {
    const [soon, late] = await Promise.all(
      [0.02, 0.2].map((endTime) => quantitiesOf(plate({ endTime }, 0.07))),
    );
    expect(late.stress / soon.stress).toBeCloseTo(1, 1);
  });
});
