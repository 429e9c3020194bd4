import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { InputError } from '../engine/errors';
import { inlinePool, type Pool } from '../engine/pipeline/pool';
import type { Control } from '../engine/pipeline/stages';
import { ThreadPool, type Thread } from '../engine/pipeline/thread-pool';
import { quote } from '../engine/text';
import { textFlag, type Arguments, type Command } from './command';
import { endpointOf } from './endpoint';

export const THREAD_FLAGS: Command['flags'] = { threads: { type: 'string' } };

const MOST_THREADS = 256;

function spawn(): Thread {
  // The build puts the pool's entry beside this code. The flags of a program that uses the library, such as
  // --input-type, are not meant for it.
  const entry = 'pool-thread.js';
  const worker = new Worker(new URL(entry, import.meta.url), { execArgv: [] });
  return {
    endpoint: endpointOf(worker),
    onFailure: (handler) => void worker.on('error', handler),
    terminate: () => void worker.terminate(),
  };
}

/** Runs work on this many threads, by default one per core. `name` is what the user called that setting. */
export async function withPool<T>(
  given: number | string | undefined,
  work: (pool: Pool) => Promise<T>,
  name = 'threads',
): Promise<T> {
  const size = given === undefined ? Math.min(MOST_THREADS, availableParallelism()) : Number(given);
  if (!Number.isInteger(size) || size < 1 || size > MOST_THREADS)
    throw new InputError(
      `${name} needs a whole number from 1 to ${MOST_THREADS}, not ${quote(String(given))}.`,
    );
  const pool = size > 1 ? new ThreadPool(size, spawn) : undefined;
  try {
    return await work(pool ?? inlinePool);
  } finally {
    pool?.close();
  }
}

/** Runs work with the pool that --threads asks for, showing progress on a terminal. */
export function withThreads<T>(args: Arguments, work: (control: Control) => Promise<T>): Promise<T> {
  const show = process.stderr.isTTY
    ? (line: string): void => void process.stderr.write(`\r\x1b[K${line}`)
    : undefined;
  const onProgress: Control['onProgress'] =
    show && (({ stage, fraction }) => show(`${stage} ${Math.round(100 * fraction)}%`));
  return withPool(textFlag(args, 'threads'), (pool) => work({ pool, onProgress }), '--threads').finally(() =>
    show?.(''),
  );
}
