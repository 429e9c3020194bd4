import { describe, expect, it } from 'vitest';
import { range } from '../arrays';
import { squaredGap } from '../geometry/vector';
import { plainJob } from '../job';
import { prepareSolver, readSolverSettings } from '../linalg/linear-solver';
import { SystemBuilder } from '../linalg/system-builder';
import { readMethodSettings } from '../methods/settings';
import { solveStencil } from '../methods/single-stencil';
import { offsetsOf, relativeGap, scatter } from '../methods/testing';
import { radicalInverse } from '../nodes/generators/halton';
import { Stages } from '../pipeline/stages';
import { box, orderBetween, PLATE, solve, union } from '../testing';
import { selectStencils } from './select';
import { SELECTIONS } from './selections';

const METHODS = [...SELECTIONS.slice(1).map(({ id }) => ({ selection: id })), { type: 'wls' }];
const problem = { type: 'poisson', exact: 'sin(2*x + y)' };
const cloudOn = (points, spacing) => ({
  dimension: 2,
  count: points.length,
  positions: offsetsOf(points),
  spacing: new Float64Array(points.length).fill(spacing),
});

describe.each(METHODS)('%o', (method) => {
  it('converges at about fourth order round a hole, and copes with flux conditions', async () => {
    const run = (count, boundary = []) =>
      solve({ domain: PLATE, nodes: { count }, method, boundary, problem });
    const [coarse, fine] = [await run(300), await run(1200)];
    const flux = await run(600, [{ where: 'x > 0.1', type: 'neumann' }]);
    expect([...fine.warnings, ...flux.warnings]).toEqual([]);
    expect(fine.solution.error.max).toBeLessThan(1e-4);
    expect(flux.solution.error.max).toBeLessThan(1e-3);
    expect(orderBetween(coarse, fine)).toBeGreaterThan(3);
  });

  it('never reaches across a gap', async () => {
    const domain = union(box([-1, 0], [-0.01, 1]), box([0.01, 0], [1, 1]));
    const { nodes, solution } = await solve({ domain, nodes: { count: 300 }, method, problem });
    const { starts, indices } = solution.operators[0].matrix;
    const side = (i) => Math.sign(nodes.positions[3 * i]);
    for (const i of nodes.interior)
      expect(new Set(indices.subarray(starts[i], starts[i + 1]).map(side))).toEqual(new Set([side(i)]));
  });
});

describe('sifting selections', () => {
  async function stencilsOn(points, section, least = 1) {
    const cloud = cloudOn(points, 1);
    const { selection, stencilSize: size } = readMethodSettings(section, 2, new Map());
    const { starts, indices } = await selectStencils(
      { sources: cloud, centres: cloud },
      selection,
      { dimension: 2, size, least },
      plainJob(),
    );
    return points.map((_, i) => [...indices.subarray(starts[i], starts[i + 1])]);
  }

  it('a radius takes exactly the nodes within it, even where they are far denser than the spacing says', async () => {
    const points = scatter(2, 300, 1).map((point) => point.map((x) => x / 3));
    const positions = offsetsOf(points);
    (await stencilsOn(points, { selection: 'radius', searchRadius: 1.5 })).forEach((stencil, i) =>
      expect(new Set(stencil)).toEqual(
        new Set(range(300).filter((j) => squaredGap(positions, i, positions, j) <= 2.25)),
      ),
    );
  });

  it('a radius that is too small is made up to the least sound size', async () => {
    const stencils = await stencilsOn(scatter(2, 40, 1), { selection: 'radius', searchRadius: 0.1 }, 9);
    expect(stencils.map(({ length }) => length)).toEqual(Array(40).fill(9));
  });

  it('sectors keep a stencil centred where one side is denser', async () => {
    const points = scatter(2, 120, 2).map(([x, y]) => [x > 0 ? x / 2 : x, y]);
    const onRight = ([stencil]) => stencil.filter((j) => points[j][0] > 0).length;
    expect(onRight(await stencilsOn(points, { selection: 'balanced', stencilSize: 13 }))).toBe(6);
    expect(onRight(await stencilsOn(points, { stencilSize: 13 }))).toBeGreaterThan(6);
  });
});

describe('weights without a kernel', () => {
  it('least squares with a wide weight is the Savitzky–Golay filter', () => {
    const nodes = [[0], [1], [-1], [2], [-2]];
    const { weights } = solveStencil({
      nodes,
      operator: 'value',
      method: { type: 'wls', weightWidth: 1e9, degree: 2 },
    });
    expect(
      relativeGap(
        weights,
        [17, 12, 12, -3, -3].map((w) => w / 35),
      ),
    ).toBeLessThan(1e-13);
  });

  it('a degree below the order of the operator is refused, with a remedy', async () => {
    const error = await solve({
      domain: PLATE,
      nodes: { count: 100 },
      method: { type: 'wls', degree: 1 },
      problem,
    }).catch((thrown) => thrown);
    expect(error.details.remedy.set).toEqual({ 'method.degree': 2 });
  });

  it.each([
    [3, 6, [1.4e-2, 3.5e-3, 8.7e-4]],
    [5, 15, [4.4e-4, 1.5e-5, 1.3e-6]],
  ])('pivoted QR of order %i has its regression errors on a jittered grid', async (order, terms, known) => {
    for (const [k, cells] of [10, 20, 40].entries()) {
      const inside = (j) => [j % (cells + 1), Math.floor(j / (cells + 1))].every((i) => i > 0 && i < cells);
      const all = range((cells + 1) ** 2);
      const points = Array.from(all, (j) =>
        [j % (cells + 1), Math.floor(j / (cells + 1))].map(
          (i, axis) => (i + inside(j) * 0.3 * (2 * radicalInverse(j + 1, 2 + axis) - 1)) / cells,
        ),
      );
      const [cloud, rows] = [cloudOn(points, 1 / cells), all.filter(inside)];
      const method = readMethodSettings(
        { selection: 'qr', degree: order - 1, stencilSize: 3 * terms },
        2,
        new Map(),
      );
      const [operator] = await method.type.operators(
        { slot: 'u', sources: cloud, centres: cloud, rows, operators: ['laplacian'] },
        method,
        new Stages(),
      );
      expect(operator.values.length).toBeLessThanOrEqual(terms * rows.length);
      const matrix = new SystemBuilder(cloud.count)
        .addRows(rows, [{ operator, factor: -1 }])
        .addRows(
          all.filter((j) => !inside(j)),
          [{ factor: 1 }],
        )
        .build();
      const exact = Float64Array.from(points, ([x, y]) => Math.sin(Math.PI * x) * Math.sin(Math.PI * y));
      const solver = await prepareSolver({ ...cloud, matrix }, readSolverSettings({}, new Map()), plainJob());
      const { x } = await solver.solve(
        exact.map((u) => 2 * Math.PI ** 2 * u),
        plainJob(),
      );
      expect(
        Math.abs(Math.log2(Math.max(...x.map((u, j) => Math.abs(u - exact[j]))) / known[k])),
      ).toBeLessThan(1);
    }
  });
});
