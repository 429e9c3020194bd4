import { expect, test } from 'vitest';
import { searchOf } from './cloud';

test('a search tree is kept for its next use, but not for every cloud that is still held', () => {
  const clouds = Array.from({ length: 40 }, (_, k) => ({ positions: Float64Array.of(k, 0, 0) }));
  const trees = clouds.map(searchOf);
  expect(searchOf(clouds[39])).toBe(trees[39]);
  expect(searchOf(clouds[0])).not.toBe(trees[0]);
});
