import { describe, expect, it } from 'vitest';
import { distance, mix, pointAt } from '../../geometry/vector';
import { plainJob } from '../../job';
import { readMethodSettings } from '../../methods/settings';
import { disc, NOTCH, PLATE } from '../../testing';
import { MEASURES } from './measures';
import { reportMeasure } from './report';
import { generated, inBox, lattice } from './testing';
import { voronoiEdges } from './voronoi';

const job = plainJob();
const method = readMethodSettings({ degree: 2 }, 2, new Map());

describe('a report', () => {
  const points = Array.from({ length: 225 }, (_, k) => [k % 15, Math.floor(k / 15)]);
  const flawed = { ...inBox([14, 14], [...points, [6.02, 8.01]], 1), method };

  it.each(Object.keys(MEASURES))('of %s finds the intruder in a grid, and bins every node', async (name) => {
    const { worst, bins, values } = await reportMeasure(flawed, name, job);
    expect(distance(worst[0].point, [6, 8, 0])).toBeLessThan(1.01);
    expect(values[worst[0].node]).toBeCloseTo(worst[0].value, 4);
    expect(bins.reduce((sum, bin) => sum + bin.interior, 0)).toBe(13 * 13 + 1);
    expect(bins.reduce((sum, bin) => sum + bin.boundary, 0)).toBe(56);
  });

  it('of equal values has one bin', async () => {
    const { bins } = await reportMeasure({ ...lattice([1, 1], 4), method }, 'nearest', job);
    expect(bins).toEqual([{ from: 0.99, to: 1.01, interior: 9, boundary: 16 }]);
  });
});

describe('the Voronoi diagram', () => {
  const segmentsOf = async ({ domain, nodes }) => {
    const ends = await voronoiEdges(domain, nodes, job);
    return Array.from({ length: ends.length / 6 }, (_, k) => [
      pointAt(ends, 2 * k),
      pointAt(ends, 2 * k + 1),
    ]);
  };
  const lengthOf = (segments) => segments.reduce((sum, [a, b]) => sum + distance(a, b), 0);

  it('of a grid is the lines between its rows and columns', async () => {
    expect(lengthOf(await segmentsOf(lattice([1, 1], 9)))).toBeCloseTo(2 * 9 * 9, 8);
  });

  it.each([PLATE, NOTCH])('runs midway between nearest nodes and stays in the domain (%#)', async (shape) => {
    const { domain, nodes } = await generated(shape, { count: 250 });
    const segments = await segmentsOf({ domain, nodes });
    expect(segments.length).toBeGreaterThan(2.5 * nodes.count);
    for (const [from, to] of segments) {
      const gaps = nodes.spacing
        .map((_, i) => distance(mix(from, to, 0.3), pointAt(nodes.positions, i)))
        .sort();
      expect(gaps[1]).toBeCloseTo(gaps[0], 9);
      for (const end of [from, to])
        expect(domain.contains(...end) || domain.distance(...end) < 1e-9).toBe(true);
    }
  });

  it('scales with the domain', async () => {
    const [unit, tiny] = await Promise.all(
      [1, 2 ** -30].map(
        async (size) => lengthOf(await segmentsOf(await generated(disc(size), { count: 200 }))) / size,
      ),
    );
    expect(tiny / unit).toBeCloseTo(1, 1);
  });
});
