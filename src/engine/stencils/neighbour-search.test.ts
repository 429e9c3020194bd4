import fc from 'fast-check';
import { expect, test } from 'vitest';
import { gather, range } from '../arrays';
import { squaredGap } from '../geometry/vector';
import { plainJob } from '../job';
import { seededRandom } from '../random';
import { NeighbourSearch } from './neighbour-search';

/** Each gives one coordinate from a uniform number. */
const SPREADS = {
  uniform: (u) => u,
  graded: (u) => 10 ** (-12 * u),
  'on a grid, with many ties': (u) => Math.floor(6 * u),
  'all in one place': () => 3,
  'far from the origin': (u) => 1e9 + u,
};

function bruteForce(points, queries, k) {
  return [...range(queries.length / 3)].flatMap((q) => {
    const gaps = Array.from(range(points.length / 3), (i) => squaredGap(points, i, queries, q));
    return [...gaps.keys()].sort((i, j) => gaps[i] - gaps[j] || i - j).slice(0, k);
  });
}

test.each(Object.entries(SPREADS))('the nearest points are those of brute force: %s', (_, spread) => {
  const sizes = [
    fc.integer({ min: 1, max: 400 }),
    fc.integer({ min: 0, max: 90 }),
    fc.integer({ min: 1, max: 3 }),
  ];
  fc.assert(
    fc.property(fc.tuple(...sizes), fc.nat(), ([count, wanted, dimension], seed) => {
      const random = seededRandom(seed);
      const make = (length) =>
        new Float64Array(3 * length).map((_, k) => (k % 3 < dimension ? spread(random()) : 0));
      const [points, queries, k] = [make(count), make(12), Math.min(count, wanted)];
      expect([...new NeighbourSearch(points).nearest(queries, k)]).toEqual(bruteForce(points, queries, k));
    }),
    { seed: 1, numRuns: 40 },
  );
});

test('a large tree that is built and searched in pieces is just as right', async () => {
  const points = new Float64Array(3 * 40_000).map(seededRandom(1));
  const found = await new NeighbourSearch(points).nearestAll(points.subarray(0, 6000), 20, plainJob());
  expect([...found.subarray(-100)]).toEqual(bruteForce(points, points.subarray(5985, 6000), 20));
});

test('asking for more points than there are is an error', () => {
  expect(() => new NeighbourSearch(new Float64Array(6)).nearest(new Float64Array(3), 3)).toThrow('3 of 2');
});

test('more trees than there are memories can be searched in turn', async () => {
  const random = seededRandom(3);
  const clouds = Array.from({ length: 20 }, (_, k) => new Float64Array(3 * (40 + 9 * k)).map(random));
  const searches = clouds.map((points) => new NeighbourSearch(points));
  const rows = Int32Array.of(7, 2, 30);
  for (let round = 0; round < 2; round++) {
    for (const [k, points] of clouds.entries()) {
      expect([...(await searches[k].nearestAll(points, 5, plainJob(), rows))]).toEqual(
        bruteForce(points, gather(points, rows, 3), 5),
      );
    }
  }
});

test('they can also be searched at the same time', async () => {
  const points = new Float64Array(150).map(seededRandom(4));
  const all = Array.from({ length: 20 }, () => new NeighbourSearch(points).nearestAll(points, 3, plainJob()));
  for (const found of await Promise.all(all)) expect([...found]).toEqual(bruteForce(points, points, 3));
});
