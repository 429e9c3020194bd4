import { expect, test } from 'vitest';
import { plainJob } from './job';
import { systemBehind } from './linalg/linear-solver';
import { same } from './pipeline/same';
import { bufferFor, freeLarge, lastingBuffer, restock } from './spare-memory';
import { PLATE, solve } from './testing';

const isBlank = (buffer, bytes) => new Uint8Array(buffer, 0, bytes).every((byte) => byte === 0);

test('a buffer serves again only once its result is discarded, and is then blank', () => {
  const releases = [];
  const job = { ...plainJob(), onDiscard: (release) => releases.push(release) };
  const first = bufferFor(job, 70_000);
  new Uint8Array(first).fill(7);
  expect(bufferFor(job, 70_000) === first).toBe(false);
  releases[0]();
  const again = bufferFor(job, 69_000);
  expect(again === first).toBe(true);
  expect(isBlank(again, 69_000)).toBe(true);
});

test('stocked memory is blank, and is handed out once', () => {
  restock();
  new Uint8Array(lastingBuffer(300_000)).fill(7);
  restock();
  const [stocked, fresh] = [lastingBuffer(310_000), lastingBuffer(310_000)];
  expect(stocked.byteLength).toBeGreaterThan(310_000);
  expect(fresh.byteLength).toBe(310_000);
  expect(isBlank(stocked, 310_000)).toBe(true);
});

test.each([[[]], [[{ type: 'neumann' }]]])(
  'the system behind a result outlives the runs that take over its memory: %j',
  async (boundary) => {
    const sceneWith = (power) => ({
      domain: PLATE,
      nodes: { count: 1500 },
      method: { power },
      problem: { type: 'poisson', exact: 'sin(2*x + y)' },
      boundary,
    });
    const systemOf = ({ solution }) => systemBehind(solution.report).system.matrix;
    const expected = structuredClone(systemOf(await solve(sceneWith(3))));
    const cache = new Map();
    const first = await solve(sceneWith(3), { cache });
    for (const power of [5, 7]) await solve(sceneWith(power), { cache });
    expect(same(systemOf(first), expected)).toBe(true);
  },
);

test('the arrays of one matrix are freed together, or else all kept as spares', () => {
  // Node 20 cannot free a buffer, so these only note that they were asked to.
  const freedOf = (...megabytes) => {
    const freed = [];
    freeLarge(
      ...megabytes.map((size) => ({ buffer: { byteLength: size * 1e6, transfer: () => freed.push(size) } })),
    );
    return freed;
  };
  expect(freedOf(110, 55)).toEqual([110, 55]);
  expect(freedOf(24, 12)).toEqual([]);
});
