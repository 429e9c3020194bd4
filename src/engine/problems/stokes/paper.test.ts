import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { maxAbs } from '../../linalg/vectors';
import { errorNorms } from '../measures';
import { solveFlow } from './flow';
import { solve } from './solve';
import { onGrids, STOKES } from './testing';

/** The errors of u at the velocity nodes and of p at the pressure nodes. */
async function errorsOn(grids) {
  const [setting, values, pressure] = await onGrids(grids);
  const { velocity, q, exact } = await solveFlow(setting, values, pressure);
  const miss = (computed, field, sites) => field.over(sites).map((value, i) => computed[i] - value);
  const pressureMiss = miss(q, exact.pressure, pressure);
  const mean = pressureMiss.reduce((sum, value) => sum + value) / pressure.count;
  return {
    u: errorNorms(miss(velocity[0], exact.velocity[0], setting.nodes)),
    p: maxAbs(pressureMiss.map((value) => value - mean)),
  };
}

describe('Westermann et al. (2023), on their grids', { timeout: 120_000 }, () => {
  test.each([
    [8, 1.597e-2, 0.1502],
    [16, 7.755e-3, 0.1092],
    [32, 3.946e-3, 0.0621],
  ])('at h = 1/%i the errors are within 15% of Tables 1 and 2', async (n, u, p) => {
    const errors = await errorsOn({ n });
    expect(Math.abs(errors.u.max / u - 1)).toBeLessThan(0.15);
    expect(Math.abs(errors.p / p - 1)).toBeLessThan(0.15);
  });

  test('pressure nodes twice as dense as the velocity nodes are reported as unstable', async () => {
    const input = await onGrids({ n: 8, np: 16 });
    await solve(...input);
    expect(input[0].stages.warnings[0].message).toMatch(
      /unstable.*1,024 pressure nodes to 289 velocity nodes/,
    );
  });

  test.each([2, 3, 4, 5])(
    'with m₁ = %i and m₂ = m₁ + 1 the velocity converges at order m₁ − 1',
    async (m1) => {
      const [coarse, fine] = [
        await errorsOn({ n: 16, m: [m1, m1 + 1] }),
        await errorsOn({ n: 32, m: [m1, m1 + 1] }),
      ];
      expect(Math.log2(coarse.u.rms / fine.u.rms)).toBeGreaterThan(m1 - 1 - 0.3);
    },
  );

  test('r⁹ with m = (5, 6) has an RMS error below 1.5e-6 at h = 1/32', async () => {
    expect((await errorsOn({ n: 32, m: [5, 6], power: 9 })).u.rms).toBeLessThan(1.5e-6);
  });

  test.each([
    [2, 4.627e4],
    [3, 3.93e4],
  ])('with m₁ = %i the bordered matrix has the published condition number', async (m1, published) => {
    const { viscous, gradient, divergence, pressure } = (
      await solveFlow(...(await onGrids({ n: 8, m: [m1, m1 + 1] })))
    ).blocks;
    const [n, last] = [viscous.rows, 2 * viscous.rows + pressure.count];
    const matrix = new Matrix(last + 1, last + 1);
    const put = ({ rows, starts, indices, values }, top, left) => {
      for (let i = 0; i < rows; i++)
        for (let k = starts[i]; k < starts[i + 1]; k++) matrix.set(top + i, left + indices[k], values[k]);
    };
    for (const axis of [0, 1]) {
      put(viscous, axis * n, axis * n);
      put(gradient[axis], axis * n, 2 * n);
      put(divergence[axis], 2 * n, axis * n);
    }
    for (let j = 2 * n; j < last; j++) matrix.set(j, last, 1).set(last, j, 1);
    const { condition } = new SingularValueDecomposition(matrix, {
      computeLeftSingularVectors: false,
      computeRightSingularVectors: false,
    });
    expect(Math.abs(condition / published - 1)).toBeLessThan(0.1);
  });

  test('the cavity whose corners move with a sharp lid has u(0, 0) = −0.2052 ± 0.005', async () => {
    const boundary = [{ where: 'y > 0.999', value: [1, 0] }];
    const { quantities } = await solve(
      ...(await onGrids({ n: 32, m: [5, 6], power: 9, problem: STOKES, boundary })),
    );
    expect(Math.abs(quantities.centerVelocity + 0.2052)).toBeLessThan(0.005);
  });
});
