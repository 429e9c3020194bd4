import type { Notice } from './errors';
import { inlinePool, type Pool } from './pipeline/pool';

/** What a long computation needs from whoever runs it. */
export interface Job {
  /** Reports progress from 0 to 1 and lets newer work interrupt, by throwing. Await it every few milliseconds. */
  tick(fraction?: number): Promise<void> | undefined;
  /** Says that the result may be wrong, or that the input was adjusted. */
  warn(notice: Notice): void;
  pool: Pool;
  /** Present if it is known when the result falls out of use. It registers what to do then. */
  onDiscard?(release: () => void): void;
}

/** A job on the calling thread that nothing interrupts. It collects its warnings. */
export function plainJob(): Job & { warnings: Notice[] } {
  const warnings: Notice[] = [];
  return { tick: () => undefined, warn: (notice) => void warnings.push(notice), pool: inlinePool, warnings };
}

/** The job as seen by a step that makes up the part of it between two fractions. */
export function partOf(job: Job, from: number, to: number): Job {
  return {
    ...job,
    tick: (fraction) => job.tick(fraction === undefined ? undefined : from + (to - from) * fraction),
  };
}

/** The job as seen by a step that is repeated, and so cannot say how far the whole has come. */
export const withoutProgress = (job: Job): Job => ({ ...job, tick: () => job.tick() });
