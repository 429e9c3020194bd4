import { expect, test } from 'vitest';
import { barTicks, scaleOf } from './color-scales';

test.each([
  [[0, 0], false, ['0'], 0],
  [[0, 0], true, ['0'], 0.5],
  [[-0.55000001, -0.55], false, ['−0.55'], 0.5],
  [[0, 3], false, ['0', '0.5', '1', '1.5', '2', '2.5', '3'], 0],
] as const)('the colour bar of %j (signed: %s) reads %j', (range, signed, texts, first) => {
  const ticks = barTicks(scaleOf(range, signed, 'viridis'), 280);
  expect(ticks.map(({ text }) => text)).toEqual(texts);
  expect(ticks[0].share).toBeCloseTo(first, 3);
});
