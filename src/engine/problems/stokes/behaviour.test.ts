import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { runExperiment } from '../../pipeline/run';
import { Stages } from '../../pipeline/stages';
import { drawnShape } from '../../testing-shapes/testing';
import { box, disc, minus, solve } from '../../testing';
import { CAVITY, fieldOf, messages, probe, STOKES, THROUGH, VORTICES } from './testing';

const SMALL = { domain: CAVITY, nodes: { count: 500 }, problem: STOKES };
const LID = [{ on: 'box.top', type: 'moving' }];

describe('stages and solvers', { timeout: 120_000 }, () => {
  test('a new lid speed or viscosity reuses the factors, and scales the flow and the pressure', async () => {
    const cache = new Map();
    const run = async (speed, viscosity) => {
      const stages = new Stages({ cache });
      const scene = { ...SMALL, problem: { ...STOKES, viscosity }, boundary: [{ ...LID[0], value: speed }] };
      return { ...(await runExperiment(scene, stages)).solution.quantities, computed: stages.computed };
    };
    const [first, faster, thicker] = [await run(1, 1), await run(3, 1), await run(3, 5)];
    expect(faster.computed).toEqual(['flow solution', 'flow kinematics']);
    expect(thicker.computed).toEqual([]);
    expect(thicker.centerVelocity).toBeCloseTo(3 * first.centerVelocity, 9);
    expect(thicker.pressureRange).toBeCloseTo(15 * first.pressureRange, 6);
  });

  test.each([
    [{ type: 'gmres' }, 'mean'],
    [{ type: 'gmres' }, 'pin'],
    [{ type: 'bicgstab', preconditioner: 'ilu0' }, 'mean'],
  ])('the coupled iteration with %j and the %s gauge agrees with the factored one', async (solver, gauge) => {
    const scene = { ...SMALL, problem: { ...STOKES, gauge }, boundary: LID };
    const [factored, coupled] = [await solve(scene), await solve({ ...scene, solver })];
    expect(coupled.solution.report.method).toMatch(/^Coupled/);
    for (const name of ['u', 'p', 'streamFunction'])
      fieldOf(factored, name).forEach((value, i) => expect(fieldOf(coupled, name)[i]).toBeCloseTo(value, 6));
  });

  test('the pressure is 0 at the pin', async () => {
    const result = await solve({
      ...SMALL,
      problem: { ...STOKES, force: [0, 1], gauge: 'pin', pin: [0, -0.6] },
    });
    expect(Math.abs((await probe(result, 0, -0.6)).p)).toBeLessThan(0.12);
    expect((await probe(result, 0, 0.5)).p - (await probe(result, 0, -0.5)).p).toBeCloseTo(1, 8);
  });

  test('any quadratic flow is reproduced with any viscosity, gauge and continuity equation', async () => {
    const coefficient = fc.integer({ min: -5, max: 5 });
    const choices = fc.record({
      viscosity: fc.constantFrom(1e-3, 1, 50),
      gauge: fc.constantFrom('mean', 'pin'),
      continuity: fc.constantFrom('averaged', 'collocated'),
    });
    await fc.assert(
      fc.asyncProperty(coefficient, coefficient, coefficient, choices, async (a, b, c, options) => {
        const exact = ['a x^2 + b y^2', 'c x - 2 a x y', 'b x y + c x'];
        const { solution } = await solve({
          ...SMALL,
          parameters: { a, b, c },
          problem: { ...STOKES, ...options, exact },
        });
        expect(solution.error.max).toBeLessThan(1e-7);
      }),
      { seed: 1, numRuns: 8 },
    );
  });
});

