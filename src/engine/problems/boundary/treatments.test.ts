import { EigenvalueDecomposition, Matrix, solve as divide } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { L_SHAPE, NOTCH, polygon, solve, SQUARE } from '../../testing';

const SEEDS = [1, 2, 3];
const INSULATED = [{ type: 'neumann' }];
const STAR = polygon(
  ...Array.from({ length: 10 }, (_, k) =>
    [Math.sin, Math.cos].map((f) => (k % 2 ? 0.3 : 0.785) * f((Math.PI * k) / 5)),
  ),
);

const dense = ({ rows, columns, starts, indices, values }) => {
  const out = Matrix.zeros(rows, columns);
  for (let i = 0; i < rows; i++)
    for (let k = starts[i]; k < starts[i + 1]; k++)
      out.set(i, indices[k], out.get(i, indices[k]) + values[k]);
  return out;
};

/** The eigenvalues of the Laplacian once the conditions have eliminated the unknowns that have no PDE row. */
async function spectrum(scene) {
  const { solution, nodes } = await solve({ ...scene, boundary: INSULATED });
  const [laplacian, condition] = solution.operators.map(({ matrix }) => matrix);
  const all = [...Array(laplacian.columns).keys()];
  const stepped = (i) => i < nodes.count && laplacian.starts[i + 1] > laplacian.starts[i];
  const [kept, gone] = [all.filter(stepped), all.filter((i) => !stepped(i))];
  const [l, b, rows] = [dense(laplacian), dense(condition), [...nodes.boundary]];
  const reduced = l
    .selection(kept, kept)
    .sub(l.selection(kept, gone).mmul(divide(b.selection(rows, gone), b.selection(rows, kept))));
  const { realEigenvalues, imaginaryEigenvalues } = new EigenvalueDecomposition(reduced);
  return {
    real: realEigenvalues.toSorted((x, y) => y - x),
    radius: Math.max(...realEigenvalues.map((re, k) => Math.hypot(re, imaginaryEigenvalues[k]))),
  };
}

describe.each(['ghost', 'mirror', 'boundary', 'local'])('the %s treatment', (neumann) => {
  test('reproduces a quadratic with Robin data, and with flux data alone', async () => {
    for (const type of ['robin', 'neumann']) {
      const { solution } = await solve({
        domain: L_SHAPE,
        nodes: { spacing: 0.05 },
        method: { neumann },
        problem: { exact: 'x^2 + 3x y - y' },
        boundary: [{ type }],
      });
      expect(solution.error.max).toBeLessThan(1e-7);
    }
  });

  test('cools an insulated square on a grid at the right rate', async () => {
    const { solution } = await solve({
      domain: SQUARE,
      nodes: { spacing: 0.05, generator: 'grid' },
      method: { neumann, degree: 2, power: 5, stencilSize: 13 },
      problem: { type: 'heat', exact: 'exp(-2 pi^2 t) cos(pi x) cos(pi y)', endTime: 0.05 },
      boundary: INSULATED,
    });
    expect(solution.error.max).toBeLessThan(1.5e-2);
  });
});

test('at degree 4 ghost values are the most accurate treatment and mirroring the least', async () => {
  const medianError = async (neumann) => {
    const scene = {
      domain: L_SHAPE,
      method: { neumann },
      problem: { exact: '1 + sin(3x + 0.4) cos(2y - 0.3)' },
      boundary: [{ type: 'robin' }],
    };
    const runs = await Promise.all(SEEDS.map((seed) => solve({ ...scene, nodes: { spacing: 0.05, seed } })));
    return runs.map(({ solution }) => solution.error.rms).sort((a, b) => a - b)[1];
  };
  const [ghost, local, boundary, mirror] = await Promise.all(
    ['ghost', 'local', 'boundary', 'mirror'].map(medianError),
  );
  expect(3 * ghost).toBeLessThan(Math.min(local, boundary));
  expect(mirror).toBeGreaterThan(20 * ghost);
  expect(mirror).toBeLessThan(1e-2);
});

describe.each([2, 4])('the insulated Laplacian of degree %i', (degree) => {
  const lowest = async (domain, seed, method = {}) =>
    (
      await solve({
        domain,
        nodes: { spacing: 0.05, seed },
        method: { degree, ...method },
        problem: { type: 'eigenmodes', modes: 4 },
        boundary: INSULATED,
      })
    ).solution.quantities;

  test('has the eigenvalues 0, π², π² and 2π² on the unit square', async () => {
    for (const seed of SEEDS) {
      const found = await lowest(SQUARE, seed);
      expect(found.eigenvalue1).toBe(0);
      [1, 1, 2].forEach((multiple, k) =>
        expect(Math.abs(found[`eigenvalue${k + 2}`] / (-multiple * Math.PI ** 2) - 1)).toBeLessThan(
          degree === 2 ? 0.03 : 0.001,
        ),
      );
    }
  });

  test('leaks across a notch only without line of sight', async () => {
    for (const seed of SEEDS) expect(-(await lowest(NOTCH, seed)).firstEigenvalue).toBeLessThan(4.5);
    expect(Math.abs((await lowest(NOTCH, 1, { lineOfSight: false })).firstEigenvalue)).toBeGreaterThan(4.5);
  });

  test.each(Object.entries({ SQUARE, L_SHAPE, STAR, NOTCH }))('is stable on the %s', async (_, domain) => {
    for (const seed of SEEDS) {
      const { real, radius } = await spectrum({ domain, nodes: { spacing: 0.05, seed }, method: { degree } });
      expect(Math.abs(real[0])).toBeLessThan(1e-8);
      expect(radius * 0.05 ** 2).toBeLessThan(65);
    }
  });
});
