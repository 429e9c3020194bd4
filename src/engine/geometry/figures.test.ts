import { describe, expect, test } from 'vitest';
import { box, disc, minus, polygon, SQUARE } from '../testing';
import { domainOf } from './build-domain';
import { nearestBoundaryPoint } from './domain';
import { shapeOutlines } from './shape-outlines';
import { distance, unit } from './vector';

const { PI } = Math;
const implicit = (expression, reach = 2, more = {}) => ({
  type: 'implicit',
  expression,
  min: [-reach, -reach],
  max: [reach, reach],
  ...more,
});
const messages = (shape) =>
  domainOf(shape)
    .notices.map(({ message }) => message)
    .join(' ');
const CORNERS = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
];

describe('the area is the closed form', () => {
  test.each([
    ['ellipse', { type: 'ellipse', center: [3, 1], radii: [2, 0.5] }, PI],
    ['rounded box', box([0, 0], [2, 1], { round: 0.25 }), 2 - (4 - PI) / 16],
    ['box rounded more than fits', box([0, 0], [2, 1], { round: 9 }), 1 + PI / 4],
    ['polygon with one round corner', { ...polygon(...CORNERS), round: [0, 0, 1, 0] }, PI / 4],
    ['clockwise rounded polygon', { ...polygon(...CORNERS.toReversed()), round: '1/2' }, PI / 4],
    ['astroid', { type: 'parametric', x: 'cos(t)^3', y: 'sin(t)^3' }, (3 * PI) / 8],
    ['figure of eight', { type: 'parametric', x: 'sin(t)', y: 'sin(t) cos(t)' }, 4 / 3],
    ['default star', { type: 'polar' }, 1.02 * PI],
    ['cardioid', { type: 'polar', radius: '1 + cos(theta)' }, 1.5 * PI],
    ['sector', { type: 'polar', radius: 1, to: 'pi/2' }, PI / 4],
    ['implicit disc that touches its box', implicit('x^2 + y^2 - 1', 1), PI],
    ['implicit disc that is small in its box', implicit('x^2 + y^2 - 1', 100), PI],
    ['implicit ring', implicit('x^2 + y^2 < 1 and x^2 + y^2 > 1/4'), 0.75 * PI],
    ['implicit diamond', implicit('abs(x - 0.013) + abs(y - 0.1) - 1'), 2],
    ['implicit square that fills its box', implicit('max(abs(x), abs(y)) - 1', 1), 4],
    ['clipped parabola', implicit('x^2 - y', 1), 4 / 3],
    ['mirrored, stretched and turned disc', disc(1, [0, 0], { scale: [-2, 1], rotate: 30 }), 2 * PI],
  ])('%s', (_, shape, area) => expect(Math.abs(domainOf(shape).measure / area - 1)).toBeLessThan(2e-6));
});

test.each([
  { type: 'ellipse', radii: [2, 1] },
  { type: 'parametric', x: '2cos(t)', y: '-sin(t)' },
  { type: 'polar', radius: '2/sqrt(cos(theta)^2 + 4sin(theta)^2)' },
  implicit('x^2/4 + y^2 - 1', 2.5),
])('points and normals of an ellipse are exact as $type', (shape) => {
  const domain = domainOf(shape);
  for (let angle = 0.1; angle < 6.2; angle += 0.37) {
    const {
      point: [x, y],
      normal,
    } = nearestBoundaryPoint(domain, [2 * Math.cos(angle), Math.sin(angle), 0]);
    expect(Math.abs((x * x) / 4 + y * y - 1)).toBeLessThan(1e-13);
    expect(distance(normal, unit([x / 4, y, 0]))).toBeLessThan(1e-10);
  }
});

test('a spline passes through its points without a corner', () => {
  const points = [
    [0, 0],
    [2, 0.2],
    [2.1, 0.5],
    [1, 0.8],
    [0.3, 2],
  ];
  const domain = domainOf({ type: 'spline', points });
  for (const [x, y] of points) expect(domain.distance(x, y, 0)).toBeLessThan(1e-12);
  expect(Math.max(...domain.turns.map(Math.abs))).toBeLessThan(1e-6);
});

test('the normal on a hole points into it', () => {
  const { normal } = nearestBoundaryPoint(domainOf(minus(SQUARE, disc(0.2, [0.5, 0.5]))), [0.71, 0.5, 0]);
  expect(distance(normal, [-1, 0, 0])).toBeLessThan(0.01);
});

test('crossings, repeats, open ends and clipping each get a notice', () => {
  const bowTie = polygon([0, 0], [1, 1], [1, 0], [0, 1]);
  expect(domainOf(bowTie).measure).toBeCloseTo(0.5, 7);
  expect(messages(bowTie)).toMatch(/crosses itself/);
  expect(messages(polygon([0, 0], [1, 0], [1, 0], [0, 1]))).toMatch(/1 repeated point/);
  expect(messages({ type: 'parametric', to: 3 })).toMatch(/straight line closes/);
  expect(messages(implicit('x'))).toMatch(/not bounded/);
  expect(messages(implicit('x', 1, { clip: true }))).toBe('');
  expect(messages(polygon(...CORNERS, [0, 0]))).toBe('');
});

test.each([
  [implicit('x^2 + y^2 + 1'), /empty/],
  [implicit('-1 - x^2'), /unbounded/],
  [minus(SQUARE, disc(5)), /empty/],
  [polygon([0, 0], [1, 1], [2, 2]), /empty/],
  [{ type: 'parametric', x: 'log(t)' }, /at t = 0/],
  [{ ...polygon(...CORNERS), round: [1, 2] }, /4 points but 2 corner radii/],
])('a shape without an inside is refused: %j', (shape, message) =>
  expect(() => domainOf(shape)).toThrow(message),
);

test('outlines are placed by their transforms, and a faulty shape is left out', () => {
  const outlines = shapeOutlines({ ...minus(disc('r +'), SQUARE), translate: [2, 0] }, new Map());
  expect(outlines).toEqual([
    { path: 'domain.shapes.1', name: 'box1', loops: [Float64Array.of(2, 0, 0, 3, 0, 0, 3, 1, 0, 2, 1, 0)] },
  ]);
});
