import { describe, expect, it } from 'vitest';
import { Stages } from '../pipeline/stages';
import { ball, disc, orderBetween, solve } from '../testing';
import { KERNELS } from './kernels';
import { readMethodSettings } from './settings';
import { offsetsOf } from './testing';

const poisson = (domain, count, method, exact = 'sin(2*x + y) * exp(z/2)') =>
  solve({ domain, nodes: { count }, method, problem: { type: 'poisson', exact } });

describe.each(KERNELS.map(({ id }) => id))('the defaults of %s', (kernel) => {
  it('solve Poisson in 2D to 1e-4 without a warning, at about fourth order', async () => {
    const [coarse, fine] = [await poisson(disc(), 300, { kernel }), await poisson(disc(), 1200, { kernel })];
    expect(fine.warnings).toEqual([]);
    expect(fine.solution.error.max).toBeLessThan(1e-4);
    expect(orderBetween(coarse, fine)).toBeGreaterThan(3);
  });

  it('solve Poisson in 3D to 2e-2 without a warning', async () => {
    const { warnings, solution } = await poisson(ball(), 1500, { kernel });
    expect(warnings).toEqual([]);
    expect(solution.error.max).toBeLessThan(2e-2);
  });
});

describe('hard node sets', () => {
  async function laplacianOn(points, section, rows) {
    const cloud = {
      dimension: 2,
      count: points.length,
      positions: offsetsOf(points),
      spacing: new Float64Array(points.length).fill(1),
    };
    const settings = readMethodSettings(section, 2, new Map());
    const stages = new Stages();
    const request = { slot: 'test', sources: cloud, centres: cloud, rows, operators: ['laplacian'] };
    const [matrix] = await settings.type.operators(request, settings, stages);
    return { matrix, warnings: stages.warnings };
  }
  const GRID = Array.from({ length: 49 }, (_, k) => [k % 7, Math.floor(k / 7)]);

  it('a grid with five-node stencils gives the five-point star', async () => {
    const { matrix, warnings } = await laplacianOn(GRID, { degree: 2, stencilSize: 5 }, Int32Array.of(8, 24));
    expect(warnings).toEqual([]);
    [-4, 1, 1, 1, 1, -4, 1, 1, 1, 1].forEach((w, k) => expect(matrix.values[k]).toBeCloseTo(w, 12));
  });

  it('collinear nodes are marked, with a remedy', async () => {
    const error = await laplacianOn(
      GRID.map((_, k) => [k, k]),
      { degree: 2 },
    ).catch((thrown) => thrown);
    expect(error.message).toMatch(/49 stencils.*too few lines/);
    expect(error.details.marks).toHaveLength(3 * 49);
    expect(error.details.remedy.set).toHaveProperty(['method.stencilSize']);
  });

  it('a stencil smaller than the polynomial space is refused, and its remedy works', async () => {
    const error = await poisson(disc(), 300, { degree: 4, stencilSize: 10 }).catch((thrown) => thrown);
    expect(error.message).toMatch(/10 nodes cannot carry its 15 polynomials/);
    const stencilSize = error.details.remedy.set['method.stencilSize'];
    expect((await poisson(disc(), 300, { degree: 4, stencilSize })).solution.error.max).toBeLessThan(1e-3);
  });

  it('a Gaussian too flat for the direct evaluation warns with the condition number', async () => {
    const { warnings } = await poisson(disc(), 200, {
      kernel: 'gaussian',
      shape: 0.02,
      evaluation: 'direct',
      degree: -1,
      stencilSize: 20,
    });
    expect(warnings.map(({ message }) => message).join()).toMatch(
      /condition number reaches at least \de\d\d/,
    );
  });
});
