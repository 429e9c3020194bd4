import { ComputationError, InputError, type Notice } from '../../errors';
import type { Job } from '../../job';
import type { SolveReport } from '../../linalg/linear-solver';
import { maxAbs, scale } from '../../linalg/vectors';
import type { NodeSet } from '../../nodes/node-set';
import { AUTOMATIC_STEP, moreNodes } from '../../remedies';
import { formatCount, formatNumber } from '../../text';
import type { State } from '../../time/evolution';
import { combine, unevenBdf2 } from '../../time/schemes';
import { MOST_STEPS } from '../../time/stepping';
import type { Diffuser } from './diffuser';
import type { Kinetics } from './kinetics';
import { watched, type Watch } from './period';

export interface PatternState extends State {
  /** Per species, its values at the nodes and then at the ghosts. */
  y: Float64Array[];
  /** The longest step to take next, and the rate of the fastest reaction, which set it. */
  dt: number;
  fastest: number;
  /** How many more steps may take that rate on trust, as it was hardly changing. */
  trusted?: number;
  /** The step that led here, unless the state was edited since. */
  last?: { dt: number; y: Float64Array[] };
  /** The largest value that was given: at the start, or by the brush. */
  given: number;
  /** The step that those values needed. */
  firstStep: number;
  /** For how many steps on end the rest of the run has needed more than the most steps allowed. */
  crawled?: number;
  watch?: Watch;
  report?: SolveReport;
}

export interface Run {
  nodes: NodeSet;
  kinetics: Kinetics;
  /** Absent for a species that does not diffuse. */
  diffusers: (Diffuser | undefined)[];
  /** The number of unknowns of each species. */
  size: number;
  end: number;
  timeStep?: number;
  /** The longest automatic step. */
  longest: number;
  /** The node at which the period is timed. */
  watchAt?: number;
}

/** The automatic step times the fastest rate. The extrapolated reactions are stable up to 4/3. */
const STEP_RATE = { aim: 0.5, stable: 4 / 3 };
const TRUSTED_STEPS = 4;
/** Values this many times the given ones have blown up. */
const UNBOUNDED = 1e9;
/** A flash of fast reactions may take this many steps that are too short for the whole run. */
const MOST_CRAWLED = 1000;
/** A state is in doubt once its values have grown, and its step has shrunk, by these factors. */
const RUNAWAY = { size: 10, step: 100 };

/** SBDF2: backward differences for the diffusion, with the reactions extrapolated (Ascher, Ruuth and Wetton 1995). */
export class Stepper {
  /** The reactions at recent states, by their values. They are not kept in the states, which the timeline stores. */
  private rates: { y: Float64Array[]; values: Float64Array[] }[] = [];

  constructor(private readonly run: Run) {}

  private ratesOf(y: Float64Array[], time: number): Float64Array[] {
    const known = this.rates.find((entry) => entry.y === y);
    if (known) return known.values;
    const values = this.run.kinetics.rates(this.run.nodes, y, time);
    this.rates = [{ y, values }, ...this.rates.slice(0, 1)];
    return values;
  }

  /** Steps come in halvings of the longest, and change seldom, so that a factorisation serves many of them. */
  private stepFor(fastest: number, before?: number): number {
    const { timeStep, longest } = this.run;
    if (timeStep) return timeStep;
    const halvings = Math.max(0, Math.round(Math.log2((longest * fastest) / STEP_RATE.aim)));
    const dt = longest / 2 ** halvings;
    if (before === undefined) return dt;
    if (before * fastest > 1.6 * STEP_RATE.aim) return dt;
    return dt > 2 * before || (dt > before && dt * fastest < 0.8 * STEP_RATE.aim) ? 2 * before : before;
  }

  /** A state without a past, from values at the nodes. */
  stateFrom(
    fields: readonly Float64Array[],
    { time = 0, given = 0, watch }: Partial<PatternState>,
  ): PatternState {
    const { nodes, kinetics, diffusers, size, end, timeStep } = this.run;
    const y = fields.map((values, k) => {
      const all = new Float64Array(size);
      all.set(values.subarray(0, nodes.count));
      diffusers[k]?.system.constrain(time, all);
      return all;
    });
    const fastest = kinetics.fastest(nodes, y, time);
    let dt = this.stepFor(fastest);
    // Reactions that are slow now may be fast where one step takes them.
    const rates = this.ratesOf(y, time);
    const ahead = (): Float64Array[] => rates.map((rate, k) => combine(dt, rate, 1, y[k]));
    while (!timeStep && dt * kinetics.fastest(nodes, ahead(), time) > STEP_RATE.stable) dt /= 2;
    if ((end - time) / dt > MOST_STEPS) throw this.tooManySteps(dt, InputError);
    return { time, y, dt, fastest, firstStep: dt, given: Math.max(given, ...y.map(maxAbs)), watch };
  }

