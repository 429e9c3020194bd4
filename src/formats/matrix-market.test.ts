import { Matrix, solve as solveDense } from 'ml-matrix';
import { expect, test } from 'vitest';
import { systemOf } from '../engine/problems/assembled';
import { disc, PLATE, solve, SQUARE } from '../engine/testing';
import { systemFiles } from './matrix-market';

function read(pieces) {
  const [banner, ...lines] = [...pieces].join('').trimEnd().split('\n');
  const [[rows, columns, entries], ...body] = lines
    .filter((line) => !line.startsWith('%'))
    .map((line) => line.split(' ').map(Number));
  expect(body).toHaveLength(entries ?? rows * columns);
  if (banner === '%%MatrixMarket matrix array real general')
    return Matrix.from1DArray(columns, rows, body.flat()).transpose();
  const matrix = Matrix.zeros(rows, columns);
  for (const [i, j, value] of body) matrix.set(i - 1, j - 1, value);
  return matrix;
}

async function exported(scene) {
  const { nodes, solution } = await solve({ nodes: { count: 130 }, ...scene });
  const files = systemFiles('A', await systemOf(solution, nodes.count), nodes.dimension);
  const field = (name) => solution.fields.find((candidate) => candidate.name === name).values;
  return {
    nodes,
    field,
    ...Object.fromEntries(files.map(({ name, pieces }) => [name.slice(0, -4), read(pieces)])),
  };
}

const gap = (values, x, from = 0) =>
  Math.max(...values.map((value, i) => Math.abs(value - x.get(from + i, 0))));

test('solving the exported system gives the solution at the exported places', async () => {
  const { A, A_b, A_coord, nodes, field } = await exported({
    domain: PLATE,
    problem: { exact: 'sin(x) + y^3' },
    boundary: [{ on: 'hole', type: 'neumann' }],
  });
  expect(A.rows).toBeGreaterThan(nodes.count);
  expect(gap(field('u'), solveDense(A, A_b))).toBeLessThan(1e-9);
  expect(A_coord.getRow(17)).toEqual([...nodes.positions.subarray(51, 53)]);
});

test.each(['averaged', 'collocated'])(
  'the exported Stokes system, %s, gives the same velocity',
  async (continuity) => {
    const { A, A_b, field, nodes } = await exported({
      domain: SQUARE,
      problem: { type: 'stokes', viscosity: 2, force: ['y^2', 0], continuity },
    });
    const x = solveDense(A, A_b);
    const size = Math.max(...field('u').map(Math.abs));
    expect(gap(field('u'), x)).toBeLessThan(1e-7 * size);
    expect(gap(field('v'), x, nodes.count)).toBeLessThan(1e-7 * size);
  },
);

test('a problem in time exports its operator alone, which takes r² to 4', async () => {
  const { A, A_b, A_coord, nodes } = await exported({
    domain: disc(),
    problem: { type: 'heat', diffusivity: 1, endTime: 1e-3 },
  });
  expect(A_b).toBeUndefined();
  const image = A.mmul(Matrix.columnVector(A_coord.to2DArray().map(([x, y]) => x * x + y * y)));
  for (const i of nodes.interior) expect(image.get(i, 0)).toBeCloseTo(4, 7);
});
