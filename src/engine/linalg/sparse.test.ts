import fc from 'fast-check';
import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import { expect, test } from 'vitest';
import { range } from '../arrays';
import { plainJob } from '../job';
import { seededRandom } from '../random';
import { DenseLu, PivotedQr } from './dense';
import { incompleteLu, thresholdLu } from './incomplete';
import { reduceSystem } from './reduce';
import { fastProduct, multiply, transpose } from './sparse';
import { planLu } from './sparse-lu';
import { SystemBuilder } from './system-builder';
import { denseOf, randomVector, relativeGap, scatteredSystem, sparseOf } from './testing';
import { dot } from './vectors';

function randomMatrix(rows, columns, seed) {
  const random = seededRandom(seed);
  const row = () => [...range(columns)].filter(() => random() < 0.3).map((j) => [j, random() - 0.5]);
  return sparseOf(Array.from({ length: rows }, row), columns);
}

const forShapes = (check) =>
  fc.assert(fc.property(fc.integer({ min: 1, max: 30 }), fc.integer({ min: 1, max: 30 }), fc.nat(), check), {
    seed: 1,
  });

/** How far a map is from undoing the matrix. */
function inverseGap(apply, matrix) {
  const [x, out] = [randomVector(matrix.rows), new Float64Array(matrix.rows)];
  apply(multiply(matrix, x), out);
  return relativeGap(out, x);
}

test('both sparse products equal the dense one, with ragged and empty rows', () =>
  forShapes((rows, columns, seed) => {
    const [matrix, x] = [randomMatrix(rows, columns, seed), randomVector(columns, seed)];
    const [expected, out] = [denseOf(matrix).map((row) => dot(row, x)), new Float64Array(rows)];
    const product = fastProduct(matrix);
    product(
      x.map(() => NaN),
      out,
    );
    product(x, out);
    expect(relativeGap(out, expected)).toBeLessThan(1e-13);
    expect(relativeGap(multiply(matrix, x), expected)).toBeLessThan(1e-13);
  }));

test('the transpose satisfies y·Ax = x·Aᵀy', () =>
  forShapes((rows, columns, seed) => {
    const [matrix, x, y] = [
      randomMatrix(rows, columns, seed),
      randomVector(columns, seed),
      randomVector(rows, 2),
    ];
    expect(dot(y, multiply(matrix, x))).toBeCloseTo(dot(x, multiply(transpose(matrix), y)), 12);
  }));

test('the builder adds its terms into rows that hold their diagonal and no column twice', () =>
  forShapes((count, _, seed) => {
    const [first, second] = [randomMatrix(count, count, seed), randomMatrix(count, count, seed + 1)];
    const [factor, x] = [randomVector(count, 3), randomVector(count, 4)];
    const terms = [{ operator: first, factor }, { operator: second, factor: -2 }, { factor: 0.5 }];
    const built = new SystemBuilder(count).addRows(range(count), terms).build();
    const [p, q] = [multiply(first, x), multiply(second, x)];
    expect(
      relativeGap(
        multiply(built, x),
        x.map((value, i) => factor[i] * p[i] - 2 * q[i] + 0.5 * value),
      ),
    ).toBeLessThan(1e-12);
    for (let i = 0; i < count; i++) {
      const columns = [...built.indices.subarray(built.starts[i], built.starts[i + 1])];
      expect(columns).toEqual([...new Set([i, ...columns])]);
    }
  }));

test('sparse LU needs no refinement, in 2D and 3D and on coincident points', async () => {
  for (const dimension of [2, 3]) {
    const system = reduceSystem(scatteredSystem({ count: 800, dimension, seed: dimension }));
    for (const positions of [system.positions, system.positions.map(() => 0)]) {
      const inverse = await (await planLu({ ...system, positions }, plainJob())).factor(plainJob());
      expect(inverseGap(inverse, system.matrix)).toBeLessThan(1e-11);
    }
  }
});

test('sparse LU pivots past a zero diagonal', async () => {
  const matrix = sparseOf(
    [...range(40)].map((i) => [
      [i, 0],
      [(i + 7) % 40, 1],
      [(i + 9) % 40, 0.3],
    ]),
  );
  const plan = await planLu({ matrix, positions: randomVector(120), dimension: 3 }, plainJob());
  expect(inverseGap(await plan.factor(plainJob()), matrix)).toBeLessThan(1e-13);
});

test('ILU(0) is exact for a tridiagonal matrix', async () => {
  const row = (i) =>
    [
      [i - 1, -0.3],
      [i, 1],
      [i + 1, -0.6],
    ].filter(([j]) => j >= 0 && j < 50);
  const matrix = sparseOf([...range(50)].map(row));
  expect(inverseGap((await incompleteLu(matrix, plainJob())).apply, matrix)).toBeLessThan(1e-13);
});

test('ILUT improves as it drops less, keeps to its fill, and is exact when it drops nothing', async () => {
  const { matrix } = reduceSystem(scatteredSystem({ count: 400 }));
  const gaps = [];
  for (const drop of [1e-2, 1e-3, 1e-4, 0])
    gaps.push(inverseGap((await thresholdLu(matrix, drop, 100, plainJob())).apply, matrix));
  expect(gaps).toEqual(gaps.toSorted((a, b) => b - a));
  expect(gaps[3]).toBeLessThan(1e-12);
  expect((await thresholdLu(matrix, 0, 2, plainJob())).work).toBeLessThan(2.3);
});

test('dense LU inverts a matrix, and has least pivot 0 for a singular one', () => {
  const matrix = randomMatrix(30, 30, 5);
  const lu = new DenseLu(denseOf(matrix));
  expect(inverseGap((b, out) => out.set(lu.solve(b)), matrix)).toBeLessThan(1e-11);
  expect(new DenseLu([Float64Array.of(1, 2), Float64Array.of(2, 4)]).leastPivot).toBe(0);
});

test('pivoted QR finds the rank that the SVD finds', () =>
  forShapes((rows, columns, seed) => {
    const dense = denseOf(randomMatrix(rows, columns, seed));
    const { diagonal } = new SingularValueDecomposition(new Matrix(dense.map((row) => [...row])), {
      autoTranspose: true,
    });
    expect(new PivotedQr(dense, 1e-12).rank).toBe(
      diagonal.filter((value) => value > 1e-12 * diagonal[0]).length,
    );
  }));
