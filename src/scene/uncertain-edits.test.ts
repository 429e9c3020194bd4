import { expect, test } from 'vitest';
import { disc, L_SHAPE, minus } from '../engine/testing';
import { inputsOf } from '../engine/uncertainty/options';
import { sceneOf } from './scene';
import { withEdgesRenumbered, withoutShape, withShapeName } from './shape-edits';

const HOLE = { shape: 'hole', key: 'radius' };
const CORNER = { shape: 'plate', key: 'points.3.1' };
const SCENE = sceneOf({
  domain: minus({ ...L_SHAPE, name: 'plate' }, disc(0.1, [0.25, 0.25], { name: 'hole' })),
  uncertainty: { inputs: [HOLE, CORNER] },
});

test('an uncertain input follows its shape and its vertex, and goes with them', () => {
  expect(inputsOf(withShapeName(SCENE, 'domain.shapes.1', 'bore'))).toEqual([
    { ...HOLE, shape: 'bore' },
    CORNER,
  ]);
  const renumbered = (index, change) =>
    inputsOf(withEdgesRenumbered(SCENE, 'domain.shapes.0', index, change))[1]?.key;
  expect([renumbered(3, 1), renumbered(4, 1), renumbered(1, -1), renumbered(3, -1)]).toEqual([
    'points.4.1',
    'points.3.1',
    'points.2.1',
    undefined,
  ]);
  const solid = withoutShape(SCENE, 'domain.shapes.1');
  expect(inputsOf(solid)).toEqual([CORNER]);
  expect(withoutShape(solid, 'domain').uncertainty).toBeUndefined();
});
