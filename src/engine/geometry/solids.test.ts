import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ball, box, disc, L_SHAPE, minus, PLATE, polygon, solve, union } from '../testing';
import { domainOf } from './build-domain';
import { nodesOf, noticesOf } from './testing';
import { distance, length, pointAt, unit } from './vector';

const { PI, hypot, abs } = Math;
const cylinder = (radius, height, more = {}) => ({ type: 'cylinder', radius, height, ...more });
const common = (...shapes) => ({ type: 'intersection', shapes });
const implicit = (expression, more = {}) => ({
  type: 'implicit',
  expression,
  min: [-1.3, -1.2, -1.1],
  max: [1.1, 1.2, 1.3],
  ...more,
});
const CUBE = box([0, 0, 0], [1, 1, 1]);
const STEINMETZ = common(cylinder(1, 3), cylinder(1, 3, { rotate: [90, 0, 0] }));
const DRILLED = minus(box([-1, -1, 0], [1, 1, 0.5]), cylinder(0.4, 2, { name: 'bore' }));

function edgeLength({ edges }) {
  let total = 0;
  for (let k = 0; k < edges.length / 3; k += 2) total += distance(pointAt(edges, k), pointAt(edges, k + 1));
  return total;
}

describe('the volume and the length of the sharp edges are the closed forms', () => {
  test.each([
    ['cylinder', cylinder(0.5, 2, { rotate: [20, 30, 0] }), PI / 2, 2 * PI],
    ['torus', { type: 'torus', radius: 2, tube: 0.5 }, PI ** 2, 0],
    ['extruded plate', { type: 'extrude', profile: PLATE, height: 2 }, 8 - 0.32 * PI, 24 + 1.6 * PI],
    ['revolved disc', { type: 'revolve', profile: disc(0.5, [2, 1]) }, PI ** 2, 0],
    [
      'revolved disc left of the axis',
      { type: 'revolve', profile: disc(0.5, [-2, 1]), angle: 90 },
      PI ** 2 / 4,
      2 * PI,
    ],
    ['revolved disc across the axis', { type: 'revolve', profile: disc() }, (4 * PI) / 3, 0],
    [
      'three quarters of a cone',
      { type: 'revolve', profile: polygon([0, 0], [1, 0], [0, 1]), angle: 270 },
      PI / 4,
      1.5 * PI + 3 + 2 * Math.SQRT2,
    ],
    ['boxes that share a face', union(CUBE, box([1, 0, 0], [2, 1, 1])), 2, 16],
    ['one box twice', union(CUBE, CUBE), 1, 12],
    [
      'flush notch, turned',
      { ...minus(CUBE, box([0.5, 0.5, 0], [1, 1, 1])), rotate: [10, 20, 30] },
      0.75,
      14,
    ],
    ['slot 1e-4 wide', minus(CUBE, box([0.3, -1, 0.5], [0.3001, 2, 2])), 1 - 5e-5, 18],
    ['flush bore', minus(box([-1, -1, -1], [1, 1, 1]), cylinder(0.5, 2)), 8 - PI / 2, 24 + 2 * PI],
    ['half space', common(ball(), box([-1e3, -1e3, 0], [1e3, 1e3, 1e3])), (2 * PI) / 3, 2 * PI],
    ['lens', common(ball(), ball(1, [0.6, 0, 0.8])), (5 * PI) / 12, PI * Math.sqrt(3)],
    ['napkin ring', minus(ball(), cylinder(0.6, 3)), (PI * 1.6 ** 3) / 6, 2.4 * PI],
    ['capsule', union(cylinder(1, 2), ball(1, [0, 0, 1]), ball(1, [0, 0, -1])), (10 * PI) / 3, 0],
    ['hollow ball', minus(ball(), ball(0.5)), (7 * PI) / 6, 0],
    ['drilled plate far away', { ...DRILLED, translate: [3e6, -2e6, 1e6] }, 2 - 0.08 * PI, 18 + 1.6 * PI],
    ['tiny drilled plate', { ...DRILLED, scale: 1e-6 }, 1e-18 * (2 - 0.08 * PI), 1e-6 * (18 + 1.6 * PI)],
    ['implicit ball', implicit('x^2 + y^2 + z^2 - 1'), (4 * PI) / 3, 0],
    ['implicit cylinder', implicit('x^2 + y^2 < 1 and abs(z) < 1/2'), PI, 4 * PI],
    ['clipped implicit cylinder', implicit('x^2 + y^2 - 1'), 2.4 * PI, 4 * PI],
  ])('%s', (_, shape, volume, edges) => {
    const domain = domainOf(shape);
    expect(abs(domain.measure / volume - 1)).toBeLessThan(2e-5);
    expect(abs(edgeLength(domain) - edges)).toBeLessThanOrEqual(3e-3 * edges);
  });
});

test('two crossed cylinders share a volume of 16/3', () =>
  expect(domainOf(STEINMETZ).measure).toBeCloseTo(16 / 3, 4));

