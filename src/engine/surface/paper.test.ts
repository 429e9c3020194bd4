import { describe, expect, test } from 'vitest';
import { range } from '../arrays';
import { AXES, derivative, gradient } from '../expression/calculus';
import { Field, readExpression } from '../expression/field';
import { call, div, mul, number, sub, sum } from '../expression/tree';
import { plainJob } from '../job';
import { dominantEigenpairs } from '../linalg/eigen';
import { prepareSolver, readSolverSettings } from '../linalg/linear-solver';
import { multiply } from '../linalg/sparse';
import { SystemBuilder } from '../linalg/system-builder';
import { maxAbs } from '../linalg/vectors';
import { blendOf, BUMPS } from '../methods/patches/blending';
import { givenCover, ownPatches } from '../methods/patches/build-cover';
import { ballsAt } from '../methods/patches/cover';
import { planRun, runNodes } from '../pipeline/run';
import { Stages } from '../pipeline/stages';
import { cloudOf } from '../stencils/cloud';
import { solve } from '../testing';
import { NAMED_SURFACES } from './shapes';
import { surfaceMatrices } from './operators';
import { SPIRALS } from './testing';

// The nodes, covers and kernels of Mir and Mirzaei (2023). The paper prints no errors, so these are regression values.

const KERNELS = {
  wendland: { kernel: 'wendland', values: { smoothness: 6, epsilon: 1 / 3 } },
  matern: { kernel: 'matern', values: { smoothness: 3.5, epsilon: 3 } },
};
const LEVELS = {
  sphere: 'x^2 + y^2 + z^2',
  torus: '(hypot(x, y) - 1)^2 + z^2',
  cell: NAMED_SURFACES.cell.expression,
};
const LAPLACIAN = [0, 1, 2].map((axis) => [axis, axis]);
const job = plainJob();
const read = (text) => readExpression(text, new Map(), AXES, '');

const clouds = new Map();
async function spiralCloud(name, count) {
  const stages = new Stages();
  const planned = await planRun({ domain: SPIRALS[name].nodes(count), surface: true }, stages);
  return cloudOf(planned.domain, (await runNodes(planned, stages)).nodes, job);
}

async function discretise(
  name,
  count,
  { weight = 'nearest', kernel = 'wendland', form = '', single = false } = {},
) {
  const cloud = clouds.get(name + count) ?? (await spiralCloud(name, count));
  clouds.set(name + count, cloud);
  const patches = Math.ceil(count / 16);
  const radius = 1.1 * Math.sqrt(SPIRALS[name].area / patches);
  const centres = Float64Array.from(SPIRALS[name].nodes(patches).points.flat());
  const cover = await (single
    ? ownPatches({ sources: cloud }, range(count), { size: 0, radius }, job)
    : givenCover({ sources: cloud }, ballsAt(centres, radius), job));
  const blend = blendOf(cover, cloud.positions, range(count), weight, BUMPS.c4);
  const basis = { dimension: 3, degree: 0, ...KERNELS[kernel] };
  const { matrices } = await surfaceMatrices(
    cloud,
    { cover, blend },
    basis,
    [form || LAPLACIAN, [[0]], [[1]], [[2]]],
    job,
  );
  return { cloud, cover, laplacian: matrices[0], gradient: matrices.slice(1) };
}

function inverseOf(cloud, terms, rightSides = 1) {
  const matrix = new SystemBuilder(cloud.count).addRows(range(cloud.count), terms).build();
  return prepareSolver({ ...cloud, matrix }, { ...readSolverSettings({}, new Map()), rightSides }, job);
}

async function lowestEigenvalues({ cloud, laplacian }, count) {
  const solver = await inverseOf(cloud, [{}, { operator: laplacian, factor: -1 }], 200);
  const apply = async (x) => (await solver.solve(x, job)).x;
  const pairs = await dominantEigenpairs({ apply, size: cloud.count, count, tolerance: 1e-9 }, job);
  return pairs.map(({ real }) => 1 - 1 / real);
}

/** The relative error of Δu + b·∇u + u = f, with f from the exact surface. */
async function steadyError(name, count, options) {
  const { cloud, laplacian, gradient: slopes } = await discretise(name, count, options);
  const b = [1, 2, -1];
  const slope = gradient(read(LEVELS[name]), 3);
  const normal = slope.map((part) => div(part, call('sqrt', sum(slope.map((other) => mul(other, other))))));
  const along = (f, a) =>
    sub(derivative(f, AXES[a]), mul(normal[a], sum(gradient(f, 3).map((part, k) => mul(part, normal[k])))));
  const u = read('cos(10z + 3) exp(-x^2) - sin(4x + 5y)');
  const f = sum([u, ...b.flatMap((speed, a) => [along(along(u, a), a), mul(number(speed), along(u, a))])]);
  const solver = await inverseOf(cloud, [
    {},
    { operator: laplacian },
    ...slopes.map((operator, a) => ({ operator, factor: b[a] })),
  ]);
  const { x } = await solver.solve(new Field(f).over(cloud), job);
  const exact = new Field(u).over(cloud);
  return maxAbs(x.map((value, i) => value - exact[i])) / maxAbs(exact);
}

