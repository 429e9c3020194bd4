import { describe, expect, test } from 'vitest';
import { seededRandom } from '../random';
import { ball, box, disc, minus } from '../testing';
import { domainOf } from './build-domain';
import { Facets } from './facets';
import { meshShape } from './shapes/mesh';
import { joinMeshes, meshOf, noticesOf } from './testing';
import { centroid, pointAt } from './vector';

const brick = (min, max) => meshOf(box(min, max));
const CUBE = brick([0, 0, 0], [1, 1, 1]);
const TETRAHEDRON = {
  vertices: Float64Array.of(1, 1, 1, 1, -1, -1, -1, 1, -1, -1, -1, 1),
  triangles: Int32Array.of(0, 1, 2, 0, 3, 1, 0, 2, 3, 1, 3, 2),
};

function edited({ vertices, triangles }, edit) {
  const faces = Array.from({ length: triangles.length / 3 }, (_, k) => pointAt(triangles, k));
  const middleOf = (face) => centroid(...face.map((vertex) => pointAt(vertices, vertex)));
  return { vertices, triangles: Int32Array.from(faces.flatMap((face, k) => edit(face, k, middleOf(face)))) };
}
const without = (mesh, drop) => edited(mesh, (face, _, middle) => (drop(middle) ? [] : face));
const flipped = (mesh, every) => edited(mesh, (face, k) => (k % every === 0 ? face.toReversed() : face));

test('the inside of a tetrahedron is that of its four half-spaces at 100,000 points', () => {
  const [{ contains }, random] = [domainOf(meshShape(TETRAHEDRON)), seededRandom(1)];
  let disagreements = 0;
  for (let k = 0; k < 100_000; k++) {
    const [x, y, z] = [0, 1, 2].map(() => 4 * random() - 2);
    disagreements += +(contains(x, y, z) !== Math.min(x + y + z, x - y - z, y - x - z, z - x - y) > -1);
  }
  expect(disagreements).toBe(0);
});

test('rays through the edges and vertices of a hollow solid count once', () => {
  const { contains } = domainOf(
    meshShape(joinMeshes(brick([-3, -3, -3], [3, 3, 3]), brick([-1, -1, -1], [1, 1, 1]))),
  );
  for (let k = 0; k < 729; k++) {
    const point = [k % 9, Math.floor(k / 9) % 9, Math.floor(k / 81)].map((value) => value - 4);
    const ring = Math.max(...point.map(Math.abs));
    if (ring % 2 === 0) expect(contains(...point), String(point)).toBe(ring === 2);
  }
});

test('searches in the tree agree with brute force', () => {
  const { facets } = domainOf(meshShape(meshOf({ type: 'torus', rotate: [30, 10, 0] })));
  const each = Array.from(
    { length: facets.count },
    (_, k) => new Facets(3, facets.corners.slice(9 * k, 9 * k + 9)),
  );
  const random = seededRandom(2);
  for (let k = 0; k < 20; k++) {
    const ends = new Float64Array(6).map(() => 2.4 * random() - 1.2);
    const point = pointAt(ends, 0);
    expect(facets.distance(...point)).toBeCloseTo(Math.min(...each.map((one) => one.distance(...point))), 14);
    const share = facets.distance(...point, Infinity, 0.8) / facets.distance(...point);
    expect(share).toBeGreaterThan(0.8 - 1e-14);
    expect(share).toBeLessThanOrEqual(1);
    expect(facets.winding(...point)).toBe(each.reduce((sum, one) => sum + one.winding(...point), 0));
    expect(facets.separates(ends, 0, ends, 1)).toBe(each.some((one) => one.separates(ends, 0, ends, 1)));
  }
});

