import type { Job } from '../../job';
import { seededRandom } from '../../random';
import { multicloud, type CycleStep } from '../multicloud/cycle';
import { cycleSettings } from '../preconditioners';
import { multiply } from '../sparse';
import { addScaled, norm } from '../vectors';
import type { Multicloud, Subject } from './subject';

export interface Moment {
  step: CycleStep | 'start';
  error: Float64Array;
  /** Root mean squares. */
  rms: number;
  residual: number;
}

/** The error after each step of cycle `number`, counted from 1. Before the first, it is random between 0 and 1. */
export async function cycleErrors(
  { system, tuning }: Subject,
  method: Multicloud,
  number: number,
  job: Job,
): Promise<Moment[]> {
  const { matrix, dimension } = system;
  const cycle = await multicloud(system, cycleSettings(method, tuning, dimension), job);
  const rmsOf = (values: Float64Array): number => norm(values) / Math.sqrt(values.length || 1);
  const momentOf = (step: Moment['step'], error: Float64Array): Moment => ({
    step,
    error,
    rms: rmsOf(error),
    residual: rmsOf(multiply(matrix, error)),
  });
  const start = new Float64Array(matrix.rows).map(seededRandom(1));
  const correction = new Float64Array(matrix.rows);
  for (let done = 1; done < number; done++) {
    cycle.apply(multiply(matrix, start), correction);
    addScaled(start, -1, correction);
    await job.tick();
  }
  const moments = [momentOf('start', start)];
  cycle.trace(multiply(matrix, start), (step, x) =>
    moments.push(
      momentOf(
        step,
        start.map((value, i) => value - x[i]),
      ),
    ),
  );
  return moments;
}
