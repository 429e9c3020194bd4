import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { gridMesh } from '../geometry/mesh';
import { meshShape } from '../geometry/shapes/mesh';
import { domainOf } from '../geometry/build-domain';
import { dot, length, pointAt } from '../geometry/vector';
import { plainJob } from '../job';
import { valuesAt } from '../picture/probe';
import { seededRandom } from '../random';
import { ball, box, disc, solve } from '../testing';
import { NAMED_SURFACES } from './shapes';
import { onSurfaceOf, SPIRALS } from './testing';

const { sphere, torus } = NAMED_SURFACES;
const MODES = { type: 'eigenmodes', modes: 2 };
const SMOOTH = { exact: 'sin(2x + y) exp(z)' };
const first = async (scene) => (await solve(scene)).solution.quantities.firstEigenvalue;
const errorOf = async (...scene: Parameters<typeof onSurfaceOf>) =>
  (await solve(onSurfaceOf(...scene))).solution.error!.max;
const warningOf = async (scene, words) =>
  (await solve(scene)).warnings.find(({ message }) => message.includes(words));

describe('a surface as a domain', () => {
  test('its nodes lie on it with exact normals, number as asked, and share out its area', async () => {
    const { nodes, domain, solution } = await solve({
      ...onSurfaceOf(sphere, 0, SMOOTH),
      nodes: { count: 600, repel: 3 },
    });
    expect(Math.abs(nodes.count / 600 - 1)).toBeLessThan(0.05);
    expect(nodes.interior).toHaveLength(nodes.count);
    expect(domain.measure).toBeCloseTo(4 * Math.PI, 3);
    for (const i of nodes.interior) {
      expect(length(pointAt(nodes.positions, i))).toBeCloseTo(1, 12);
      expect(dot(pointAt(nodes.positions, i), pointAt(nodes.normals, i))).toBeCloseTo(1, 12);
    }
    expect(solution.quantities.mean).toBeCloseTo(0, 10);
  });

  test('the first eigenvalue of a sphere is −2 / radius², at any size and place', async () => {
    const cases = fc.tuple(fc.integer({ min: -6, max: 6 }), fc.integer({ min: 0, max: 1e5 }), fc.nat(99));
    await fc.assert(
      fc.asyncProperty(cases, async ([power, shift, seed]) => {
        const radius = 10 ** power;
        const scene = {
          ...onSurfaceOf(ball(radius, [shift * radius, 0, 0]), 0, MODES),
          nodes: { count: 400, seed },
        };
        expect((await first(scene)) * radius ** 2).toBeCloseTo(-2, 2);
      }),
      { numRuns: 4, seed: 1 },
    );
  });

  test('the modes of one degree are lined up with the axis, so that the last is zonal', async () => {
    const { nodes, solution } = await solve(onSurfaceOf(sphere, 1000, { ...MODES, modes: 9 }));
    const legendre = (i) => (3 * nodes.positions[3 * i + 2] ** 2 - 1) / 2;
    solution.fields[8].values.forEach((value, i) => expect(Math.abs(value - legendre(i))).toBeLessThan(0.05));
  });

  test('a value between the nodes is interpolated along the surface', async () => {
    const result = await solve(onSurfaceOf(sphere, 600, { exact: 'x y' }));
    expect((await valuesAt(result, [0.6, 0.8, 0], plainJob())).u).toBeCloseTo(0.48, 2);
  });

  test.each([
    ['a 2D domain', { domain: disc() }, 'surface'],
    ['a wave', { problem: { type: 'wave' } }, 'problem.type'],
    ['a boundary condition', { boundary: [{ value: 1 }] }, 'boundary'],
    ['another method', { method: { type: 'wls' } }, 'method.type'],
    ['a polyharmonic spline', { method: { kernel: 'phs' } }, 'method.kernel'],
    ['a basis without constants', { method: { degree: -1 } }, 'method.degree'],
    ['a dozen nodes', { nodes: { count: 12 } }, 'nodes.count'],
  ])('%s is refused, with a remedy', async (_, change, path) => {
    await expect(solve({ ...onSurfaceOf(sphere, 200, {}), ...change })).rejects.toMatchObject({
      details: { path, remedy: {} },
    });
  });
});

describe('derivatives along a surface', () => {
  test.each([
    [{}, 3],
    [{ type: 'rbf-fd', stencilSize: 31 }, 2.5],
    [{ degree: 2, laplacian: 'standard' }, 2.5],
  ])('with %j Poisson converges on a torus at order %d or more', async (method, order) => {
    const [coarse, fine] = [
      await errorOf(torus, 500, SMOOTH, { method }),
      await errorOf(torus, 2000, SMOOTH, { method }),
    ];
    expect(Math.log2(coarse / fine)).toBeGreaterThan(order);
    expect(fine).toBeLessThan(5e-3);
  });

  test('mixed second derivatives follow the curvature', async () => {
    expect(
      await errorOf(torus, 1200, { type: 'linear', uxy: 0.5, uyy: -2, uz: 1, u: 3, ...SMOOTH }),
    ).toBeLessThan(3e-3);
  });
});

