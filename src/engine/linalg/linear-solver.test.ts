import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Cancelled, ComputationError } from '../errors';
import { plainJob } from '../job';
import { PRECONDITIONERS } from './preconditioners';
import { copyOf, multiply } from './sparse';
import {
  denseSolution,
  randomVector,
  relativeGap,
  scatteredSystem,
  solverFor,
  solveWith,
  sparseOf,
} from './testing';

const ITERATIVE = ['bicgstab', 'gmres', 'richardson'];
const SECTIONS = [
  { type: 'auto' },
  { type: 'direct' },
  ...ITERATIVE.flatMap((type) =>
    PRECONDITIONERS.map(({ id }) => ({ type, preconditioner: id, coarsest: 20 })),
  ),
].filter(({ type, preconditioner }) => type !== 'richardson' || preconditioner !== 'none');

/** A system with a right side whose solution has size 1. */
function posed(settings) {
  const system = scatteredSystem(settings);
  const exact = randomVector(settings.count, settings.seed);
  return { system, exact, b: multiply(system.matrix, exact) };
}

describe('every solver', () => {
  const problems = [2, 3].map((dimension) => {
    const { system, b } = posed({ count: 350 + dimension, seed: dimension, dimension, fixedEvery: 9 });
    return { system, b, expected: denseSolution(system, b) };
  });

  test.each(SECTIONS)('$type with $preconditioner agrees with dense LU in 2D and 3D', async (section) => {
    // Over-correction alone diverges on a matrix that is this easy to smooth.
    const plain = section.type === 'richardson' ? { overCorrection: 1, restrictionDamping: 0.4 } : {};
    for (const { system, b, expected } of problems) {
      const { x, report } = await solveWith(system, b, { ...section, ...plain });
      expect(relativeGap(x, expected)).toBeLessThan(1e-9);
      expect(report.history).toHaveLength(report.iterations + 1);
      expect(report.history.at(-1)).toBe(report.residual);
    }
  });

  test('solves systems of any small size, down to one with nothing free', async () => {
    const sections = SECTIONS.filter(({ type }) => type !== 'richardson');
    await fc.assert(
      fc.asyncProperty(
        fc.integer({ min: 1, max: 70 }),
        fc.nat(1000),
        fc.constantFrom(...sections),
        async (count, seed, section) => {
          const { system, exact, b } = posed({ count, seed, shift: 0.02 });
          expect(
            relativeGap((await solveWith(system, b, { ...section, coarsest: 3 })).x, exact),
          ).toBeLessThan(1e-8);
        },
      ),
      { seed: 1, numRuns: 150, examples: sections.map((section) => [1, 1, section]) },
    );
  });

  test.each([0, 1e-300, 1e-150, 1e150, 1e300])(
    'gives the solution times %d for the right side times it',
    async (size) => {
      const { system, exact, b } = posed({ count: 500, seed: 4 });
      const { x } = await solveWith(
        system,
        b.map((value) => size * value),
      );
      expect(
        relativeGap(
          x,
          exact.map((value) => size * value),
        ),
      ).toBeLessThan(1e-9);
    },
  );

  test('gives the same solution when it may write over the matrix', async () => {
    const { system, b } = posed({ count: 600, seed: 5 });
    const { x } = await solveWith(system, b);
    expect((await solveWith({ ...system, disposable: true }, b)).x).toEqual(x);
  });

  test('needs no iteration from a guess that is the solution', async () => {
    const { system, exact, b } = posed({ count: 800, seed: 5 });
    const { report } = await (await solverFor(system)).solve(b, plainJob(), exact);
    expect(report.iterations).toBe(0);
  });
});

