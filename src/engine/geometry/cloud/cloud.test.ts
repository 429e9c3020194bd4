import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../random';
import { ball, box, disc, L_SHAPE, minus, PLATE, solve, SQUARE, union } from '../../testing';
import { domainOf } from '../build-domain';
import { nodesOf, noticesOf } from '../testing';
import { distance, dot, pointAt } from '../vector';

const cloud = (points, more = {}) => ({ type: 'nodes', points, ...more });
const grid = (size, dimension) =>
  Array.from({ length: size ** dimension }, (_, k) =>
    Array.from({ length: dimension }, (_, axis) => (Math.floor(k / size ** axis) % size) / (size - 1)),
  );
const errorOn = async (domain, boundary = []) =>
  (
    await solve({
      domain,
      boundary,
      method: { degree: 2 },
      problem: { type: 'poisson', exact: '1 + x^2 - 3x y' },
    })
  ).solution.error.max;

describe.each([
  ['a plate with a hole', PLATE, { count: 800 }],
  ['an L', L_SHAPE, { count: 600 }],
  ['a graded ring', minus(disc(), disc(0.2)), { spacing: '0.1 sqrt(x^2 + y^2)' }],
  ['two islands', union(disc(), disc(0.5, [2.5, 0])), { count: 600 }],
  ['a hollow ball', minus(ball(), ball(0.5)), { count: 2000 }],
  ['a cube', box([0, 0, 0], [1, 1, 1]), { count: 800 }],
])('the nodes of %s', async (_, shape, settings) => {
  const { nodes, domain } = await nodesOf(shape, settings);
  const rows = (values, indices) => Array.from(indices, (i) => pointAt(values, i).slice(0, nodes.dimension));
  const points = rows(nodes.positions, nodes.part.keys());
  const boundary = [...nodes.boundary];

  test.each([
    ['alone', {}],
    ['with flags', { boundary }],
    ['with flags and normals', { boundary, normals: rows(nodes.normals, boundary) }],
  ])('give back the region, its boundary and its normals %s', (_, more) => {
    const { measure, givenNodes } = domainOf(cloud(points, more));
    expect(Math.abs(measure / domain.measure - 1)).toBeLessThan(0.02);
    expect(nodes.part.filter((part, i) => part < 0 !== givenNodes.part[i] < 0)).toHaveLength(0);
    const cosines = boundary
      .map((i) => dot(pointAt(nodes.normals, i), pointAt(givenNodes.normals, i)))
      .sort((a, b) => a - b);
    expect(cosines[0]).toBeGreaterThan(0.7);
    expect(cosines[cosines.length >> 1]).toBeGreaterThan(0.9999);
    const ratios = givenNodes.spacing.map((s, i) => s / nodes.spacing[i]).sort((a, b) => a - b);
    expect(ratios[ratios.length >> 1]).toBeCloseTo(1, 1);
  });

  test('reproduce a quadratic', async () =>
    expect(await errorOn(cloud(points), [{ where: 'ny > 0.5', type: 'neumann' }])).toBeLessThan(1e-7));
});

test.each([
  [15, 2],
  [8, 3],
])('a grid of %i points a side in %iD fills its box and reproduces a quadratic', async (size, dimension) => {
  const shape = cloud(grid(size, dimension), { rotate: 20 });
  const { measure, givenNodes } = domainOf(shape);
  expect(measure).toBeCloseTo(1, 9);
  expect(givenNodes.part.filter((part) => part < 0)).toHaveLength((size - 2) ** dimension);
  expect(await errorOn(shape)).toBeLessThan(1e-7);
});

test.each([1, 2, 3])('random points leave no false holes (seed %i)', (seed) => {
  const random = seededRandom(seed);
  const { loops, measure } = domainOf(cloud(Array.from({ length: 2000 }, () => [random(), random()])));
  expect(loops).toHaveLength(2);
  expect(measure).toBeGreaterThan(0.93);
});

test('estimated normals on a circle are exact', async () => {
  const { nodes } = await nodesOf(disc(), { spacing: '0.1 + 0.05x' });
  const { givenNodes } = domainOf(
    cloud(Array.from(nodes.part, (_, i) => pointAt(nodes.positions, i).slice(0, 2))),
  );
  for (const i of nodes.boundary)
    expect(distance(pointAt(givenNodes.normals, i), pointAt(nodes.positions, i))).toBeLessThan(1e-12);
});

test('duplicates, exact or 1e-13 apart, are merged with a notice', () => {
  const shape = cloud([...grid(6, 2), [0.2, 0.2], [0.4 + 1e-13, 1]]);
  expect(domainOf(shape).givenNodes.spacing).toHaveLength(36);
  expect(noticesOf(shape)).toMatch(/Merged 2 duplicate nodes/);
});

const spiral = (k) =>
  [Math.cos(2.4 * k), Math.sin(2.4 * k)]
    .map((c) => c * Math.sqrt(1 - (k / 150 - 0.997) ** 2))
    .concat(k / 150 - 0.997);
test.each([
  ['a sphere', Array.from({ length: 300 }, (_, k) => spiral(k))],
  ['a plane in space', grid(10, 2).map(([x, y]) => [x, y, x + y])],
  ['a line', grid(30, 1).map(([t]) => [t, 2 * t])],
  ['a circle', grid(60, 1).map(([t]) => [Math.cos(6.2 * t), Math.sin(6.2 * t)])],
  [
    'two places',
    [
      [0, 0],
      [1, 0],
    ],
  ],
])('points on %s can be inspected but fill no region', async (_, points) => {
  expect((await nodesOf(cloud(points))).nodes.count).toBe(points.length);
  expect(noticesOf(cloud(points))).toMatch(/not solved on/);
});

test.each([
  [cloud([]), /different points/],
  [
    cloud([
      [0, 0],
      [1, 0, 0],
    ]),
    /Node 1 has 3 coordinates/,
  ],
  [cloud(grid(4, 2), { boundary: [16] }), /no node 16/],
  [cloud(grid(4, 2), { normals: [[1, 0]] }), /for each entry of "boundary"/],
  [union(cloud(grid(4, 2)), SQUARE), /whole domain/],
])('a faulty node set is refused with its cause (%#)', (shape, message) =>
  expect(() => domainOf(shape)).toThrow(message),
);
