import { afterEach, expect, test } from 'vitest';
import { plainJob } from '../job';
import { PLATE, solve } from '../testing';
import { inParallel } from './pool';
import { same } from './same';
import { serveTasks, ThreadPool } from './thread-pool';

const SCENE = { domain: PLATE, nodes: { count: 2500 }, problem: { type: 'poisson', exact: 'sin(2*x + y)' } };
const pools: ThreadPool[] = [];
afterEach(() => pools.splice(0).forEach((pool) => pool.close()));

/** Its threads are message channels, which copy and transfer as real ones do. The first `crashes` of them die. */
function channelPool(size, crashes = 0, headStart = 0) {
  const started = { count: 0 };
  const pool = new ThreadPool(
    size,
    () => {
      const { port1, port2 } = new MessageChannel();
      const crashing = started.count++ < crashes;
      if (!crashing) serveTasks(port2);
      return {
        endpoint: port1,
        onFailure: (handler) => void (crashing && port2.addEventListener('message', handler)),
        terminate: () => port1.close(),
      };
    },
    { headStart },
  );
  pools.push(pool);
  return { pool, started };
}

const solutionOn = async (pool?) => (await solve(SCENE, { pool })).solution.fields[0].values;

test('the solution is the same to the last bit on any number of threads', async () => {
  const expected = await solutionOn();
  for (const size of [2, 3, 7]) {
    const { pool, started } = channelPool(size);
    expect(same(await solutionOn(pool), expected)).toBe(true);
    // The calling thread is the last of them.
    expect(started.count).toBe(size - 1);
  }
});

test('no thread starts until the head start is used up', async () => {
  const [patient, hasty] = [channelPool(2, 0, 1e9), channelPool(2, 0, 1e-9)];
  expect(same(await solutionOn(patient.pool), await solutionOn(hasty.pool))).toBe(true);
  expect(patient.started.count).toBe(0);
  expect(hasty.started.count).toBeGreaterThan(0);
});

test('a crashed thread fails its run, and the next run gets a new one', async () => {
  const { pool } = channelPool(2, 1);
  await expect(solutionOn(pool)).rejects.toThrow('a worker thread stopped');
  expect(same(await solutionOn(pool), await solutionOn())).toBe(true);
});

test('where threads cannot start at all, the work is done without them', async () => {
  const pool = new ThreadPool(2, () => {
    throw new Error('Workers are not allowed here');
  });
  expect(same(await solutionOn(pool), await solutionOn())).toBe(true);
});

test('an error in a task reaches the caller and leaves the thread in service', async () => {
  const { pool, started } = channelPool(1);
  await expect(pool.run('weights', {} as never)).rejects.toThrow();
  await solutionOn(pool);
  expect(started.count).toBe(1);
});

test('parallel work does each piece once, and starts none after a failure', async () => {
  const job = { ...plainJob(), pool: channelPool(3).pool };
  const done: number[] = [];
  await inParallel(job, 20, async (index) => void done.push(index));
  expect(done).toEqual([...Array(20).keys()]);
  let started = 0;
  const failing = inParallel(job, 1000, async (index) => {
    started++;
    if (index === 7) throw new Error('no');
  });
  await expect(failing).rejects.toThrow('no');
  expect(started).toBeLessThan(20);
});