describe('failure', () => {
  test.each(['auto', ...ITERATIVE])('%s says that it did not converge within its limit', async (type) => {
    const { system, b } = posed({ count: 1500, seed: 6, fixedEvery: 500 });
    const failure = solveWith(system, b, { type, maxIterations: 2 });
    await expect(failure).rejects.toThrow(ComputationError);
    await expect(failure).rejects.toThrow(/did not converge: after 2 iterations/);
  });

  test.each(SECTIONS)(
    '$type with $preconditioner refuses a singular system that has no solution',
    async (section) => {
      const system = scatteredSystem({ count: 320, seed: 7, fixedEvery: 0 });
      const ones = multiply(
        { ...system.matrix, values: system.matrix.values.map((value) => value ** 3) },
        new Float64Array(320).fill(1),
      );
      await expect(
        solveWith(system, ones.map(Math.cbrt), { ...section, maxIterations: 150 }),
      ).rejects.toThrow(/did not converge/);
    },
  );

  test('a singular system with solutions gets one of them', async () => {
    const { system, b } = posed({ count: 600, seed: 7, fixedEvery: 0 });
    expect(relativeGap(multiply(system.matrix, (await solveWith(system, b)).x), b)).toBeLessThan(1e-9);
  });

  test('a row of zeros is reported as singular', async () => {
    const system = {
      matrix: sparseOf([
        [
          [0, 2],
          [1, 1],
        ],
        [[1, 0]],
      ]),
      positions: new Float64Array(6),
      dimension: 2,
    };
    await expect(solveWith(system, Float64Array.of(1, 1))).rejects.toThrow(/may be singular/);
  });

  test('a right side that is not finite is refused and leaves the solver as it was', async () => {
    const { system, b } = posed({ count: 800, seed: 8 });
    const solver = await solverFor(system);
    await expect(solver.solve(b.with(5, NaN), plainJob())).rejects.toThrow(/overflowed/);
    expect((await solver.solve(b, plainJob())).report.method).toBe('BiCGSTAB + SRMC');
  });
});

describe('the automatic choice', () => {
  const methodFor = async (settings, more = {}) => {
    const { system, exact, b } = posed({ count: 2000, seed: 9, fixedEvery: 200, ...settings });
    const { x, report } = await solveWith(system, b, {}, more);
    expect(relativeGap(x, exact)).toBeLessThan(1e-7);
    return report.method;
  };

  test('is multicloud for diffusion', async () => expect(await methodFor({})).toBe('BiCGSTAB + SRMC'));
  test('is ILU(0) for a short time step', async () =>
    expect(await methodFor({ shift: 0.3 })).toBe('BiCGSTAB + ILU(0)'));
  test('is LU for many right sides', async () =>
    expect(await methodFor({}, { rightSides: 100 })).toBe('Sparse LU'));
  test('falls back on LU under strong advection', async () =>
    expect(await methodFor({ drift: 30 })).toBe('Sparse LU'));
  test('falls back on LU for an indefinite matrix', async () =>
    expect(await methodFor({ shift: -0.3 })).toBe('Sparse LU'));

  test('falls back on a matrix made anew, since multicloud may free the first', async () => {
    const { system, exact, b } = posed({ count: 500, seed: 9, drift: 30 });
    const matrix = copyOf(system.matrix);
    const solver = await solverFor({ ...system, matrix, disposable: true, again: () => system.matrix });
    matrix.values.fill(NaN);
    const { x, report } = await solver.solve(b, plainJob());
    expect(report.method).toBe('Sparse LU');
    expect(relativeGap(x, exact)).toBeLessThan(1e-7);
  });

  test('still falls back after being cancelled at any point', async () => {
    const { system, exact, b } = posed({ count: 500, seed: 9, drift: 30 });
    const solver = await solverFor(system);
    let cancellations = 0;
    for (let allowed = 1; ; allowed += 3, cancellations++) {
      let ticks = 0;
      const tick = () => {
        if (++ticks > allowed) throw new Cancelled();
      };
      const done = await solver
        .solve(b, { ...plainJob(), tick })
        .catch((error) => expect(error).toBeInstanceOf(Cancelled) && undefined);
      if (!done) continue;
      expect(relativeGap(done.x, exact)).toBeLessThan(1e-7);
      break;
    }
    expect(cancellations).toBeGreaterThan(5);
  });

  test('offers its preconditioner as a linear map, which for LU is the inverse', async () => {
    const { system, exact, b } = posed({ count: 900, seed: 10 });
    const image = (solver, input) => {
      const out = new Float64Array(900).fill(NaN);
      solver.approximate(input, out);
      return out;
    };
    expect(relativeGap(image(await solverFor(system, { type: 'direct' }), b), exact)).toBeLessThan(1e-10);
    const [solver, c] = [await solverFor(system), randomVector(900, 3)];
    const [first, second] = [image(solver, b), image(solver, c)];
    const combined = image(
      solver,
      b.map((value, i) => value - 2 * c[i]),
    );
    expect(
      relativeGap(
        combined,
        first.map((value, i) => value - 2 * second[i]),
      ),
    ).toBeLessThan(1e-12);
  });
});
