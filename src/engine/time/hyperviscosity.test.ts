import { describe, expect, it } from 'vitest';
import { range } from '../arrays';
import { plainJob } from '../job';
import { multiply } from '../linalg/sparse';
import { dot, maxAbs } from '../linalg/vectors';
import { seededRandom } from '../random';
import { nearestStencils } from '../stencils/nearest';
import { L_SHAPE, solve } from '../testing';
import { DRAWN_SEEDS } from '../testing-shapes/testing';
import { GOOD_GROWTH } from './march';
import { polynomialFilter } from './polynomial-filter';
import { drawnScenes, peakGrowth } from './testing';

describe('the polynomial filter', () => {
  it('is symmetric and positive on graded nodes, and vanishes on polynomials', async () => {
    const { cloud } = await solve({ domain: L_SHAPE, nodes: { spacing: '0.04 + 0.08 x' } });
    const patches = await nearestStencils({ sources: cloud, centres: cloud }, 25, plainJob());
    const filter = await polynomialFilter(cloud, patches, 3, plainJob());
    const at = (f) =>
      Float64Array.from(range(cloud.count), (i) => f(cloud.positions[3 * i], cloud.positions[3 * i + 1]));
    const random = seededRandom(1);
    const [u, v] = [at(() => random() - 0.5), at(() => random() - 0.5)];
    expect(dot(u, multiply(filter, v))).toBeCloseTo(dot(v, multiply(filter, u)), 10);
    expect(dot(u, multiply(filter, u)) / dot(u, u)).toBeGreaterThan(0.2);
    expect(
      maxAbs(
        multiply(
          filter,
          at((x, y) => 1 + x - x * y * y + x ** 3),
        ),
      ),
    ).toBeLessThan(1e-12);
  });
});

// These have the steepest grading, the narrowest gaps and the sharpest holes. ALL_SHAPES=1 runs all thirty, which takes a minute.
const SEEDS = process.env.ALL_SHAPES ? DRAWN_SEEDS : [5, 9, 15, 20, 30];

describe.each(SEEDS)('on drawn shape %i with default settings', (seed) => {
  const cache = new Map();
  it.each(['heat', 'advection'])('%s stays bounded', async (type) => {
    expect(await peakGrowth(drawnScenes(seed)[type], { cache })).toBeLessThan(GOOD_GROWTH);
  });
});
