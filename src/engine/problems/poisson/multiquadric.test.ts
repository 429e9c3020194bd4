import { describe, expect, test } from 'vitest';
import { DenseLu } from '../../linalg/dense';
import { multiply } from '../../linalg/sparse';
import { dot, norm } from '../../linalg/vectors';
import { monomialCount } from '../../methods/polynomials';
import { ball, box, disc, solve } from '../../testing';

// The multiquadric schemes of Zamolo (2019) and of Miotti, Zamolo and Nobile (2021), on their repelled nodes and
// with their local interpolation. Errors are held to three times the regression values of a separate prototype.

describe('on the unit disc', () => {
  const caches = { 0.0381: new Map(), 0.01905: new Map() };
  const errorOf = async (spacing, method, boundary = []) => {
    const nodes = { generator: 'dithered-tree', spacing, repel: 100 };
    const scene = {
      domain: disc(),
      nodes,
      method: { kernel: 'multiquadric', evaluation: 'direct', neumann: 'local', ...method },
      problem: { exact: 'sin(pi x) sin(pi y)' },
      boundary,
    };
    return (await solve(scene, { cache: caches[spacing] })).solution.error.rms;
  };

  test.each([
    [{ degree: 2, stencilSize: 15, shape: 0.05 }, 4.4e-6, 9.1e-7, 2.3],
    [{ degree: 3, stencilSize: 20, shape: 0.075 }, 2.3e-5, 6.3e-6, 1.9],
    [{ degree: 4, stencilSize: 25, shape: 0.1 }, 5.8e-7, 3.1e-8, 4.2],
    [{ degree: 5, stencilSize: 35, shape: 0.1 }, 3.0e-7, 1.8e-8, 4.1],
    [{ degree: 1, stencilSize: 7, epsilon: 1 }, 1.1e-4, 3.2e-5, 1.8],
    [{ degree: 1, stencilSize: 7, shape: 0.1 }, 3.6e-3, 4.1e-3, 0],
  ])('%j has errors near %f and %f, of order %f', async (method, coarse, fine, order) => {
    const errors = [await errorOf(0.0381, method), await errorOf(0.01905, method)];
    expect.soft(errors[0]).toBeLessThan(3 * coarse);
    expect.soft(errors[1]).toBeLessThan(3 * fine);
    expect(Math.abs(Math.log2(errors[0] / errors[1]) - order)).toBeLessThan(0.7);
  });

  test('nearly Neumann data cost accuracy', async () => {
    expect(
      await errorOf(0.0381, { degree: 4, stencilSize: 25, shape: 0.1 }, [{ type: 'robin', a: 0.1, b: 0.9 }]),
    ).toBeLessThan(3 * 4.7e-5);
  });
});

