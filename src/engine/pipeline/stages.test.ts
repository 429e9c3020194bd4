import { expect, test } from 'vitest';
import { Cancelled } from '../errors';
import { disc, solve } from '../testing';
import { workspaceFor } from '../wasm/workspace';
import { runExperiment } from './run';
import { same } from './same';
import { Stages } from './stages';

test('keys are equal by content for plain data, and by identity for the rest', () => {
  expect(same({ a: [1, Float64Array.of(2, NaN)] }, { a: [1, Float64Array.of(2, NaN)] })).toBe(true);
  expect(same(Float64Array.of(1, 2), Float64Array.of(1, 3))).toBe(false);
  expect(same({ a: 1 }, { a: 1, b: 2 })).toBe(false);
  expect(same({ a: undefined }, { b: 2 })).toBe(false);
  expect(same([], {})).toBe(false);
  expect(same(new Map(), new Map())).toBe(false);
});

test('a step is computed again only when its inputs change, and repeats its warnings', async () => {
  const cache = new Map();
  const run = async (input) => {
    const stages = new Stages({ cache });
    await stages.cached('nodes', 'step', [input], (job) => job.warn({ message: `saw ${input}` }));
    return [stages.computed, stages.warnings.map(({ message }) => message)];
  };
  expect(await run(1)).toEqual([['step'], ['saw 1']]);
  expect(await run(1)).toEqual([[], ['saw 1']]);
  expect(await run(2)).toEqual([['step'], ['saw 2']]);
});

test('a step that fails leaves nothing in the cache, and a sweep drops what was not used', async () => {
  const cache = new Map();
  const first = new Stages({ cache });
  for (const slot of ['kept', 'unused', 'failing']) await first.cached('nodes', slot, 1, () => slot);
  const second = new Stages({ cache });
  await second.cached('nodes', 'kept', 1, () => '');
  await expect(second.cached('nodes', 'failing', 2, () => Promise.reject(new Error('no')))).rejects.toThrow(
    'no',
  );
  expect([...cache.keys()]).toEqual(['kept', 'unused']);
  second.sweep();
  expect([...cache.keys()]).toEqual(['kept']);
});

const SCENE = { domain: disc(), nodes: { count: 1500 }, problem: { type: 'poisson', source: '1' } };

test('a new source reuses the matrix, and a new kernel reuses nodes and stencils', async () => {
  const cache = new Map();
  const computedFor = async (change) => {
    const stages = new Stages({ cache });
    await runExperiment({ ...SCENE, ...change }, stages);
    return stages.computed;
  };
  await computedFor({});
  expect(await computedFor({})).toEqual([]);
  expect(await computedFor({ problem: { type: 'poisson', source: 'x' } })).toEqual(['solution']);
  const computed = await computedFor({ method: { power: 5 } });
  expect(computed).toContain('u weights');
  expect(computed.filter((slot) => /nodes|stencils/.test(slot))).toEqual([]);
});

test('a message can cancel a step that only ticks', async () => {
  const controller = new AbortController();
  setTimeout(() => controller.abort());
  const endless = new Stages({ signal: controller.signal }).cached('solve', 'step', 1, async (job) => {
    for (;;) await job.tick();
  });
  await expect(endless).rejects.toThrow(Cancelled);
});

test('a run that is cancelled at any point leaves a cache that gives the right answer', async () => {
  const expected = (await solve(SCENE)).solution.fields[0].values;
  const after = (ticks) => ({
    get aborted() {
      return ticks-- <= 0;
    },
  });
  let cancelled = 0;
  for (let ticks = 1; ticks < 120; ticks += 11) {
    const cache = new Map();
    await solve(SCENE, { cache, signal: after(ticks) }).catch(
      (error) => (cancelled += +(error instanceof Cancelled)),
    );
    expect(same((await solve(SCENE, { cache })).solution.fields[0].values, expected)).toBe(true);
  }
  expect(cancelled).toBeGreaterThan(4);
});

test('the times of the stages add up to the total', async () => {
  const { total, ...stages } = (await solve(SCENE)).seconds;
  expect(Object.values(stages).reduce((sum, time) => sum + time)).toBeCloseTo(total, 12);
  expect(Math.min(...Object.values(stages))).toBeGreaterThan(0);
});

test('a borrowed step gives its memory, zeroed, to its successor, and only once it has left the cache', async () => {
  const cache = new Map();
  const lease = (slot, input) =>
    new Stages({ cache }).borrowed('solve', slot, input, async (job) => {
      const space = workspaceFor(job);
      const values = space.f64(space.allocate(800), 100);
      expect(values.every((value) => value === 0)).toBe(true);
      values.fill(1);
      return space;
    });
  const first = await lease('system', 1);
  expect(await lease('system', 1)).toBe(first);
  expect(await lease('other', 1)).not.toBe(first);
  expect(await lease('system', 2)).toBe(first);
});
