import { expect, test } from 'vitest';
import { domainOf } from '../geometry/build-domain';
import { plainJob } from '../job';
import { ball, box, disc } from '../testing';
import { filmNodes } from './film';
import { nodesOf, settingsOf } from './generators/testing';

const filmOf = (shape, section) => filmNodes(domainOf(shape), settingsOf(section), plainJob());
const placesIn = (...arrays) =>
  arrays
    .flatMap((xyz) =>
      Array.from({ length: xyz.length / 3 }, (_, i) =>
        String(Float32Array.from(xyz.slice(3 * i, 3 * i + 3))),
      ),
    )
    .sort();
const BOX = box([-1, -1], [1, 1]);

test.each([
  ['the front', {}],
  ['the sweeps', { generator: 'random', repel: 5 }],
  ['the pivots', { generator: 'halton', pivotPasses: 1 }],
])('the last frame of %s shows the nodes that are solved on', async (_, more) => {
  const section = { count: 300, ...more };
  const last = (await filmOf(BOX, section)).at(-1);
  const { coloured, plain } = await last.frame(last.steps, plainJob());
  const { nodes } = await nodesOf(BOX, section);
  expect(placesIn(coloured.positions, plain?.positions ?? [])).toEqual(placesIn(nodes.positions));
});

test('the front starts from the boundary and adds one node a step', async () => {
  const [front] = await filmOf(disc(), { count: 300 });
  for (const step of [0, 1, 17]) {
    const { coloured, latest } = await front.frame(step, plainJob());
    expect([coloured.values.length, latest.spacing.length]).toEqual([step, Math.min(1, step)]);
  }
});

test('the boxes of a quadtree tile the square, and those of an octree have twelve edges', async () => {
  const [tree] = await filmOf(BOX, { generator: 'dithered-tree', spacing: '0.1 + 0.06*x' });
  const { boxes } = await tree.frame(tree.steps, plainJob());
  let area = 0;
  for (let k = 0; k < boxes.length; k += 24) area += (boxes[k + 3] - boxes[k]) ** 2;
  expect(area).toBeCloseTo(4, 6);
  const [octree] = await filmOf(ball(), { generator: 'dithered-tree', count: 300 });
  expect((await octree.frame(5, plainJob())).box).toHaveLength(12 * 6);
});

test('the length left to the candidates falls from pivot to pivot', async () => {
  const [, pivots] = await filmOf(disc(), { count: 200, pivotPasses: 1 });
  const longest = [];
  for (const step of [0, 10, 50, 100])
    longest.push(Math.max(...(await pivots.frame(step, plainJob())).coloured.values));
  expect(longest).toEqual(longest.toSorted((a, b) => b - a));
  expect(longest[3]).toBeLessThan(0.9 * longest[0]);
});