describe('in 3D', () => {
  const [caches, measured] = [new Map(), new Map()];
  const SPHERE = ball(0.5);
  const CUBE = box([0, 0, 0], [1, 1, 1]);
  const run = (domain, count, degree, type, problem = { exact: 'exp(x + y + z)' }, more = {}) => {
    const key = `${domain.type} ${count}`;
    if (!caches.has(key)) caches.set(key, new Map());
    const method = {
      kernel: 'multiquadric',
      shape: 0.3,
      evaluation: 'direct',
      degree,
      stencilSize: 2 * monomialCount(3, degree),
      neumann: 'local',
      ...more,
    };
    return solve(
      {
        domain,
        nodes: {
          generator: 'dithered-tree',
          count,
          repel: 50,
          repelBoundary: domain === CUBE ? 'projected' : 'fixed',
        },
        method,
        problem,
        boundary: [{ type }],
      },
      { cache: caches.get(key) },
    );
  };
  const exactAt = ({ positions, spacing }) =>
    spacing.map((_, i) => Math.exp(positions[3 * i] + positions[3 * i + 1] + positions[3 * i + 2]));
  const relative = ({ interior }, values, exact) =>
    norm(Float64Array.from(interior, (i) => values[i] - exact[i])) /
    norm(Float64Array.from(interior, (i) => exact[i]));
  const errorOf = ({ nodes, solution }) => relative(nodes, solution.fields[0].values, exactAt(nodes));
  const laplacianErrorOf = ({ nodes, solution }) =>
    relative(
      nodes,
      multiply(solution.operators[0].matrix, exactAt(nodes)),
      exactAt(nodes).map((u) => 3 * u),
    );

  test.each([
    [1252, 2, 6.9e-5, 1.0e-3, 8.3e-3],
    [1252, 3, 2.9e-5, 1.5e-4, 6.7e-4],
    [1252, 4, 4.8e-7, 1.3e-5, 4.3e-5],
    [5004, 2, 1.8e-5, 3.1e-4, 4.4e-3],
    [5004, 3, 1.1e-5, 7.6e-5, 2.2e-4],
    [5004, 4, 3.5e-8, 1.6e-6, 7.7e-6],
    [20034, 2, 5.4e-6, 8.5e-5, 2.7e-3],
    [20034, 4, 3.2e-9, 2.3e-7, 1.3e-6],
  ])('%i nodes in a sphere at degree %i', async (count, degree, dirichlet, robin, laplacian) => {
    const fixed = await run(SPHERE, count, degree, 'dirichlet');
    measured.set(`${count} ${degree}`, {
      count: fixed.nodes.count,
      errors: [errorOf(fixed), laplacianErrorOf(fixed)],
    });
    expect.soft(errorOf(fixed)).toBeLessThan(3 * dirichlet);
    expect.soft(laplacianErrorOf(fixed)).toBeLessThan(3 * laplacian);
    expect(errorOf(await run(SPHERE, count, degree, 'robin'))).toBeLessThan(3 * robin);
  });

  const measure = async (count, degree) => {
    const result = measured.has(`${count} ${degree}`)
      ? undefined
      : await run(SPHERE, count, degree, 'dirichlet');
    return result
      ? { count: result.nodes.count, errors: [errorOf(result), laplacianErrorOf(result)] }
      : measured.get(`${count} ${degree}`);
  };

  test.each([
    [2, [1.8, 3.2], [0.8, 1.5]],
    [4, [4, Infinity], [2.8, 4.3]],
  ])('degree %i has orders in %j and, for the Laplacian, %j', async (degree, ...ranges) => {
    const [coarse, fine] = [await measure(5004, degree), await measure(20034, degree)];
    ranges.forEach(([low, high], k) => {
      const order = (3 * Math.log(coarse.errors[k] / fine.errors[k])) / Math.log(fine.count / coarse.count);
      expect.soft(order).toBeGreaterThan(low);
      expect.soft(order).toBeLessThan(high);
    });
  });

  test.each([2, 3, 4])('x^%i and its like are reproduced under both conditions', async (p) => {
    for (const type of ['dirichlet', 'robin'])
      expect(
        (await run(SPHERE, 1252, p, type, { exact: `x^${p} + y^${p} + z^${p}` })).solution.error.rms,
      ).toBeLessThan(1e-9);
  });

  test('Robin data make the matrix about seven times worse conditioned', async () => {
    const conditionOf = async (type) => {
      const { nodes, solution } = await run(SPHERE, 1252, 2, type);
      const { starts, indices, values } = solution.operators[0].matrix;
      const rows = [...nodes.interior].map((i) => {
        const row = new Float64Array(nodes.count + nodes.boundary.length);
        for (let k = starts[i]; k < starts[i + 1]; k++) row[indices[k]] = values[k];
        return Float64Array.from(nodes.interior, (j) => row[j]);
      });
      const columns = rows.map((_, j) => Float64Array.from(rows, (row) => row[j]));
      const largest = (first, second) => {
        let x = rows[0].map((_, i) => 1 + Math.sin(i));
        for (let k = 0; k < 40; k++) x = second(first(((size) => x.map((value) => value / size))(norm(x))));
        return Math.sqrt(norm(x));
      };
      const [product, inverse] = [
        (a) => (x) => Float64Array.from(a, (row) => dot(row, x)),
        (a) =>
          (
            (lu) => (x) =>
              lu.solve(x)
          )(new DenseLu(a)),
      ];
      return largest(product(rows), product(columns)) * largest(inverse(rows), inverse(columns));
    };
    const ratio = (await conditionOf('robin')) / (await conditionOf('dirichlet'));
    expect(ratio).toBeGreaterThan(6);
    expect(ratio).toBeLessThan(9.5);
  });

  test.each([
    ['sphere', SPHERE, 5004, 'dirichlet', 4 * Math.PI ** 2, 0.02],
    ['sphere', SPHERE, 5004, 'robin', 5.4341, 0.003],
    ['cube', CUBE, 4000, 'dirichlet', 3 * Math.PI ** 2, 0.02],
  ])(
    'the slowest decay rate of the %s is right (case %#)',
    async (_, domain, count, type, rate, tolerance) => {
      const { solution } = await run(domain, count, 4, type, { type: 'eigenmodes', modes: 1 });
      expect(Math.abs(solution.quantities.firstEigenvalue + rate)).toBeLessThan(tolerance);
    },
  );

  test('on a cube, the boundary filter serves degree 2, and degree 4 does without it', async () => {
    expect.soft(errorOf(await run(CUBE, 4000, 4, 'dirichlet'))).toBeLessThan(3e-7);
    expect
      .soft(errorOf(await run(CUBE, 4000, 2, 'robin', undefined, { boundaryFilter: true })))
      .toBeLessThan(1e-3);
    expect(errorOf(await run(CUBE, 4000, 4, 'robin'))).toBeLessThan(3e-5);
  });
});
