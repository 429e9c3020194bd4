import { plainJob } from '../job';
import { seededRandom } from '../random';
import { NeighbourSearch } from '../stencils/neighbour-search';
import { DenseLu } from './dense';
import { prepareSolver, readSolverSettings } from './linear-solver';

export const randomVector = (count, seed = 1) => {
  const random = seededRandom(seed, 7);
  return Float64Array.from({ length: count }, () => 2 * random() - 1);
};

/** A sparse matrix from its rows, each a list of [column, value]. */
export function sparseOf(rows, columns = rows.length) {
  const entries = rows.flat();
  const starts = new Int32Array(rows.length + 1);
  rows.forEach((row, i) => (starts[i + 1] = starts[i] + row.length));
  return {
    rows: rows.length,
    columns,
    starts,
    indices: Int32Array.from(entries, ([column]) => column),
    values: Float64Array.from(entries, ([, value]) => value),
  };
}

export function denseOf({ rows, columns, starts, indices, values }) {
  return Array.from({ length: rows }, (_, i) => {
    const row = new Float64Array(columns);
    for (let k = starts[i]; k < starts[i + 1]; k++) row[indices[k]] += values[k];
    return row;
  });
}

/**
 * An unsymmetric graph Laplacian on random points. Every `fixedEvery`th row is a Dirichlet row, `shift` adds to the
 * diagonal as a share of it, and `drift` adds a central difference along x.
 */
export function scatteredSystem({ count, seed = 1, dimension = 2, fixedEvery = 23, shift = 0, drift = 0 }) {
  const random = seededRandom(seed);
  const positions = Float64Array.from({ length: 3 * count }, (_, k) => (k % 3 < dimension ? random() : 0));
  const size = Math.min(count, 5 * dimension);
  const nearest = new NeighbourSearch(positions).nearest(positions, size);
  const rows = Array.from({ length: count }, (_, i) => {
    if (fixedEvery && i % fixedEvery === 0) return [[i, 3]];
    const scale = 10 ** (6 * random() - 3) * (random() < 0.5 ? -1 : 1);
    const others = [...nearest.subarray(i * size + 1, (i + 1) * size)].map((j) => [
      j,
      scale * (drift * Math.sign(positions[3 * j] - positions[3 * i]) - 0.5 - random()),
    ]);
    return [[i, scale * shift * size - others.reduce((sum, [, value]) => sum + value, 0)], ...others];
  });
  return { matrix: sparseOf(rows), positions, dimension };
}

export const denseSolution = ({ matrix }, b) => new DenseLu(denseOf(matrix)).solve(b);

export const solverFor = (system, section = {}, more = {}, job = plainJob()) =>
  prepareSolver(system, { ...readSolverSettings(section, new Map()), ...more }, job);

export const solveWith = async (system, b, section = {}, more = {}) =>
  (await solverFor(system, section, more)).solve(b, plainJob());

/** The largest difference, relative to the largest expected entry. */
export function relativeGap(actual, expected) {
  const largest = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  return largest(expected.map((value, i) => value - actual[i])) / (largest(expected) || 1);
}