describe('meshes and creases', () => {
  test('the surface of a cube has the first eigenvalue 0.421π², and its edges are marked', async () => {
    const { solution, warnings } = await solve(onSurfaceOf(box([0, 0, 0], [1, 1, 1]), 1500, MODES));
    expect(Math.abs(solution.quantities.firstEigenvalue / -4.156 - 1)).toBeLessThan(0.02);
    expect(warnings).toMatchObject([
      { message: expect.stringContaining('crease'), marks: expect.any(Array) },
    ]);
  });

  test('a coarse mesh of a torus has no spurious modes', async () => {
    const ring = (u, v) => {
      const [a, b] = [2 * Math.PI * u, 2 * Math.PI * v];
      return [(1 + Math.cos(b) / 3) * Math.cos(a), (1 + Math.cos(b) / 3) * Math.sin(a), Math.sin(b) / 3];
    };
    const { quantities } = (
      await solve(onSurfaceOf(meshShape(gridMesh([ring], 48, 16)), 2000, { ...MODES, modes: 4 }))
    ).solution;
    expect(Math.abs(quantities.eigenvalue2 / -1.03194 - 1)).toBeLessThan(0.02);
    expect(Math.abs(quantities.eigenvalue4 / -3.84234 - 1)).toBeLessThan(0.02);
  });
});

describe('points', () => {
  test('normals are estimated, and point outwards, when none are given', async () => {
    const { points } = SPIRALS.torus.nodes(1200);
    const { nodes, solution, warnings } = await solve(
      onSurfaceOf({ type: 'nodes', points, scale: 2 }, undefined, MODES),
    );
    const exact = domainOf({ ...torus, scale: 2 });
    for (const i of nodes.interior) {
      const point = pointAt(nodes.positions, i);
      expect(dot(exact.snap(0, point).normal, pointAt(nodes.normals, i))).toBeGreaterThan(Math.cos(0.01));
    }
    expect(4 * solution.quantities.firstEigenvalue).toBeCloseTo(-1.03194, 2);
    expect(warnings[0].message).toContain('Estimated the normals at 1,200 points');
  });

  test('random points, some of which nearly coincide, still give the first eigenvalue', async () => {
    const random = seededRandom(2);
    const points = Array.from({ length: 800 }, () => {
      const [z, angle] = [2 * random() - 1, 2 * Math.PI * random()];
      return [Math.sqrt(1 - z * z) * Math.cos(angle), Math.sqrt(1 - z * z) * Math.sin(angle), z];
    });
    const { quantities } = (
      await solve(onSurfaceOf({ type: 'nodes', points, normals: points }, undefined, { ...MODES, modes: 5 }))
    ).solution;
    expect(quantities.firstEigenvalue).toBeCloseTo(-2, 2);
  });

  test('given normals may have any length and either sign', async () => {
    const { points, normals } = SPIRALS.sphere.nodes(400);
    const domain = {
      type: 'nodes',
      points,
      normals: normals.map((normal, i) => normal.map((part) => part * ((i % 3) - 1.5))),
    };
    expect(await first(onSurfaceOf(domain, undefined, MODES))).toBeCloseTo(-2, 2);
  });

  test('an open sheet and a solid cloud are refused, and points without the key are offered it', async () => {
    const { points } = SPIRALS.sphere.nodes(400);
    const random = seededRandom(1);
    const run = (list, surface = true) => solve({ domain: { type: 'nodes', points: list }, surface });
    await expect(run(points.slice(0, 200))).rejects.toThrow('do not close up');
    await expect(run(points.map(() => [random(), random(), random()]))).rejects.toThrow('fill a volume');
    await expect(run(points, false)).rejects.toMatchObject({
      details: { remedy: { set: { surface: true } } },
    });
  });
});

describe('what is marked in the picture', () => {
  const marked = { marks: expect.arrayContaining([expect.any(Number)]) };

  test('patches that reach through a red blood cell', async () => {
    const warning = await warningOf(onSurfaceOf(SPIRALS.cell.nodes(1000), undefined, SMOOTH), 'patches');
    expect(warning).toMatchObject({ message: expect.stringContaining('Normals oppose'), ...marked });
  });

  test('nodes that the patches leave uncovered', async () => {
    const scene = onSurfaceOf(sphere, 500, SMOOTH, { method: { patchCount: 30, overlap: -0.3 } });
    await expect(solve(scene)).rejects.toMatchObject({
      message: expect.stringContaining('uncovered'),
      details: marked,
    });
  });

  test('a kernel that is hopelessly flat', async () => {
    const scene = onSurfaceOf(sphere, 300, SMOOTH, { method: { kernel: 'gaussian', shape: 0.01 } });
    await expect(solve(scene)).rejects.toMatchObject({
      message: expect.stringContaining('too flat'),
      details: marked,
    });
  });

  test('a mode that grows because the normals are noisy', async () => {
    const scene = {
      ...onSurfaceOf(sphere, 0, SMOOTH, { method: { unfold: false } }),
      nodes: { count: 500, normalNoise: 20 },
    };
    expect(await warningOf(scene, 'growing mode')).toMatchObject(marked);
  });
});
