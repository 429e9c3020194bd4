import { Cancelled, OUT_OF_MEMORY } from '../errors';
import type { Experiment } from '../experiment';
import { inlinePool } from '../pipeline/pool';
import type { Control } from '../pipeline/stages';
import { failedWith, type Trial, type Wishes } from './trial';

/** A thread that has not yet begun its run misses the announcement of a cancel, so that is repeated. */
const REPEAT_MS = 25;

// A page has room for about 120 WebAssembly memories. A run holds several, and one thread cannot free those that
// another has dropped. So few runs go at once, and threads are replaced when memory runs out.
const MOST_LANES = 6;
/** After this many runs they are replaced in any case, to leave room for the scene. */
const LONG_SWEEP = 16;
/** An ended thread takes a moment to give its memory back. */
const RELEASE_MS = 300;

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

  const waiting = experiments.map((_, index) => index);
  let [width, starved, lanes] = [
    pool.scarceMemory ? Math.min(pool.size, MOST_LANES) : pool.size,
    false,
    [] as Promise<void>[],
  ];
  /** No run has ended well since the threads were replaced. */
  let fresh = false;
  const lane = async (): Promise<void> => {
    while (waiting.length > 0 && !stopped() && !starved) {
      const index = waiting.shift() as number;
      const own = typeof wishes === 'function' ? wishes(index) : wishes;
      const trial = await pool
        .run('trial', { ...own, sweep: name, experiment: experiments[index] })
        .catch(failedWith);
      // A run that has new threads to itself is really too large.
      if (
        'failure' in trial &&
        trial.failure === OUT_OF_MEMORY &&
        pool.scarceMemory &&
        !(fresh && width === 1)
      ) {
        waiting.unshift(index);
        starved = true;
        return;
      }
      fresh = false;
      if (!stopped()) await report(trial, index);
    }
  };
  try {
    for (;;) {
      await Promise.all((lanes = Array.from({ length: width }, lane)));
      if (!starved || stopped()) break;
      if (fresh) width = Math.ceil(width / 2);
      [starved, fresh] = [false, true];
      pool.dismissIdle?.();
      await new Promise((resolve) => setTimeout(resolve, RELEASE_MS));
    }
    if (experiments.length > LONG_SWEEP && pool.scarceMemory) pool.dismissIdle?.();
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
