import { expect, test } from 'vitest';
import { OUT_OF_MEMORY } from '../errors';
import { sweep } from './sweep';

/** Every run leaves memory behind until the threads are replaced. One that is `huge` never fits. */
async function sweepOn(room, experiments) {
  let [held, busy, widest] = [0, 0, 0];
  const pool = {
    size: 16,
    scarceMemory: true,
    dismissIdle: () => (held = 0),
    async run(_, { experiment }) {
      widest = Math.max(widest, ++busy);
      const fits = ++held <= room && !experiment.huge;
      await new Promise((resolve) => setTimeout(resolve));
      busy--;
      return fits ? { done: true } : { failure: OUT_OF_MEMORY };
    },
  };
  const reported = [];
  await sweep(experiments, {}, { pool }, (trial, index) => reported.push([index, 'done' in trial]));
  return { widest, reported: reported.sort(([a], [b]) => a - b) };
}

test('runs that find the memory used up by earlier ones are done again on new threads', async () => {
  const { widest, reported } = await sweepOn(10, Array(25).fill({}));
  expect(reported).toEqual(Array.from({ length: 25 }, (_, index) => [index, true]));
  expect(widest).toBe(6);
});

test('a run that never fits is reported once, and the others still end', async () => {
  const { reported } = await sweepOn(10, [{}, { huge: true }, {}]);
  expect(reported.map(([, done]) => done)).toEqual([true, false, true]);
});
