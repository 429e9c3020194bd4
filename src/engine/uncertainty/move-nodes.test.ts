import fc from 'fast-check';
import { expect, test } from 'vitest';
import { domainOf } from '../geometry/build-domain';
import { nearestBoundaryPoint } from '../geometry/domain';
import { distance, dot, minus as between, pointAt } from '../geometry/vector';
import { plainJob } from '../job';
import { generateNodes } from '../nodes/generate';
import { readNodeSettings } from '../nodes/settings';
import { ball, box, disc, minus, polygon, SQUARE, union } from '../testing';
import { nodeMover } from './move-nodes';

/** `shapeAt(0)` gets nodes, which can then be moved to any `shapeAt(t)`. */
async function family(shapeAt, count = 400) {
  const [job, from] = [plainJob(), domainOf(shapeAt(0))];
  const { nodes } = await generateNodes(from, readNodeSettings({ count }, new Map()), job);
  const move = await nodeMover(from, nodes, job);
  const at = async (t) => {
    const domain = domainOf(shapeAt(t));
    return { domain, ...(await move(domain, job)) };
  };
  return { from, nodes, at };
}

const farthest = (a, b) => Math.max(...a.map((value, k) => Math.abs(value - b[k])));

const FAMILIES = {
  'a hole that moves and grows': (t) => minus(SQUARE, disc(0.2 + t / 2, [0.5 + t, 0.5 - t])),
  'a re-entrant corner': (t) => polygon([0, 0], [1, 0], [1, 0.5], [0.5 + t, 0.5 + t], [0.5, 1], [0, 1]),
  'a vertex in the middle of a straight edge': (t) => polygon([0, 0], [0.5, t], [1, 0], [1, 1], [0, 1]),
  'a turning ellipse': (t) => minus(disc(), { type: 'ellipse', radii: [0.5, 0.25], rotate: 200 * t }),
  'two discs that overlap': (t) => union(disc(0.5), disc(0.4, [0.6 + t, t])),
  'a spline': (t) => ({
    type: 'spline',
    points: [
      [0, 0],
      [1, 0],
      [1 + t, 1],
      [0, 0.8 - t],
    ],
  }),
  'a cavity in a ball': (t) => minus(ball(), ball(0.4 + t, [t, 0, 0])),
  'a box that stretches and turns': (t) => box([0, 0, 0], [1 + t, 1, 1], { rotate: [0, 30 * t, 60 * t] }),
  'a bore that moves through a block': (t) =>
    minus(box([-1, -1, -0.4], [1, 1, 0.4]), {
      type: 'cylinder',
      center: [t, 0, 0],
      radius: 0.4 + t / 2,
      height: 2,
    }),
};

test.each(Object.entries(FAMILIES))(
  'nodes follow %s smoothly, and stay on their walls',
  async (_, shapeAt) => {
    const { from, nodes, at } = await family(shapeAt, domainOf(shapeAt(0)).dimension === 2 ? 400 : 900);
    const [still, half, whole] = [await at(0), await at(0.02), await at(0.04)];
    expect(farthest(still.nodes.positions, nodes.positions)).toBeLessThan(1e-5);
    expect(farthest(still.nodes.normals, nodes.normals)).toBeLessThan(1e-3);
    const middle = nodes.positions.map((value, k) => (value + whole.nodes.positions[k]) / 2);
    expect(farthest(half.nodes.positions, middle)).toBeLessThan(3e-3);
    expect(whole.strain).toBeLessThan(1.6);
    const { domain, nodes: moved } = whole;
    for (const i of nodes.boundary) {
      const point = pointAt(moved.positions, i);
      const wall = nearestBoundaryPoint(domain, point);
      expect(Math.abs(dot(between(wall.point, point), wall.normal))).toBeLessThan(1e-6);
      expect(distance(pointAt(moved.normals, i), pointAt(nodes.normals, i))).toBeLessThan(0.3);
      expect(domain.parts[moved.part[i]].shape).toBe(from.parts[nodes.part[i]].shape);
    }
  },
);

test('the boundary nodes of a shape that is moved, turned and scaled go with it, however far from the origin', async () => {
  const corners = [
    [0, 0],
    [1, 0],
    [1, 0.5],
    [0.5, 0.5],
    [0.5, 1],
    [0, 1],
  ];
  await fc.assert(
    fc.asyncProperty(
      fc.integer({ min: -6, max: 6 }),
      fc.integer({ min: -10, max: 10 }),
      async (power, degrees) => {
        const size = 10 ** power;
        const { nodes, at } = await family(
          (t) => ({
            ...polygon(...corners),
            scale: size * (1 + t / 10),
            rotate: t * degrees,
            translate: [1e4 * size, 0],
          }),
          150,
        );
        const { positions } = (await at(1)).nodes;
        const [cos, sin] = [Math.cos, Math.sin].map((f) => 1.1 * f((degrees * Math.PI) / 180));
        for (const i of nodes.boundary) {
          const [x, y] = between(pointAt(nodes.positions, i), [1e4 * size, 0, 0]);
          expect(
            distance(pointAt(positions, i), [1e4 * size + cos * x - sin * y, sin * x + cos * y, 0]) / size,
          ).toBeLessThan(1e-5);
        }
      },
    ),
    { seed: 2, numRuns: 6 },
  );
});

test('nodes do not follow a change of topology, nor into a gap that has closed', async () => {
  const { at } = await family((t) => minus(SQUARE, disc(0.2, [0.5 + t, 0.5])));
  await expect(at(0.4)).rejects.toThrow('1 closed curve instead of 2');
  await expect(at(0.295)).rejects.toThrow(/differs too much from the nominal shape near \(/);
  const solid = await family((t) =>
    minus(box([0, 0, 0], [1, 1, 1]), ball(0.3, [1.4 - t, 0.5, 0.5], { name: 'dent' })),
  );
  await expect(solid.at(0.3)).rejects.toThrow('gains "dent"');
});
