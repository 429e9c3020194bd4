import { describe, expect, test } from 'vitest';
import { plainJob } from '../../job';
import { disc, minus, solve } from '../../testing';
import { systemBehind } from '../linear-solver';
import { reduceSystem } from '../reduce';
import { copyOf, multiply } from '../sparse';
import { denseOf, randomVector, relativeGap, scatteredSystem } from '../testing';
import { visitLevels } from './hierarchy';

const SRMC = { restrictionDamping: 0.55, restriction: 'residual', lumping: true, coarsest: 60 };

async function levelsOf(system, settings = {}) {
  const levels = [];
  await visitLevels(system, { ...SRMC, ...settings }, plainJob(), ({ matrix, transfer, ...level }) => {
    levels.push({
      ...level,
      ...transfer,
      matrix: copyOf(matrix),
      restriction: transfer && copyOf(transfer.restriction),
    });
  });
  return levels;
}

describe('a coarse level', () => {
  const system = reduceSystem(scatteredSystem({ count: 400 }));
  const interpolated = ({ aggregateOf }, coarse) => Float64Array.from(aggregateOf, (k) => coarse[k]);

  test.each([0, 0.55])('is R A P when nothing is lumped, with damping %d', async (restrictionDamping) => {
    const [fine, coarse] = await levelsOf(system, { restrictionDamping, lumping: false });
    const x = randomVector(coarse.matrix.rows);
    const expected = multiply(fine.restriction, multiply(fine.matrix, interpolated(fine, x)));
    expect(relativeGap(multiply(coarse.matrix, x), expected)).toBeLessThan(1e-13);
  });

  test('keeps its row sums when lumped', async () => {
    const [[, lumped], [, whole]] = [await levelsOf(system), await levelsOf(system, { lumping: false })];
    const ones = new Float64Array(whole.matrix.rows).fill(1);
    expect(relativeGap(multiply(lumped.matrix, ones), multiply(whole.matrix, ones))).toBeLessThan(1e-13);
    expect(lumped.matrix.values.length).toBeLessThan(0.7 * whole.matrix.values.length);
  });

  test.each(['residual', 'transposed'])('has the %s restriction of its formula', async (restriction) => {
    const [fine] = await levelsOf(system, { restriction });
    const [a, r] = [denseOf(system.matrix), randomVector(system.matrix.rows)];
    const expected = new Float64Array(fine.centres.length);
    a.forEach((row, i) => {
      const step = r.reduce(
        (sum, value, j) => sum + ((restriction === 'residual' ? row[j] : a[j][i]) * value) / a[j][j],
        0,
      );
      expected[fine.aggregateOf[i]] += r[i] - 0.55 * step;
    });
    expect(relativeGap(multiply(fine.restriction, r), expected)).toBeLessThan(1e-13);
  });

  test('has each centre in its own aggregate', async () => {
    const [{ centres, aggregateOf }] = await levelsOf(system);
    expect([...centres].map((i) => aggregateOf[i])).toEqual([...centres.keys()]);
  });
});

// The numbers below are regression values from an independent implementation.
describe('on an annulus', () => {
  const MIXED = [{ on: 'hole', type: 'neumann' }, { type: 'dirichlet' }];
  const runner = (degree, boundary, count) => {
    const cache = new Map();
    const scene = {
      domain: minus(disc(), disc(0.4, [0, 0], { name: 'hole' })),
      nodes: { count },
      method: { degree, stencilSize: degree === 2 ? 12 : 30 },
      problem: { type: 'poisson', exact: 'sin(3*x)*cos(2*y)' },
      boundary,
    };
    return async (solver) =>
      (await solve({ ...scene, solver: { type: 'bicgstab', tolerance: 1e-10, ...solver } }, { cache }))
        .solution;
  };

  test.each([
    [2, 'Dirichlet', undefined, 1.0e-4],
    [2, 'mixed', MIXED, 2.3e-4],
    [4, 'Dirichlet', undefined, 6.3e-8],
    [4, 'mixed', MIXED, 1.4e-7],
  ])(
    'at degree %d with %s data, SRMC takes at most 26 iterations, fewer than ACMC and ILU(0)',
    async (degree, _, boundary, error) => {
      const run = runner(degree, boundary, 16_000);
      const srmc = await run({});
      expect(srmc.report.iterations).toBeLessThanOrEqual(26);
      expect(srmc.error.rms).toBeLessThan(3 * error);
      for (const preconditioner of ['acmc', 'ilu0'])
        expect((await run({ preconditioner })).report.iterations).toBeGreaterThan(srmc.report.iterations);
    },
  );

  test('the best restriction damping lies between 0.45 and 0.65', async () => {
    const run = runner(2, MIXED, 16_000);
    const dampings = [0, 0.3, 0.45, 0.55, 0.6, 0.65, 0.8];
    const counts = [];
    for (const restrictionDamping of dampings)
      counts.push(
        await run({ restrictionDamping, maxIterations: 40 }).then(
          ({ report }) => report.iterations,
          () => Infinity,
        ),
      );
    expect([0.45, 0.55, 0.6, 0.65]).toContain(dampings[counts.indexOf(Math.min(...counts))]);
    expect(counts[0]).toBeGreaterThan(2 * Math.min(...counts));
  });

  test('levels shrink 3.3 to 4.2 times, and lumping keeps their rows from growing', async () => {
    const { system } = systemBehind((await runner(4, undefined, 8000)({})).report)!;
    const levels = (await levelsOf(system, { coarsest: 300 })).map(({ matrix }) => matrix);
    const width = ({ rows, values }) => values.length / rows;
    expect(levels).toHaveLength(4);
    levels.slice(1).forEach((matrix, k) => {
      expect(levels[k].rows / matrix.rows).toBeGreaterThan(3.3);
      expect(levels[k].rows / matrix.rows).toBeLessThan(4.2);
      expect(width(matrix)).toBeLessThan(width(levels[k]));
    });
    expect(width((await levelsOf(system, { lumping: false }))[1].matrix)).toBeGreaterThan(width(levels[0]));
  });
});
