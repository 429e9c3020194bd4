import type { Job } from '../job';
import { runTask, type TaskInput, type TaskName, type TaskOutput } from './tasks';

export interface Pool {
  size: number;
  /** The input's typed arrays may be transferred, so the caller must not use them again. */
  run<Name extends TaskName>(name: Name, input: TaskInput<Name>): Promise<TaskOutput<Name>>;
  /** Its threads compete for a few WebAssembly memories, as they do in a browser. */
  scarceMemory?: boolean;
  /** Ends the idle threads, which frees their memory. Others start when there is work for them. */
  dismissIdle?(): void;
}

export const inlinePool: Pool = { size: 1, run: runTask };

/** Runs `count` pieces of work, keeping every thread of the pool busy with one more waiting. */
export async function inParallel(
  job: Job,
  count: number,
  work: (index: number) => Promise<void>,
): Promise<void> {
  let next = 0;
  let failed = false;
  const lane = async (): Promise<void> => {
    try {
      while (next < count && !failed) {
        await work(next++);
        await job.tick(next / count);
      }
    } catch (error) {
      failed = true;
      throw error;
    }
  };
  await Promise.all(Array.from({ length: 2 * job.pool.size - 1 }, lane));
}

/** Works through the indices below `count`, `size` at a time, and can be interrupted in between. */
export async function inChunks(
  count: number,
  size: number,
  job: Job,
  work: (from: number, to: number) => void,
): Promise<void> {
  for (let from = 0; from < count; from += size) {
    work(from, Math.min(count, from + size));
    await job.tick();
  }
}
