import fc from 'fast-check';
import { expect, test } from 'vitest';
import { domainOf } from '../engine/geometry/build-domain';
import { box, disc, minus, polygon } from '../engine/testing';
import { withConditionType, withProblem } from './boundary-edits';
import { problemOf } from '../engine/problems';
import { withValue } from './key-paths';
import {
  layersOf,
  withCopy,
  withEdgesRenumbered,
  withoutShape,
  withShape,
  withShapeName,
} from './shape-edits';
import { moved, turned } from './shape-motion';

const SCENE = {
  domain: minus(box([0, 0], [4, 1]), disc(0.2, [1, 0.5]), disc(0.3, [3, 0.5])),
  boundary: [
    { on: 'ball1', value: 1 },
    { on: ['ball2', 'box1.left'], value: 2 },
  ],
};

test('setting a key copies only the objects above it', () => {
  const next = withValue(SCENE, 'domain.shapes[1].radius', 0.1);
  expect([next.domain.shapes[1].radius, SCENE.domain.shapes[1].radius]).toEqual([0.1, 0.2]);
  expect(next.boundary).toBe(SCENE.boundary);
  expect(withValue(SCENE, 'nodes.count', undefined)).toBe(SCENE);
  expect(() => withValue(SCENE, 'boundary.5.value', 1)).toThrow('2 entries');
  withValue({}, '__proto__.polluted', 1);
  expect({}.polluted).toBeUndefined();
});

test('the shape list gives back the operations that built it', () => {
  const property = fc.property(
    fc.array(fc.constantFrom('union', 'difference', 'intersection'), { maxLength: 8 }),
    (ops) => {
      const scene = ops.reduce((built, op) => withShape(built, disc(), op), { domain: disc() });
      expect(layersOf(scene.domain).map(({ op }) => op)).toEqual(['union', ...ops]);
    },
  );
  fc.assert(property, { seed: 1 });
});

test('conditions stay with their shapes through deleting, renaming and copying', () => {
  const deleted = withoutShape(SCENE, 'domain.shapes.1');
  expect(deleted.domain.shapes[1]).toMatchObject({ name: 'ball2', radius: 0.3 });
  expect(deleted.boundary).toEqual([SCENE.boundary[1]]);
  expect(withShapeName(SCENE, 'domain.shapes.0', 'plate').boundary[1].on).toEqual(['ball2', 'plate.left']);
  const copied = withCopy(SCENE, 'domain.shapes.1', (copy) => moved(copy, [1, 0]));
  expect(domainOf(copied.domain).measure).toBeCloseTo(4 - Math.PI * (0.04 + 0.09 + 0.04), 6);
});

test('both halves of a split edge keep its condition', () => {
  const scene = {
    domain: polygon([0, 0], [1, 0], [0, 1]),
    boundary: ['edge1', 'edge2', 'edge3'].map((edge) => ({ on: `polygon1.${edge}` })),
  };
  const split = withEdgesRenumbered(scene, 'domain', 2, 1);
  expect(split.boundary.map(({ on }) => on)).toEqual([
    'polygon1.edge1',
    ['polygon1.edge2', 'polygon1.edge3'],
    'polygon1.edge4',
  ]);
  expect(withEdgesRenumbered(split, 'domain', 2, -1).boundary.map(({ on }) => [on].flat())).toEqual(
    scene.boundary.map(({ on }) => [on]),
  );
});

test('moving keeps expressions, and does not pile up offsets', () => {
  expect(moved(moved(disc(1, ['a', 0]), [0.5, 1]), [-0.2, 1]).center).toEqual(['a + 0.3', 2]);
  expect(moved(moved(disc(1, ['a', 0]), [0.5, 0]), [-0.5, 0]).center).toEqual(['a', 0]);
});

test.each([box([1, 1], [3, 2]), polygon([1, 1], [3, 1], [3, 2], [1, 2])])(
  'a $type turns and scales about the pivot',
  (shape) => {
    const { bounds, measure } = domainOf(turned(shape, [2, 1.5], 90, 2, [0, 0]));
    expect(measure).toBeCloseTo(8, 5);
    [1, -0.5, 3, 3.5].forEach((value, k) =>
      expect([...bounds.min.slice(0, 2), ...bounds.max][k]).toBeCloseTo(value, 5),
    );
  },
);

test('changing the kind of problem or condition drops only what no longer fits', () => {
  expect(withConditionType({ on: 'a', type: 'robin', a: 2, value: 'x' }, problemOf({}), 'neumann')).toEqual({
    on: 'a',
    type: 'neumann',
    value: 'x',
  });
  const scene = { ...SCENE, problem: { source: 'x' } };
  expect(withProblem(scene, 'poisson')).toMatchObject(scene);
  expect(withProblem(scene, 'stokes')).toMatchObject({ problem: { type: 'stokes' }, boundary: [] });
});