test('a hole a thousandth of its plate is cut in full', () => {
  const domain = domainOf(minus(box([0, 0, 0], [100, 100, 1]), cylinder(0.05, 4, { center: [31, 47, 0] })));
  expect((1e4 - domain.measure) / (PI * 0.05 ** 2)).toBeCloseTo(1, 3);
});

test('booleans of boxes on a lattice have the volume of their cells', () => {
  const span = fc.tuple(fc.integer({ min: 0, max: 2 }), fc.integer({ min: 1, max: 3 }));
  const brick = fc.tuple(span, span, span).map((spans) =>
    box(
      spans.map(([low]) => low),
      spans.map(([low, size]) => low + size),
    ),
  );
  fc.assert(
    fc.property(brick, brick, brick, fc.integer({ min: 0, max: 50 }), (a, b, c, angle) => {
      let cells = 0;
      for (let k = 0; k < 125; k++) {
        const cell = [k % 5, Math.floor(k / 5) % 5, Math.floor(k / 25)];
        const holds = ({ min, max }) => cell.every((value, axis) => value >= min[axis] && value < max[axis]);
        cells += +((holds(a) || holds(b)) && !holds(c));
      }
      const build = () => domainOf({ ...minus(union(a, b), c), rotate: [angle, 2 * angle, 0] });
      if (cells === 0) expect(build).toThrow(/empty/);
      else expect(build().measure).toBeCloseTo(cells, 9);
    }),
    { seed: 1, numRuns: 80 },
  );
});

test('a union and an intersection of turned solids add up to the two volumes', () => {
  const turn = fc.array(fc.integer({ min: 0, max: 90 }), { minLength: 3, maxLength: 3 });
  fc.assert(
    fc.property(turn, turn, (first, second) => {
      const pair = [{ type: 'torus', rotate: first }, cylinder(0.8, 2.2, { rotate: second })];
      const sum = domainOf(union(...pair)).measure + domainOf(common(...pair)).measure;
      expect(sum).toBeCloseTo(2 * PI ** 2 * 0.35 ** 2 + PI * 0.64 * 2.2, 3);
    }),
    { seed: 1, numRuns: 3 },
  );
});

test('a point on the face between two joined boxes is inside', () =>
  expect(domainOf(union(CUBE, box([1, 0, 0], [2, 1, 1]))).contains(1, 0.5, 0.5)).toBe(true));

test.each([
  ['a cut', minus(ball(), cylinder(0.6, 3)), 0.6, 0.8],
  ['an implicit solid', implicit('max(x^2 + y^2 + z^2 - 1, 0.36 - x^2 - y^2)'), 0.6, 0.8],
  ['a revolution', { type: 'revolve', profile: box([0.6, 0], [1, 0.8]) }, 0.6, 0.8],
])('nodes lie evenly and exactly on the circular edge of %s', async (_, shape, radius, height) => {
  const { nodes } = await nodesOf(shape, { spacing: 0.12 });
  const onEdge = [...nodes.boundary]
    .map((i) => pointAt(nodes.positions, i))
    .filter(([x, y, z]) => hypot(hypot(x, y) - radius, z - height) < 1e-7);
  expect(onEdge.length).toBe(Math.round((2 * PI * radius) / 0.12));
});

test.each([
  { type: 'torus', radius: 1, tube: 0.4 },
  { type: 'revolve', profile: disc(0.4, [1, 0]) },
  implicit('(sqrt(x^2 + y^2) - 1)^2 + z^2 - 0.16', { min: [-2, -2, -1], max: [2, 2, 1] }),
])('points and normals of a torus are exact as $type', async (shape) => {
  const { nodes } = await nodesOf(shape, { spacing: 0.2 });
  for (const i of nodes.boundary) {
    const [x, y, z] = pointAt(nodes.positions, i);
    const offset = [x - x / hypot(x, y), y - y / hypot(x, y), z];
    expect(abs(length(offset) - 0.4) + distance(unit(offset), pointAt(nodes.normals, i))).toBeLessThan(1e-10);
  }
});

test('the faces of an extrusion are named after its ends and its profile', () => {
  const { parts } = domainOf({ type: 'extrude', profile: PLATE });
  const named = (name) => parts.filter(({ names }) => names.includes(name)).length;
  expect(['top', 'side', 'hole', 'extrude1.box1.left'].map(named)).toEqual([1, 5, 1, 1]);
});

test('a profile must be flat, and one across the axis gets a notice', () => {
  expect(() => domainOf({ type: 'extrude', profile: CUBE })).toThrow(/2D shapes/);
  expect(noticesOf({ type: 'revolve', profile: disc() })).toMatch(/crosses the axis/);
});

test.each([
  ['a drilled plate', DRILLED, 'bore'],
  ['an extruded L', { type: 'extrude', profile: L_SHAPE, height: 0.5 }, 'top'],
])('Poisson reproduces a quadratic on %s with a flux on one face', async (_, domain, on) => {
  const { solution } = await solve({
    domain,
    nodes: { count: 1200 },
    method: { degree: 2 },
    problem: { type: 'poisson', exact: 'x^2 + y z + 1' },
    boundary: [{ on, type: 'neumann' }],
  });
  expect(solution.error.max).toBeLessThan(1e-7);
});
