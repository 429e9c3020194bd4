import { expose } from 'comlink';
import { inlinePool, type Pool } from '../src/engine/pipeline/pool';
import { ThreadPool, type Thread } from '../src/engine/pipeline/thread-pool';
import { Session, type Query } from '../src/engine/session/session';

function spawn(): Thread {
  const worker = new Worker(new URL('./pool.worker.ts', import.meta.url), { type: 'module' });
  return {
    endpoint: worker,
    onFailure: (handler) => worker.addEventListener('error', handler),
    terminate: () => worker.terminate(),
  };
}

const MOST_THREADS = 16;
/** Enough for the first picture, which then waits for no thread. */
const HEAD_START_MS = 150;
const size = Math.min(MOST_THREADS, navigator.hardwareConcurrency);

const threads = (): Pool => new ThreadPool(size, spawn, { headStart: HEAD_START_MS, scarceMemory: true });

/** Every file in `queries` answers one kind of question, and loads when it is first asked. */
const queries = import.meta.glob<Query<never, unknown>>('./queries/*.ts', { import: 'default' });

expose(new Session(size > 1 ? threads() : inlinePool, (name) => queries[`./queries/${name}.ts`]()));
