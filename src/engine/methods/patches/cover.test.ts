import fc from 'fast-check';
import { expect, test } from 'vitest';
import { range } from '../../arrays';
import { plainJob } from '../../job';
import { multiply } from '../../linalg/sparse';
import { maxAbs } from '../../linalg/vectors';
import { seededRandom } from '../../random';
import { blendOf, BUMPS, weightDerivatives } from './blending';
import { automaticCover, givenCover } from './build-cover';
import { depthIn, gridShapes, listOf, serving } from './cover';
import { patchMatrices } from './patch-matrices';

/** Random points in the unit square or cube, crowded towards x = 0 by `grading`. */
function randomCloud(dimension, count, seed, grading = 1) {
  const random = seededRandom(seed);
  const positions = new Float64Array(3 * count).map((_, k) =>
    k % 3 >= dimension ? 0 : random() ** (k % 3 ? 1 : grading),
  );
  return { dimension, count, positions, spacing: new Float64Array(count).fill(count ** (-1 / dimension)) };
}

test('the automatic cover has every point in the core of a patch, and all three weights add up to 1', async () => {
  const cases = fc.record({
    dimension: fc.constantFrom(2, 3),
    count: fc.integer({ min: 1, max: 300 }),
    size: fc.integer({ min: 3, max: 60 }),
    overlap: fc.constantFrom(0.05, 0.45, 2),
    grading: fc.constantFrom(1, 4),
    seed: fc.nat(),
  });
  const holds = fc.asyncProperty(cases, async ({ dimension, count, size, overlap, grading, seed }) => {
    const sources = randomCloud(dimension, count, seed, grading);
    const cover = await automaticCover({ sources }, { size, overlap }, plainJob());
    const least = new Float64Array(count).fill(Infinity);
    for (const patch of range(cover.count)) {
      for (const i of listOf(cover.served, patch))
        least[i] = Math.min(least[i], depthIn(cover, patch, sources.positions, i));
    }
    expect(maxAbs(least)).toBeLessThanOrEqual(1 / (1 + overlap));
    for (const kind of ['smooth', 'equal', 'nearest'] as const) {
      const { targets, weights } = blendOf(cover, sources.positions, range(count), kind);
      const missing = new Float64Array(count).fill(1);
      targets.indices.forEach((i, k) => (missing[i] -= weights[k]));
      expect(maxAbs(missing)).toBeLessThan(1e-14);
    }
  });
  await fc.assert(holds, { seed: 1, numRuns: 40 });
});

async function ellipses(dimension) {
  const sources = randomCloud(dimension, 400, 3);
  const shapes = gridShapes(sources.positions, dimension === 2 ? 4 : 2, 0.3);
  shapes.radii.forEach((radius, k) => (shapes.radii[k] = radius * (k % 3 === 0 ? 1.3 : 1)));
  return { sources, cover: await givenCover({ sources }, shapes, plainJob()) };
}

test.each(['c2', 'c4'])('the derivatives of %s weights on ellipses match their differences', async (name) => {
  const step = 1e-4;
  const points = Float64Array.from(
    [-1, 0, 1].flatMap((j) => [-1, 0, 1].flatMap((i) => [0.43 + i * step, 0.31 + j * step, 0])),
  );
  const cover = serving((await ellipses(2)).cover, points);
  const blend = blendOf(cover, points, range(9), 'smooth', BUMPS[name]);
  const derivative = weightDerivatives(cover, blend, points);
  const patches = range(cover.count).filter((patch) => listOf(blend.targets, patch).length === 9);
  expect(patches.length).toBeGreaterThan(2);
  for (const patch of patches) {
    const entry = (point) => blend.targets.starts[patch] + listOf(blend.targets, patch).indexOf(point);
    const w = (point) => blend.weights[entry(point)];
    expect(derivative(0)[entry(4)]).toBeCloseTo((w(5) - w(3)) / (2 * step), 3);
    expect(derivative(1, 1)[entry(4)]).toBeCloseTo((w(7) - 2 * w(4) + w(1)) / step ** 2, 2);
    expect(derivative(0, 1)[entry(4)]).toBeCloseTo((w(8) - w(6) - w(2) + w(0)) / (4 * step ** 2), 2);
  }
});

test.each([
  [2, false],
  [2, true],
  [3, false],
  [3, true],
])(
  'in %iD (classical: %s) every operator is exact for a cubic, also between the nodes',
  async (dimension, classical) => {
    const { sources, cover: own } = await ellipses(dimension);
    const { positions, count } = randomCloud(dimension, 41, 5);
    const cover = serving(own, positions);
    const exact = {
      value: (x, y, z) => x * x * y + y ** 3 - x * z * z,
      dx: (x, y, z) => 2 * x * y - z * z,
      dxy: (x) => 2 * x,
      dyy: (_, y) => 6 * y,
      laplacian: (x, y) => 8 * y - (dimension === 3 ? 2 * x : 0),
    };
    const at = (points, f) =>
      Float64Array.from(range(points.length / 3), (i) => f(...points.subarray(3 * i, 3 * i + 3)));
    const { matrices } = await patchMatrices(
      {
        sources,
        positions,
        cover,
        blend: blendOf(cover, positions, range(count), 'smooth'),
        basis: { dimension, kernel: 'phs', values: { power: 5 }, degree: 3 },
        operators: Object.keys(exact),
        classical,
        size: 1,
      },
      plainJob(),
    );
    Object.values(exact).forEach((f, k) => {
      const expected = at(positions, f);
      const found = multiply(matrices[k], at(sources.positions, exact.value));
      expect(maxAbs(found.map((value, i) => value - expected[i]))).toBeLessThan(1e-8);
    });
  },
);
