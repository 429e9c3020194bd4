import { describe, expect, test } from 'vitest';
import { radicalInverse } from '../nodes/generators/halton';
import { disc, solve } from '../testing';

// The test problems of Nielsen and Fornberg. Their errors are only plotted, so these are regression values
// from an independent program on the same lattices.

const WAVES = { domain: disc(), problem: { exact: 'sin(10(x + y))' } };
const FRANKE = {
  problem: {
    exact:
      '0.75exp(-((9x-2)^2 + (9y-2)^2)/4) + 0.75exp(-(9x+1)^2/49 - (9y+1)^2/10) + 0.5exp(-((9x-7)^2 + (9y-3)^2)/4) - 0.2exp(-(9x-4)^2 - (9y-7)^2)',
  },
  boundary: [{ where: 'y < 0', type: 'neumann' }],
};

const wing = (t) =>
  (2 + Math.sin(2 * t) - 0.01 * Math.cos(5 * t - Math.PI / 2) + 0.63 * Math.sin(6 * t - 0.1)) / 4;

/** At these sizes the error depends on where the boundary points fall, so they start at θ = 0 like the reference's. */
function butterfly(h) {
  const curve = Array.from({ length: 40_001 }, (_, k) => (Math.PI * k) / 20_000).map((t) => [
    wing(t) * Math.cos(t),
    wing(t) * Math.sin(t),
  ]);
  const arc = [0];
  for (let k = 1; k < curve.length; k++)
    arc.push(arc[k - 1] + Math.hypot(curve[k][0] - curve[k - 1][0], curve[k][1] - curve[k - 1][1]));
  const count = Math.round(arc.at(-1) / h);
  const chosen = Array.from({ length: count }, (_, k) =>
    arc.findIndex((length) => length >= (k * arc.at(-1)) / count),
  );
  const normals = chosen
    .map((k) => [curve.at(k ? k - 1 : -2), curve[k + 1]])
    .map(([a, b]) => [b[1] - a[1], a[0] - b[0]]);
  const points = chosen.map((k) => curve[k]);
  for (let j = -60; j <= 60; j++) {
    for (let i = -60; i <= 60; i++) {
      const [x, y] = [(i + (j & 1) / 2 + 0.31) * h, ((j + 0.17) * h * Math.sqrt(3)) / 2];
      if (Math.hypot(x, y) < wing(Math.atan2(y, x))) points.push([x, y]);
    }
  }
  return { ...FRANKE, domain: { type: 'nodes', points, boundary: chosen.map((_, k) => k), normals } };
}

/** Degree 4 stands for the others, unless ALL_DEGREES is set. */
const isTried = ([degree]) => degree === 4 || process.env.ALL_DEGREES !== undefined;

const STENCILS = { 2: { 2: 12, 4: 30, 6: 56 }, 3: { 2: 20, 4: 70 } };

async function onLattice(scene, spacing, degree, more = {}, control = {}) {
  const method = {
    type: 'unfitted',
    cloud: 'lattice',
    boundarySpacing: 1,
    lineOfSight: false,
    degree,
    stencilSize: STENCILS[2][degree],
  };
  const result = await solve({ ...scene, nodes: { spacing }, method: { ...method, ...more } }, control);
  return result.solution.quantities;
}

function expectNoWorse(factor, value, reference) {
  expect.soft(value).toBeLessThan(factor * reference);
}

/** Checks rows of spacing, inside nodes, and the errors of LM2 and LM1. Returns LM2's order over the last step. */
async function orderOver(sceneAt, degree, factor, rows) {
  const errors = [];
  for (const [spacing, inside, ...references] of rows) {
    const [scene, control] = [sceneAt(spacing), { cache: new Map() }];
    for (const [k, reference] of references.entries()) {
      const found = await onLattice(scene, spacing, degree, { multipliers: ['lm2', 'lm1'][k] }, control);
      expect(Math.abs(found.insideNodes - inside)).toBeLessThanOrEqual(2);
      expectNoWorse(factor, found.relativeError, reference);
      if (k === 0) errors.push(found.relativeError);
    }
  }
  return Math.log2(errors.at(-2) / errors.at(-1));
}

