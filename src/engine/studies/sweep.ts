import { Cancelled } from '../errors';
import type { Experiment } from '../experiment';
import { inlinePool } from '../pipeline/pool';
import type { Control } from '../pipeline/stages';
import { failedWith, type Trial, type Wishes } from './trial';

/** A thread that has not yet begun its run misses the announcement of a cancel, so that is repeated. */
const REPEAT_MS = 25;

/**
 * Runs the experiments across the pool, one whole run to a thread, and reports each as it ends. A run that fails
 * is reported too. After a cancel, it throws once every thread is free.
 */
export async function sweep(
  experiments: readonly Experiment[],
  wishes: Wishes | ((index: number) => Wishes),
  { pool = inlinePool, signal }: Control,
  report: (trial: Trial, index: number) => unknown,
): Promise<void> {
  const name = `meshless-lab sweep ${crypto.getRandomValues(new Uint32Array(3)).join('-')}`;
  const channel = new BroadcastChannel(name);
  const announceEnd = (): void => channel.postMessage('end');
  let repeating: ReturnType<typeof setInterval> | undefined;
  const stop = (): void => {
    announceEnd();
    repeating ??= setInterval(announceEnd, REPEAT_MS);
  };
  const stopped = (): boolean => repeating !== undefined || signal?.aborted === true;
  signal?.addEventListener('abort', stop);

  let next = 0;
  const lane = async (): Promise<void> => {
    while (next < experiments.length && !stopped()) {
      const index = next++;
      const own = typeof wishes === 'function' ? wishes(index) : wishes;
      const trial = await pool
        .run('trial', { ...own, sweep: name, experiment: experiments[index] })
        .catch(failedWith);
      if (!stopped()) await report(trial, index);
    }
  };
  const lanes = Array.from({ length: pool.size }, lane);
  try {
    await Promise.all(lanes);
  } catch (error) {
    stop();
    await Promise.allSettled(lanes);
    throw error;
  } finally {
    signal?.removeEventListener('abort', stop);
    clearInterval(repeating);
    announceEnd();
    channel.close();
  }
  if (signal?.aborted) throw new Cancelled();
}
