import { expect, test } from 'vitest';
import { domainOf } from '../../../engine/geometry/build-domain';
import { ghostOf } from '../../../engine/geometry/ghost';
import { distance } from '../../../engine/geometry/vector';
import { ball, box, disc, minus, PLATE } from '../../../engine/testing';
import { sceneOf } from '../../../scene/scene';
import { newSolid } from './new-solids';
import { profileScene, withProfile, withSweep } from './profiles';
import { reposed } from './solid-motion';

const BRICK = box([1, 2, 3], [2, 4, 3.5], { rotate: [10, 0, 30], scale: 2 });
const ghost = (shape, path = 'domain') => ghostOf(shape, path, new Map())!;

test.each([{ rotate: [40, -20, 5] }, { factors: [1.5, 1, 1] }])(
  'a solid keeps its middle in place under %j',
  (change) => {
    const { pivot } = ghost(BRICK);
    expect(distance(ghost(reposed(BRICK, new Map(), pivot, change, 1e-6)).pivot, pivot)).toBeLessThan(1e-6);
  },
);

test('a ghost is subtracted if an odd number of differences take it away', () => {
  const domain = minus(BRICK, minus(ball(), ball(0.5)));
  const paths = ['domain.shapes.0', 'domain.shapes.1.shapes.0', 'domain.shapes.1.shapes.1'];
  expect(paths.map((path) => ghost(domain, path).subtracted)).toEqual([false, true, false]);
});

test.each(['box', 'ball', 'cylinder', 'torus', 'implicit'])(
  'a new %s cuts into the domain and leaves most of it',
  (kind) => {
    const block = box([0, 0, 0], [0.03, 0.02, 0.01]);
    const { bounds, measure } = domainOf(block);
    const left = domainOf(minus(block, newSolid(kind, 'difference', bounds))).measure / measure;
    expect(left).toBeGreaterThan(0.7);
    expect(left).toBeLessThan(0.99);
  },
);

test('conditions follow a drawing into a solid, back to its profile and into the solid again', () => {
  const inlet = { on: 'box1.left', value: [1, 0] };
  const extruded = withSweep(sceneOf({ domain: PLATE, boundary: [inlet, { on: 'hole' }] }), {
    type: 'extrude',
  });
  const solid = { ...extruded, boundary: [{ on: 'solid1.top' }, ...extruded.boundary!] };
  const drawing = profileScene(solid, 'domain');
  expect(drawing.boundary).toEqual([inlet, { on: 'hole' }]);

  const domain = minus(drawing.domain.shapes![0], disc(0.2, [0, 0], { name: 'pin' }));
  const back = withProfile(solid, 'domain', {
    ...drawing,
    domain,
    boundary: [{ on: 'pin', value: [0, 2] }, inlet],
  });
  expect(back.domain.profile).toEqual(domain);
  expect(back.boundary).toEqual([
    { on: 'pin', value: [0, 2, 0] },
    { on: 'solid1.top' },
    { on: 'box1.left', value: [1, 0, 0] },
  ]);
});