describe('doubtful and impossible flows', { timeout: 120_000 }, () => {
  test('a pressure spacing ratio below 1 breaks up the pressure, and is reported with a remedy', async () => {
    const run = (more) => solve({ ...SMALL, problem: { ...VORTICES, ...more } });
    const [sound, dense] = [await run({}), await run({ pressureRatio: 0.7 })];
    expect(sound.warnings).toEqual([]);
    expect(dense.solution.quantities.pressureNodes).toBeGreaterThan(dense.nodes.count);
    expect(dense.solution.quantities.pressureError).toBeGreaterThan(
      10 * sound.solution.quantities.pressureError,
    );
    expect(dense.solution.report.iterations).toBeGreaterThan(3 * sound.solution.report.iterations);
    expect(dense.warnings[0]).toMatchObject({ path: 'problem.pressureRatio', message: /unstable/ });

    const { marks } = (await run({ pressureRatio: 0.7, pressurePatch: 'x > 0.5' })).warnings[0];
    expect(Math.min(...marks.filter((_, k) => k % 3 === 0))).toBeGreaterThan(0.4);
  });

  test('net inflow into a closed vessel is stated as an imbalance', async () => {
    expect(messages(await solve({ ...SMALL, boundary: [THROUGH[0]] }))).toMatch(
      /2 flows in and 0 flows out, an imbalance of 2/,
    );
    const balanced = [THROUGH[0], { on: 'box.right', type: 'inlet', value: -1 }];
    expect(messages(await solve({ ...SMALL, boundary: balanced }))).toBe('');
  });

  test('a jump in the wall velocity is marked where it is', async () => {
    const { warnings } = await solve({ ...SMALL, boundary: [{ on: 'box.top', value: [1, 0] }] });
    expect(warnings[0].message).toMatch(/jumps/);
    expect(
      warnings[0].marks
        .filter((_, k) => k % 3 === 0)
        .map(Math.round)
        .sort(),
    ).toEqual([-1, 1]);
  });

  test.each([1, 2, 3, 4])(
    'a fluid at rest in drawn shape %i is offered an inlet and an outlet that work',
    async (seed) => {
      const scene = { ...drawnShape(seed), problem: STOKES };
      const { remedy } = (await solve({ ...scene, nodes: { count: 400 } })).warnings.find(({ message }) =>
        /at rest/.test(message),
      );
      const { inflow, fluxImbalance } = (await solve({ ...scene, ...remedy.set })).solution.quantities;
      expect(inflow).toBeGreaterThan(0.1);
      expect(Math.abs(fluxImbalance)).toBeLessThan(0.05);
    },
  );

  test('a pocket with hardly any nodes does not spoil the flow', async () => {
    const domain = minus(box([-1, -1], [1, 1], { name: 'box' }), disc(0.5, [0.52, -0.52]));
    const { solution } = await solve({ domain, nodes: { count: 2000 }, problem: VORTICES });
    expect(solution.error.max).toBeLessThan(0.01);
  });

  test('a hole that is a source has no stream function', async () => {
    const domain = minus(CAVITY, disc(0.3, [0, 0], { name: 'spring' }));
    const result = await solve({ ...SMALL, domain, boundary: [{ on: 'spring', type: 'inlet' }, THROUGH[1]] });
    expect(result.solution.quantities.inflow).toBeCloseTo(0.6 * Math.PI, 2);
    expect(fieldOf(result, 'streamFunction')).toBeUndefined();
  });

  test('an exact velocity with a divergence is reported', async () => {
    expect(messages(await solve({ ...SMALL, problem: { ...STOKES, exact: ['x', 0] } }))).toMatch(
      /divergence reaches 1/,
    );
  });

  test.each([
    [{ boundary: [{ type: 'outflow' }] }, /outlets all round/],
    [{ problem: { ...STOKES, force: [0, 0, 1] } }, /3 components, but the domain is 2D/],
    [{ problem: { ...STOKES, exact: [0, 0, 0, 0] } }, /must list the 2 components/],
    [{ problem: { ...STOKES, viscosity: 0 } }, /must be positive/],
    [{ boundary: LID, solver: { maxIterations: 3 } }, /did not converge: after 3 iterations/],
  ])('%j is refused', async (change, message) => {
    await expect(solve({ ...SMALL, ...change })).rejects.toThrow(message);
  });
});
