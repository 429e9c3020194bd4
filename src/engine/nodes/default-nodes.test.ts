import { describe, expect, test } from 'vitest';
import { domainOf } from '../geometry/build-domain';
import { meshShape } from '../geometry/shapes/mesh';
import { segmentGap, triangleGap } from '../geometry/facet-math';
import { plainJob } from '../job';
import { seededRandom } from '../random';
import { ball, box, disc, L_SHAPE, minus, NOTCH, PLATE, SQUARE } from '../testing';
import { evenness, nodesOf, pointsOf } from './generators/testing';
import { largestHole } from './quality/fill-distance';

const CUBE = box([0, 0, 0], [1, 1, 1]);

describe('the default generator, with the spacing graded 10:1', () => {
  test.each([
    ['a square, from side to side', SQUARE, '0.007*(1 + 9*x)'],
    ['a disc, from its centre', disc(), '0.012*(1 + 9*sqrt(x^2 + y^2))'],
    ['a disc, from its rim', disc(), '0.02*(1 + 9*d)'],
    ['an L, from its inner corner', L_SHAPE, '0.006*(1 + 9*sqrt(2*(x-0.5)^2 + 2*(y-0.5)^2))'],
    ['a notched square', NOTCH, '0.006*10^y'],
    ['a plate, from its hole', PLATE, '0.012*(1 + 9*(sqrt(x^2 + y^2) - 0.4))'],
    ['a ball, from its centre', ball(), '0.022*(1 + 9*sqrt(x^2 + y^2 + z^2))'],
    ['a cube, from a corner', CUBE, '0.016*(1 + 3*(x + y + z))'],
    ['a cube, from side to side', CUBE, '0.025*(1 + 9*x)'],
    [
      'a dented cube',
      minus(CUBE, ball(0.3, [0.5, 0.5, 1])),
      '0.017*(1 + 9*sqrt((x-0.5)^2 + (y-0.5)^2 + (z-0.7)^2))',
    ],
  ])('leaves no close pair, no hole and no node outside in %s', async (_, shape, spacing) => {
    for (const seed of [1, 2, 3]) {
      const { nodes, domain } = await nodesOf(shape, { spacing, seed });
      const hole = await largestHole(domain, nodes, plainJob(), true);
      expect(evenness(nodes).leastInteriorGap).toBeGreaterThan(0.6);
      expect(hole.size).toBeLessThan(1.2);
      expect(pointsOf(nodes, nodes.interior).every((point) => domain.contains(...point))).toBe(true);
      const offsets = pointsOf(nodes, nodes.boundary).map((point) => domain.distance(...point));
      expect(Math.max(...offsets)).toBeLessThan(2e-3);
    }
  });

  test('meets a count within 5%, and differs from seed to seed', async () => {
    for (const shape of [PLATE, ball()]) {
      const run = async (seed) => (await nodesOf(shape, { spacing: '5.5 + 4.5*x', count: 1500, seed })).nodes;
      const [first, second] = [await run(1), await run(2)];
      for (const { count } of [first, second]) expect(Math.abs(count / 1500 - 1)).toBeLessThanOrEqual(0.05);
      expect(first.positions).not.toEqual(second.positions);
    }
  });
});

describe('the queries that generators rely on', () => {
  const corners = [
    [1, 1, 1],
    [1, -1, -1],
    [-1, 1, -1],
    [-1, -1, 1],
  ];
  const triangles = Int32Array.of(0, 1, 2, 0, 3, 1, 0, 2, 3, 1, 3, 2);
  const random = seededRandom(5);
  const anywhere = (dimension) => [0, 1, 2].map((axis) => (axis < dimension ? 4 * random() - 2 : 0));

  test('the inside of a tetrahedron is that of its four half-spaces', () => {
    const domain = domainOf(meshShape({ vertices: Float64Array.from(corners.flat()), triangles }));
    let disagreements = 0;
    for (let n = 0; n < 100_000; n++) {
      const [x, y, z] = anywhere(3);
      const inside = corners.every(([a, b, c]) => a * x + b * y + c * z > -1);
      if (domain.contains(x, y, z) !== inside) disagreements++;
    }
    expect(disagreements).toBe(0);
  });

  test.each([PLATE, minus(CUBE, ball(0.3))])(
    'the nearest facet is the one that brute force finds (%#)',
    (shape) => {
      const { facets, dimension } = domainOf(shape);
      const closest = new Float64Array(3);
      for (let n = 0; n < 40; n++) {
        const point = anywhere(dimension);
        const query = Float64Array.from(point);
        let least = Infinity;
        for (let f = 0; f < facets.count; f++) {
          const gap =
            dimension === 2
              ? segmentGap(facets.corners, 6 * f, 6 * f + 3, query, closest)
              : triangleGap(facets.corners, 9 * f, query, Infinity, closest);
          least = Math.min(least, gap);
        }
        expect(facets.nearest(point).distance).toBeCloseTo(Math.sqrt(least), 12);
      }
    },
  );
});