  private tooManySteps(dt: number, Failure: typeof InputError): Error {
    const { nodes, end, timeStep } = this.run;
    const message = `Reaching t = ${formatNumber(end)} in steps of ${formatNumber(dt)} takes more than the limit of ${formatCount(MOST_STEPS)} steps.`;
    if (timeStep) return new Failure(message, AUTOMATIC_STEP);
    const tooFast = `${message} The reactions are too fast for so long a run, or they grow without bound`;
    return Failure === InputError
      ? new Failure(`${tooFast}.`, { path: 'problem.endTime' })
      : new Failure(`${tooFast}, as they can on too few nodes.`, moreNodes(4 * nodes.count));
  }

  async step(state: PatternState, dt: number, job: Job): Promise<PatternState> {
    const { nodes, kinetics, diffusers, end, watchAt } = this.run;
    const { time, y, last, given, firstStep } = state;
    const { shift, past, ahead } = unevenBdf2(dt, last?.dt ?? 0);
    const earlier = last?.y ?? y;
    const [before, now] = [this.ratesOf(earlier, time - (last?.dt ?? 0)), this.ratesOf(y, time)];
    const next: Pick<PatternState, 'y' | 'report'> = { y: [] };
    for (const [k, diffuser] of diffusers.entries()) {
      const right = past(y[k], earlier[k]);
      const reaction = ahead(now[k], before[k]);
      for (let i = 0; i < reaction.length; i++) right[i] += reaction[i];
      const solved = await diffuser?.solve(time + dt, shift, right, ahead(y[k], earlier[k]), job);
      if (!solved) scale(right, 1 / shift);
      next.y.push(solved?.x ?? right);
      if (solved?.report) next.report = { ...solved.report, history: [] };
    }
    const fastest = state.trusted ? state.fastest : kinetics.fastest(nodes, next.y, time + dt);
    const calm = Math.abs(fastest - state.fastest) < 0.05 * fastest;
    const trusted = state.trusted ? state.trusted - 1 : calm ? TRUSTED_STEPS : 0;
    const longest = this.stepFor(fastest, state.dt);
    const left = (end - time) / longest;
    const crawled = left > MOST_STEPS ? (state.crawled ?? 0) + 1 : 0;
    if (left > 100 * MOST_STEPS || crawled > MOST_CRAWLED) throw this.tooManySteps(longest, ComputationError);
    const watch =
      watchAt === undefined ? undefined : watched(state.watch, time, dt, y[0][watchAt], next.y[0][watchAt]);
    return {
      ...next,
      time: time + dt,
      dt: longest,
      fastest,
      trusted,
      last: { dt, y },
      given,
      firstStep,
      crawled,
      watch,
    };
  }

  /** Reactions obey no maximum principle, so only vast values, or a step that is far too long, count against a state. */
  growth({ y, given, dt, fastest }: PatternState): number {
    const size = Math.max(...y.map(maxAbs)) / (UNBOUNDED * (given || 1));
    return Math.max(size, this.run.timeStep ? (dt * fastest) / STEP_RATE.stable : 0);
  }

  /** Growth that quickens the reactions shortens the steps, so the run slows to a crawl long before its values are vast. */
  doubt({ y, given, dt, firstStep }: PatternState): Notice | undefined {
    if (RUNAWAY.step * dt > firstStep || Math.max(...y.map(maxAbs)) < RUNAWAY.size * given) return undefined;
    return {
      message: `The values have grown more than ${RUNAWAY.size}-fold, and the reactions more than ${RUNAWAY.step} times as fast. They may grow without bound, or the nodes may be too few for the pattern.`,
      ...moreNodes(4 * this.run.nodes.count),
    };
  }

  instability(): Notice {
    const { timeStep } = this.run;
    if (!timeStep)
      return {
        message: 'The reactions grow without bound, or the nodes are too few for the pattern.',
        path: 'problem.reactionU',
      };
    return {
      message: `The time step ${formatNumber(timeStep)} is too long for the reactions, or they grow without bound.`,
      ...AUTOMATIC_STEP,
    };
  }
}