describe('sin 10(x + y) on the disc', () => {
  test.each(
    [
      [2, 1.5, [0.276, 0.409], [0.115, 0.128], [3.27e-2, 3.73e-2]],
      [4, 3.5, [0.166, 0.227], [1.17e-2, 1.44e-2], [7.89e-4, 8.26e-4]],
      [6, 4, [0.108, 0.182], [2.82e-3, 3.61e-3], [1.23e-4]],
    ].filter(isTried),
  )(
    'degree %i has the known errors and an order of at least %f',
    async (degree, order, coarse, middle, fine) => {
      const rows = [
        [0.1, 364, ...coarse],
        [0.05, 1451, ...middle],
        [0.025, 5803, ...fine],
      ];
      expect(await orderOver(() => WAVES, degree, 2, rows)).toBeGreaterThan(order);
    },
  );

  test('the position of the lattice does not matter, and fitting the nodes gains nothing', async () => {
    const errors = [];
    for (let k = 0; k < 8; k++) {
      const cloudOffset = [radicalInverse(k, 2), radicalInverse(k, 3)];
      errors.push((await onLattice(WAVES, 0.05, 4, { cloudOffset })).relativeError);
    }
    expect(Math.max(...errors) / Math.min(...errors)).toBeLessThan(1.5);
    const { solution } = await solve({
      ...WAVES,
      nodes: { generator: 'hexagonal', spacing: 0.05 },
      method: { stencilSize: 30 },
    });
    const { values } = solution.fields[0];
    expectNoWorse(2, errors[0], solution.error.rms / (Math.hypot(...values) / Math.sqrt(values.length)));
  });

  test('too many boundary points lock the solution, and too few do little harm', async () => {
    const [locked, usual, sparse] = await Promise.all(
      [0.3, 1.25, 4].map(
        async (boundarySpacing) =>
          (await onLattice(WAVES, 0.05, 4, { boundarySpacing, cloud: 'scattered' })).relativeError,
      ),
    );
    expect(locked).toBeGreaterThan(3 * usual);
    expect(sparse).toBeLessThan(2.5 * usual);
  });
});

test.each(
  [
    [2, [7.5e-3, 1.9e-2], [2.5e-3, 4.3e-3]],
    [4, [5.6e-4, 2.1e-3], [3.5e-5, 1.2e-4]],
    [6, [3.2e-4, 3.0e-4], [3.2e-6, 7.0e-6]],
  ].filter(isTried),
)(
  "Franke's function on the butterfly converges at degree %i with that order less one",
  async (degree, coarse, fine) => {
    const order = await orderOver(butterfly, degree, 3, [
      [0.04, 662, ...coarse],
      [0.02, 2669, ...fine],
    ]);
    expect(order).toBeGreaterThan(degree - 1);
  },
);

test.each([
  ['lm2', 1e-11],
  ['lm1', 1e-8],
])('%s reproduces a quartic to %d', async (multipliers, most) => {
  const quartic = { domain: disc(), problem: { exact: '1 + x^4 + x y^2' } };
  expect((await onLattice(quartic, 0.05, 4, { multipliers })).relativeError).toBeLessThan(most);
});

/** The Halton points of [−1, 1]³ that fall in the ball, and a Fibonacci spiral on the sphere. */
function haltonBall(count, onSphere) {
  const inside = Array.from({ length: count }, (_, k) =>
    [2, 3, 5].map((base) => 2 * radicalInverse(k + 1, base) - 1),
  );
  const normals = Array.from({ length: onSphere }, (_, k) => {
    const [z, turn] = [1 - (2 * k + 1) / onSphere, Math.PI * (3 - Math.sqrt(5)) * k];
    return [Math.sqrt(1 - z * z) * Math.cos(turn), Math.sqrt(1 - z * z) * Math.sin(turn), z];
  });
  const points = [...normals, ...inside.filter((point) => Math.hypot(...point) < 1)];
  return { type: 'nodes', points, boundary: normals.map((_, k) => k), normals };
}

test.each([
  [1000, 517, 201, { 2: [2.2e-2, 5.1e-2], 4: [3.7e-3, 2.3e-2] }],
  [4000, 2086, 507, { 2: [8.9e-3, 1.5e-2], 4: [3.4e-4, 2.1e-3] }],
])('the ball in %i Halton points has the known errors', async (count, inside, onSphere, references) => {
  const scene = {
    domain: haltonBall(count, onSphere),
    problem: { exact: 'sin(pi x) + cos(pi y) + sin(pi z)' },
  };
  const control = { cache: new Map() };
  for (const degree of [2, 4]) {
    for (const [k, boundary] of [[], [{ where: 'z < 0', type: 'neumann' }]].entries()) {
      const method = { type: 'unfitted', degree, stencilSize: STENCILS[3][degree], lineOfSight: false };
      const { quantities } = (await solve({ ...scene, boundary, method }, control)).solution;
      expect(quantities.insideNodes).toBe(inside);
      expectNoWorse(3, quantities.relativeError, references[degree][k]);
    }
  }
});