describe('a repaired mesh has the volume that it shows', () => {
  const inner = brick([0.25, 0.25, 0.25], [0.75, 0.75, 0.75]);
  test.each([
    ['some triangles flipped', flipped(CUBE, 5), 1],
    ['inside out', flipped(CUBE, 1), 1],
    ['a void that faces either way', joinMeshes(CUBE, inner), 7 / 8],
    [
      'a solid in a void',
      joinMeshes(CUBE, flipped(inner, 1), brick([0.4, 0.4, 0.4], [0.6, 0.6, 0.6])),
      0.883,
    ],
    ['overlapping solids', joinMeshes(CUBE, brick([0.5, 0.5, 0.5], [1.5, 1.5, 1.5])), 15 / 8],
    ['solids that share a face', joinMeshes(CUBE, brick([1, 0, 0], [2, 1, 1])), 2],
    ['solids that share an edge', joinMeshes(CUBE, brick([1, 1, 0], [2, 2, 1])), 2],
    ['one solid standing on another', joinMeshes(CUBE, brick([0.25, 0.25, 1], [0.75, 0.75, 2])), 1.25],
    ['every triangle twice', joinMeshes(CUBE, CUBE), 1],
  ])('%s', (_, mesh, volume) => expect(domainOf(meshShape(mesh)).measure).toBeCloseTo(volume, 12));
});

test('faces inside overlapping solids are no boundary', () =>
  expect(domainOf(meshShape(joinMeshes(CUBE, brick([1, 0, 0], [2, 1, 1])))).boundaryMeasure).toBeCloseTo(
    10,
    12,
  ));

test('a mesh that closes only after welding is welded, with a notice', () =>
  expect(noticesOf(meshShape(meshOf(ball())))).toMatch(/Welded/));

test('an open mesh marks its gaps and offers to cap them', () => {
  const open = meshShape(without(CUBE, ([, , z]) => z === 1));
  expect(() => domainOf(open)).toThrow(
    expect.objectContaining({
      details: {
        path: 'domain',
        marks: expect.objectContaining({ length: 24 }),
        remedy: { label: 'Cap the holes', set: { 'domain.cap': true } },
      },
    }),
  );
  const { measure, parts } = domainOf({ ...open, cap: true });
  expect(measure).toBeCloseTo(1, 12);
  expect(parts.map(({ id }) => id)).toContain('mesh1.cap1');
});

test.each([
  ['non-convex', { type: 'polar' }],
  [
    'with points along straight edges',
    {
      type: 'polygon',
      points: [
        [0, 0],
        [1, 0],
        [2, 0],
        [2, 1],
        [2, 2],
        [1, 2],
        [0, 2],
        [0, 1],
      ],
    },
  ],
  ['a ring', minus(disc(), disc(0.6))],
])('caps restore the ends of a prism that is %s', (_, profile) => {
  const prism = meshOf({ type: 'extrude', profile });
  const capped = domainOf({ ...meshShape(without(prism, ([, , z]) => z === 0 || z === 1)), cap: true });
  const whole = domainOf(meshShape(prism));
  expect(capped.measure).toBeCloseTo(whole.measure, 10);
  expect(capped.boundaryMeasure).toBeCloseTo(whole.boundaryMeasure, 10);
  expect(capped.parts.filter(({ names }) => names.includes('caps'))).toHaveLength(2);
});

test('a mesh can be cut by an exact solid', () =>
  expect(domainOf(minus(meshShape(CUBE), ball(0.5))).measure).toBeCloseTo(1 - Math.PI / 48, 5));

test('the ends of a long rounded prism have no triangle that spans its length', () => {
  const wavy = { type: 'parametric', x: '8cos(t)', y: 'sin(t) (1 + 0.3cos(20t))' };
  const { facets } = domainOf({ type: 'extrude', profile: wavy, height: 0.1 });
  const spans = Array.from({ length: facets.count }, (_, k) => facets.triangle(k).map(([x]) => x));
  expect(Math.max(...spans.map((xs) => Math.max(...xs) - Math.min(...xs)))).toBeLessThan(2);
});