describe('on 1,000 nodes of the sphere', async () => {
  const made = await discretise('sphere', 1000);
  const { cloud, laplacian } = made;

  test('the Laplacian annihilates constants and the gradient is tangent', () => {
    expect(maxAbs(multiply(laplacian, new Float64Array(1000).fill(1)))).toBeLessThan(1e-9);
    const terms = made.gradient.map((operator, a) => ({
      operator,
      factor: cloud.spacing.map((_, i) => cloud.surface.normals[3 * i + a]),
    }));
    expect(maxAbs(new SystemBuilder(1000).addRows(range(1000), terms).build().values)).toBeLessThan(1e-6);
  });

  test('the eigenvalues are −l(l + 1), 2l + 1 times each', async () => {
    const [zero, ...others] = await lowestEigenvalues(made, 36);
    expect(Math.abs(zero)).toBeLessThan(1e-8);
    others.forEach((value, k) => {
      const l = Math.floor(Math.sqrt(k + 1));
      expect(Math.abs(value / (-l * (l + 1)) - 1)).toBeLessThan(1e-3);
    });
  });

  test('the spectrum reaches from −552 to 0', async () => {
    const extreme = async (shift) => {
      const apply = (x) => multiply(laplacian, x).map((value, i) => value + shift * x[i]);
      return (
        (await dominantEigenpairs({ apply, size: 1000, count: 1, tolerance: 1e-6 }, job))[0].real - shift
      );
    };
    expect(Math.abs((await extreme(0)) / -552 - 1)).toBeLessThan(0.02);
    // With this shift the rightmost eigenvalue is the largest. The test above has it to 1e-8.
    expect(Math.abs(await extreme(400))).toBeLessThan(0.01);
  });
});

test('the torus has the eigenvalues of separation of variables', async () => {
  const found = await lowestEigenvalues(await discretise('torus', 1000), 5);
  [-1.03194, -1.03194, -3.84234, -3.84234].forEach((value, k) =>
    expect(Math.abs(found[k + 1] / value - 1)).toBeLessThan(1e-3),
  );
});

const STEADY = [
  ['sphere', {}, [1.49e-2, 2.89e-3, 1.61e-3, 5.42e-4]],
  ['sphere', { weight: 'smooth' }, [5.94e-3, 1.4e-3, 1.05e-3, 1.61e-4]],
  ['sphere', { kernel: 'matern' }, [1.74e-2, 3.14e-3, 1.6e-3]],
  ['sphere', { form: 'standard' }, [8.58e-3, 3.34e-3, 7.68e-4]],
  ['sphere', { single: true }, [3.15e-2, 1.16e-2, 7.15e-3]],
  ['torus', {}, [2.65e-2, 5.42e-3, 5.15e-3, 7.4e-4]],
  ['cell', { weight: 'smooth' }, [1.06e-2, 9.57e-4, 1.21e-3]],
];

// ALL_SIZES=1 goes on to 8,000 nodes.
test.each(STEADY)(
  'the steady problem on the %s with %j has its known errors',
  async (name, options, errors) => {
    for (const [k, known] of errors.slice(0, process.env.ALL_SIZES ? 4 : 1).entries()) {
      const error = await steadyError(name, 1000 * 2 ** k, options);
      expect(Math.abs(Math.log(error / known)), `${error} for ${known}`).toBeLessThan(Math.log(1.5));
    }
  },
);

test('125 patches serve 2,000 nodes, and the nearest weight is 2.3 times sparser than the smooth one', async () => {
  for (const [weight, perRow] of Object.entries({ nearest: 60.7, smooth: 142 })) {
    const { cover, laplacian } = await discretise('sphere', 2000, { weight });
    expect(cover.count).toBe(125);
    expect(Math.abs(laplacian.indices.length / 2000 / perRow - 1)).toBeLessThan(0.03);
  }
});

test.each([
  [
    'the paper’s SBDF2',
    {
      type: 'reaction-diffusion',
      species: 1,
      reactionU: 0,
      diffusivityU: 1,
      initialU: 'x y z',
      timeStep: 0.01,
    },
  ],
  ['the heat problem', { type: 'heat', initial: 'x y z' }],
])('the harmonic xyz decays at the rate 12 by %s', async (_, keys) => {
  const problem = { ...keys, endTime: 0.2 };
  const { nodes, solution } = await solve({ domain: SPIRALS.sphere.nodes(1000), surface: true, problem });
  const exact = new Field(read('exp(-2.4) x y z')).over(nodes);
  expect(maxAbs(solution.fields[0].values.map((u, i) => u - exact[i])) / maxAbs(exact)).toBeLessThan(2e-3);
});
