import { ComputationError, type Notice } from '../errors';
import { partOf, type Job } from '../job';
import { formatNumber } from '../text';
import type { Evolution, State } from './evolution';

/** Up to this growth a state is good: interpolation overshoots at a jump, but not by more. */
export const GOOD_GROWTH = 2;
/** Beyond this growth a run has blown up. */
const FATAL_GROWTH = 10;
/** Times that differ by this share of a step are the same. */
const SLACK = 1e-6;

export const hasEnded = (evolution: Evolution, state: State): boolean =>
  evolution.settled?.(state) === true ||
  evolution.end - state.time <= SLACK * Math.min(evolution.stepSize(state), evolution.end);

/** The next step: the longest allowed that divides what remains of the run. */
export function nextStep(evolution: Evolution, state: State): number {
  const rest = evolution.end - state.time;
  const longest = evolution.stepSize(state);
  return hasEnded(evolution, state) ? longest : rest / Math.max(1, Math.ceil(rest / longest - SLACK));
}

/** A failure of the run itself, after which the states before it are still of use. */
export class BlowUp extends ComputationError {}

const moment = ({ clock = 't' }: Evolution, { time }: State): string => `${clock} = ${formatNumber(time)}`;

/** Takes one step, and throws if the solution blows up in it. */
export async function takeStep(evolution: Evolution, state: State, job: Job): Promise<State> {
  const next = await evolution.step(state, nextStep(evolution, state), job);
  if (evolution.growth(next) <= FATAL_GROWTH) return next;
  const { message, ...details } = evolution.instability();
  throw new BlowUp(`The solution blew up at ${moment(evolution, next)}. ${message}`, details);
}

/** A warning for a state that is too large to be right, though it has not blown up. */
export function doubtAbout(evolution: Evolution, state: State): Notice | undefined {
  if (evolution.growth(state) <= GOOD_GROWTH) return evolution.doubt?.(state);
  const { message, ...details } = evolution.instability();
  return { message: `The solution is larger than its data can explain. ${message}`, ...details };
}

/** Steps from the start to the end. */
export async function runToEnd(evolution: Evolution, job: Job): Promise<{ state: State; steps: number }> {
  const { start, end } = evolution;
  let [state, steps] = [start, 0];
  while (!hasEnded(evolution, state)) {
    const done = (state.time - start.time) / (end - start.time);
    await job.tick(done);
    state = await takeStep(evolution, state, partOf(job, done, done));
    steps++;
  }
  const doubt = doubtAbout(evolution, state);
  if (doubt) job.warn(doubt);
  return { state, steps };
}
