import { expect, test } from 'vitest';
import { placeOf, withEdit } from './node-edits';

test('a second edit of the same node takes over from the first', () => {
  const moved = [{ from: [0, 0], to: [1, 1] }];
  expect(withEdit(moved, { from: [1, 1], to: [2, 2] }, 0.1)).toEqual([{ from: [0, 0], to: [2, 2] }]);
  expect(withEdit(moved, { from: [1, 1] }, 0.1)).toEqual([{ from: [0, 0] }]);
  expect(withEdit([{ to: [1, 1] }], { from: [1, 1] }, 0.1)).toEqual([]);
  expect(withEdit(moved, { from: [1, 1.01] }, 0.1)).toEqual([...moved, { from: [1, 1.01] }]);
});

test('a place keeps four digits below the spacing, however far from the origin it is', () => {
  expect(placeOf([1e6 + 0.123456789, -1e-9, 0], 0.01, 2)).toEqual([1000000.123457, 0]);
  expect(placeOf([1.23456789e-7, 0, 0], 1e-8, 3)).toEqual([1.23457e-7, 0, 0]);
});
