import { describe, expect, test } from 'vitest';
import { meshShape } from '../geometry/shapes/mesh';
import { meshOf, nodesOf } from '../geometry/testing';
import { pointAt } from '../geometry/vector';
import { searchOf } from '../stencils/cloud';
import { ball, box, disc, minus, PLATE, solve, SQUARE, union } from '../testing';

const CUBE = box([0, 0, 0], [1, 1, 1]);

describe.each([
  ['a plate', PLATE, 600],
  [
    'an implicit ellipse',
    { type: 'implicit', expression: 'x^2 + 2y^2 - 1', min: [-2, -2], max: [2, 2] },
    600,
  ],
  ['a drilled block', minus(CUBE, { type: 'cylinder', radius: 0.5, height: 3 }), 900],
  ['a mesh', meshShape(meshOf({ type: 'cylinder' })), 900],
])('the error on %s', (_, shape, count) => {
  async function errorAt(scale, shift) {
    const [x, y] = ['x', 'y'].map((axis) => `(${axis} - ${shift})/${scale}`);
    const translate = shape === PLATE || shape.type === 'implicit' ? [shift, shift] : [shift, shift, shift];
    const domain = { ...shape, scale, translate };
    const problem = { type: 'poisson', exact: `exp(${x}) sin(2${y})` };
    return (await solve({ domain, nodes: { count }, method: { degree: 2 }, problem })).solution.error.rms;
  }
  test('is the same within a factor of 3 when it is scaled by 1e±6 or shifted by 1e6 diameters', async () => {
    const plain = await errorAt(1, 0);
    for (const [scale, shift] of [
      [1e-6, 0],
      [1e6, 0],
      [1, 2e6],
    ])
      expect(Math.abs(Math.log((await errorAt(scale, shift)) / plain))).toBeLessThan(Math.log(3));
  });
});

test('a cube has a node on each corner and evenly along each edge', async () => {
  const { nodes } = await nodesOf(CUBE, { spacing: 0.125 });
  const facesAt = [...nodes.boundary].map(
    (i) =>
      pointAt(nodes.positions, i).filter((value) => Math.abs(Math.abs(value - 0.5) - 0.5) < 1e-12).length,
  );
  expect([3, 2, 0].map((faces) => facesAt.filter((found) => found === faces).length)).toEqual([8, 12 * 7, 0]);
});

test('a rough coastline with graded spacing has no empty layer', async () => {
  const points = Array.from({ length: 3000 }, (_, k) => {
    const angle = (2 * Math.PI * k) / 3000;
    const radius = [3, 7, 17, 41, 101, 251, 601].reduce(
      (sum, wave) => sum + (0.3 / wave ** 0.9) * Math.sin(wave * (angle + 1)),
      1,
    );
    return [radius * Math.cos(angle), radius * Math.sin(angle)];
  });
  const { nodes, domain } = await nodesOf({ type: 'polygon', points }, { spacing: '0.02 + 0.25d' });
  let worst = 0;
  for (const [x, y] of points) {
    for (const shrink of [0.999, 0.99, 0.98, 0.96, 0.93]) {
      const point = [shrink * x, shrink * y, 0];
      const [i] = searchOf(nodes).nearest(Float64Array.from(point), 1);
      const gap = Math.hypot(nodes.positions[3 * i] - point[0], nodes.positions[3 * i + 1] - point[1]);
      worst = Math.max(worst, gap / (0.02 + 0.25 * domain.distance(...point)));
    }
  }
  expect(worst).toBeLessThan(1.2);
});

test('separate parts each get interior nodes, without a warning', async () => {
  const { nodes, warnings } = await nodesOf(union(disc(), disc(0.15, [2, 0])), { spacing: 0.05 });
  expect(nodes.interior.filter((i) => nodes.positions[3 * i] > 1.5).length).toBeGreaterThan(10);
  expect(warnings).toEqual([]);
});

test.each([
  ['a speck in the plane', union(disc(), disc(0.01, [2, 0])), 0.05],
  ['a speck in space', union(ball(), ball(0.005, [2, 0, 0])), 0.2],
  ['a wall thinner than the spacing', union(SQUARE, box([1, 0.5], [2.5, 0.51])), 0.05],
])('a warning marks %s', async (_, shape, spacing) => {
  const { warnings } = await nodesOf(shape, { spacing });
  expect(warnings).toHaveLength(1);
  expect(Math.min(...warnings[0].marks.filter((_, k) => k % 3 === 0))).toBeGreaterThan(1);
});

test('a sharp tip gets no warning', async () => {
  const { warnings } = await nodesOf(
    {
      type: 'polygon',
      points: [
        [0, -0.15],
        [2, 0],
        [0, 0.15],
      ],
    },
    { spacing: 0.02 },
  );
  expect(warnings).toEqual([]);
});

test('both sides of a slit narrower than the spacing get nodes', async () => {
  const { nodes } = await nodesOf(minus(SQUARE, box([0.5, 0.2], [0.502, 2])), { spacing: 0.05 });
  const onSide = (x) =>
    nodes.boundary.filter((i) => Math.abs(nodes.positions[3 * i] - x) < 1e-9 && nodes.normals[3 * i] !== 0)
      .length;
  expect([onSide(0.5), onSide(0.502)]).toEqual([16, 16]);
});
