import { InputError, LabError, noticeOf, type Notice } from '../errors';
import type { Job } from '../job';
import { same } from '../pipeline/same';
import { quote } from '../text';
import type { Evolution, Observation, State } from './evolution';
import { BlowUp, doubtAbout, GOOD_GROWTH, hasEnded, nextStep, takeStep } from './march';
import { Timeline, TIMELINE_BYTES, type Moment } from './timeline';

/** Where a run stands, for the transport bar. */
export interface Playhead {
  clock: string;
  scheme: string;
  start: number;
  time: number;
  /** How far the run has been computed. */
  reached: number;
  end: number;
  endPath?: string;
  timeStep: number;
  ended: boolean;
  /** Whether it has ended early, in a steady state. */
  settled: boolean;
  /** Whether the run was painted or its settings changed on the way here. */
  edited: boolean;
  /** Whether this very moment was painted. */
  painted: boolean;
  paintable: readonly string[];
  /** Why the run cannot go beyond `reached`. */
  stopped?: Notice;
  doubt?: Notice;
  savedMoments: number;
  savedBytes: number;
}

/** Plays an evolution: it computes new moments, replays saved ones, and takes edits on the way. */
export class Player {
  private timeline: Timeline;
  private current: Moment;
  private painted: Moment | undefined;
  private epoch = 0;
  private stopped: Notice | undefined;
  private seen: { state: State; observation: Observation } | undefined;

  constructor(
    readonly evolution: Evolution,
    private readonly budget = TIMELINE_BYTES,
  ) {
    this.current = this.momentOf(evolution.start, false);
    this.timeline = new Timeline(this.current, budget);
  }

  get moments(): readonly Moment[] {
    return this.timeline.moments;
  }

  /** The moment at the playhead. */
  get present(): Moment {
    return this.current;
  }

  /** The fields and quantities at the playhead. */
  get observation(): Observation {
    return this.observe(this.current);
  }

  private stateOf({ state, epoch }: Moment): State {
    return epoch === this.epoch ? state : (this.evolution.resume?.(state) ?? state);
  }

  observe(moment: Moment): Observation {
    if (this.seen?.state !== moment.state)
      this.seen = { state: moment.state, observation: this.evolution.observe(this.stateOf(moment)) };
    return this.seen.observation;
  }

  private momentOf(state: State, edited: boolean): Moment {
    const moment = { state, epoch: this.epoch, edited, quantities: {} };
    return { ...moment, quantities: this.observe(moment).quantities };
  }

  /** Makes a state the present, and forgets what came after it. */
  private arrive(state: State, edited: boolean): void {
    this.timeline.add((this.current = this.momentOf(state, edited)));
    this.stopped = undefined;
  }

  get playhead(): Playhead {
    const { evolution, timeline, current, stopped } = this;
    const { clock = 't', scheme, start, end, endPath, paintable = [] } = evolution;
    const state = this.stateOf(current);
    return {
      clock,
      scheme,
      start: start.time,
      time: state.time,
      reached: timeline.last.state.time,
      end,
      endPath,
      timeStep: nextStep(evolution, state),
      ended: hasEnded(evolution, state) || (stopped !== undefined && current === timeline.last),
      settled: evolution.settled?.(state) === true,
      edited: current.edited,
      painted: current === this.painted,
      paintable,
      stopped,
      doubt: stopped ? undefined : doubtAbout(evolution, state),
      savedMoments: timeline.moments.length,
      savedBytes: timeline.bytes,
    };
  }

  /**
   * Carries on from another player of the same problem and nodes. A run that has not begun, has run out of
   * time, has failed or would have started differently stays at its start instead. The other player is left unchanged.
   */
  takeOver(other: Player): void {
    const { evolution } = this;
    const { current, stopped } = other;
    const begun = current.edited || current.state.time > evolution.start.time;
    if (!begun || stopped || !evolution.resume || !same(evolution.origin, other.evolution.origin)) return;
    const state = evolution.resume(current.state);
    if (hasEnded(evolution, state)) return;
    // The end may move with the settings, which is no reason to carry on a finished run; only a doubling is.
    const { ended, settled } = other.playhead;
    const finished = ended && !settled;
    if (finished && evolution.end < 1.99 * other.evolution.end) return;
    this.epoch = other.epoch + 1;
    this.timeline = new Timeline(other.moments[0], this.budget);
    for (const moment of other.moments) if (moment.state.time < state.time) this.timeline.add(moment);
    this.arrive(state, current.edited || !finished);
  }

  /**
   * Moves forward by at least one moment and on to the time `until`, but computes for only about `milliseconds`.
   * Saved moments are replayed. If the run fails, it goes back to the last good moment and keeps the reason.
   */
  async advance(until: number, job: Job, milliseconds = Infinity): Promise<void> {
    const { evolution, timeline } = this;
    const saved = timeline.after(this.current.state.time);
    if (saved) {
      this.current = until > saved.state.time ? timeline.nearest(until) : saved;
      return;
    }
    if (this.stopped) return;
    const { edited } = this.current;
    const deadline = performance.now() + milliseconds;
    let state = this.stateOf(this.current);
    try {
      while (!hasEnded(evolution, state)) {
        state = await takeStep(evolution, state, job);
        const enough = state.time + nextStep(evolution, state) / 2 > until || performance.now() > deadline;
        if (enough || timeline.wants(state.time) || hasEnded(evolution, state)) this.arrive(state, edited);
        if (enough) break;
        await job.tick();
      }
    } catch (error) {
      if (!(error instanceof LabError)) throw error;
      const isGood = (moment: Moment): boolean => evolution.growth(this.stateOf(moment)) <= GOOD_GROWTH;
      const good =
        error instanceof BlowUp ? (this.moments.findLast(isGood) ?? this.moments[0]) : timeline.last;
      timeline.add((this.current = good));
      this.stopped = noticeOf(error);
    }
  }

  /** Goes to the saved moment nearest to a time. */
  seek(time: number): void {
    this.current = this.timeline.nearest(time);
  }

  back(): void {
    this.current = this.timeline.before(this.current.state.time);
  }

  /** Returns to the initial state and forgets the run. */
  reset(): void {
    this.current = this.momentOf(this.evolution.start, false);
    this.timeline = new Timeline(this.current, this.budget);
    this.stopped = undefined;
  }

  /** Moves each node's value of a field towards `value`, by its share in `cover` from 0 to 1. */
  paint(name: string, cover: Float64Array, value: number): void {
    const { evolution } = this;
    const field = this.observation.fields.find((candidate) => candidate.name === name);
    if (!field || !evolution.paint || !evolution.paintable?.includes(name))
      throw new InputError(`The field ${quote(name)} cannot be painted.`);
    if (!Number.isFinite(value)) throw new InputError('The brush needs a finite value.');
    const values = field.values.map((old, i) => old + cover[i] * (value - old));
    this.arrive(evolution.paint(this.stateOf(this.current), name, values), true);
    this.painted = this.current;
  }
}
