import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { InputError } from '../engine/errors';
import { inlinePool } from '../engine/pipeline/pool';
import type { Control } from '../engine/pipeline/stages';
import { ThreadPool, type Thread } from '../engine/pipeline/thread-pool';
import { quote } from '../engine/text';
import { textFlag, type Arguments, type Command } from './command';
import { endpointOf } from './endpoint';

export const THREAD_FLAGS: Command['flags'] = { threads: { type: 'string' } };

const MOST_THREADS = 256;

function spawn(): Thread {
  // The build puts the pool's entry beside this code.
  const entry = 'pool-thread.js';
  const worker = new Worker(new URL(entry, import.meta.url));
  return {
    endpoint: endpointOf(worker),
    onFailure: (handler) => void worker.on('error', handler),
    terminate: () => void worker.terminate(),
  };
}

/** Runs work with the pool that --threads asks for, showing progress on a terminal. */
export async function withThreads<T>(args: Arguments, work: (control: Control) => Promise<T>): Promise<T> {
  const text = textFlag(args, 'threads');
  const size = text === undefined ? availableParallelism() : Number(text);
  if (!Number.isInteger(size) || size < 1 || size > MOST_THREADS) {
    throw new InputError(
      `--threads needs a whole number from 1 to ${MOST_THREADS}, not ${quote(text ?? '')}.`,
    );
  }
  const pool = size > 1 ? new ThreadPool(size, spawn) : undefined;
  const show = process.stderr.isTTY
    ? (line: string): void => void process.stderr.write(`\r\x1b[K${line}`)
    : undefined;
  try {
    return await work({
      pool: pool ?? inlinePool,
      onProgress: show && (({ stage, fraction }) => show(`${stage} ${Math.round(100 * fraction)}%`)),
    });
  } finally {
    show?.('');
    pool?.close();
  }
}
