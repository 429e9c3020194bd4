import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { distance, pointAt } from '../../geometry/vector';
import { plainJob } from '../../job';
import { seededRandom } from '../../random';
import { ball, PLATE } from '../../testing';
import { densityErrors, localDensity } from './density';
import { qualityFigures } from './figures';
import { largestHole } from './fill-distance';
import { farToNear, nearestOverSpacing, neighbourCounts } from './neighbourhoods';
import { generated, inBox, lattice } from './testing';

const job = plainJob();
const { SQRT2, SQRT1_2 } = Math;
const SQRT3 = Math.sqrt(3);
const gapsFrom = (point, { positions, count }) =>
  Float64Array.from({ length: count }, (_, j) => distance(point, pointAt(positions, j)));

describe.each([
  { name: 'square', set: lattice([1, 1], 12), ratio: SQRT2, touching: 4, density: 1, fill: SQRT1_2 },
  {
    name: 'hexagonal',
    set: lattice([0.5, SQRT3 / 2], 20, true),
    ratio: 1,
    touching: 6,
    density: 2 / SQRT3,
    fill: 1 / SQRT3,
  },
  { name: 'cubic', set: lattice([1, 1, 1], 8), ratio: SQRT2, touching: 6, density: 1, fill: SQRT3 / 2 },
  {
    name: 'face-centred cubic',
    set: lattice([SQRT1_2, SQRT1_2, SQRT1_2], 10, true),
    ratio: 1,
    touching: 12,
    density: SQRT2,
    fill: SQRT1_2,
  },
])('a $name lattice', ({ set: { domain, nodes }, ratio, touching, density, fill }) => {
  const depth = (i) => domain.distance(...pointAt(nodes.positions, i));

  it('has its known neighbourhoods', async () => {
    const [near, far, counts] = await Promise.all(
      [nearestOverSpacing, farToNear, neighbourCounts].map((measure) => measure(nodes, job)),
    );
    for (const i of nodes.interior.filter((i) => depth(i) > 0.99)) {
      expect(near[i]).toBeCloseTo(1, 12);
      expect(far[i]).toBeCloseTo(ratio, 12);
      expect(counts[i]).toBe(touching);
    }
  });

  it('has its known density, right up to a wall', async () => {
    const values = await localDensity(domain, nodes, job);
    const { max } = domain.bounds;
    const walls = (i) =>
      pointAt(nodes.positions, i).filter((c, axis) => max[axis] > 0 && Math.min(c, max[axis] - c) < 2.5)
        .length;
    values.forEach((value, i) =>
      expect(Math.abs(value / density - 1)).toBeLessThan([0.01, 0.02, 0.06, 0.12][walls(i)]),
    );
  });

  it('has its known separation, fill distance and mesh ratio', async () => {
    const figures = await qualityFigures(domain, nodes, job);
    expect(figures.separation).toBeCloseTo(0.5, 12);
    expect(figures.fillDistance).toBeCloseTo(fill, 4);
    expect(figures.meshRatio).toBeCloseTo(2 * fill, 3);
  });
});

describe('against brute force', () => {
  it.each([
    ['a plate', PLATE, '0.05 + 0.1*(x + 1)'],
    ['a ball', ball(), '0.2 + 0.1*(x + 1)'],
  ])('the measures of graded nodes in %s agree', async (_, shape, spacing) => {
    const { domain, nodes } = await generated(shape, { spacing });
    const [near, far, counts] = await Promise.all(
      [nearestOverSpacing, farToNear, neighbourCounts].map((measure) => measure(nodes, job)),
    );
    for (const i of nodes.interior) {
      const gaps = gapsFrom(pointAt(nodes.positions, i), nodes).sort();
      expect(near[i]).toBeCloseTo(gaps[1] / nodes.spacing[i], 12);
      expect(far[i]).toBeCloseTo(gaps[nodes.dimension === 2 ? 6 : 12] / gaps[1], 12);
      expect(counts[i]).toBe(gaps.filter((gap) => gap < 1.35 * nodes.spacing[i]).length - 1);
    }
    const figures = await qualityFigures(domain, nodes, job);
    const holeAt = (point) => {
      const gaps = gapsFrom(point, nodes);
      const size = Math.min(...gaps);
      return [size, size / nodes.spacing[gaps.indexOf(size)]];
    };
    const random = seededRandom(3);
    for (let k = 0; k < 4000; k++) {
      const point = [0, 1, 2].map((axis) => (axis < nodes.dimension ? 2 * random() - 1 : 0));
      if (!domain.contains(...point)) continue;
      const [size, inSpacings] = holeAt(point);
      expect(size <= figures.fillDistance && inSpacings <= figures.largestHole).toBe(true);
    }
    expect(holeAt(figures.largestHoleAt)[1]).toBeCloseTo(figures.largestHole, 10);
  });

  it('the fill distance of random points is attained, and no point of a fine grid beats it', async () => {
    await fc.assert(
      fc.asyncProperty(fc.nat(), fc.integer({ min: 2, max: 40 }), async (seed, count) => {
        const random = seededRandom(seed);
        const { domain, nodes } = inBox(
          [1, 1],
          Array.from({ length: count }, () => [random(), random()]),
          0.1,
        );
        const { size, point } = await largestHole(domain, nodes, job);
        let sampled = 0;
        for (let k = 0; k < 41 * 41; k++)
          sampled = Math.max(
            sampled,
            Math.min(...gapsFrom([(k % 41) / 40, Math.floor(k / 41) / 40, 0], nodes)),
          );
        expect(size).toBeGreaterThan(sampled * (1 - 1e-4));
        expect(size).toBeLessThan(sampled + SQRT1_2 / 40);
        expect(Math.min(...gapsFrom(point, nodes))).toBeCloseTo(size, 12);
      }),
      { seed: 1, numRuns: 12 },
    );
  });
});

it('a missing node is the largest hole and the lowest density', async () => {
  const points = Array.from({ length: 225 }, (_, k) => [k % 15, Math.floor(k / 15)]);
  const { domain, nodes } = inBox(
    [14, 14],
    points.filter(([x, y]) => x !== 6 || y !== 8),
    1,
  );
  const hole = await largestHole(domain, nodes, job);
  expect(hole.size).toBeCloseTo(1, 4);
  expect(distance(hole.point, [6, 8, 0])).toBeLessThan(1e-3);
  // A node one spacing away has the weight (1 − 1/2.5²)³ in a window of area 2.5² π/4.
  expect(Math.min(...(await densityErrors(domain, nodes, job)))).toBeCloseTo(
    -(0.84 ** 3) / (1.5625 * Math.PI),
    2,
  );
});
