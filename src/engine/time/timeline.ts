import { buffersOf } from '../pipeline/tasks';
import type { State } from './evolution';

/** A saved moment. */
export interface Moment {
  state: State;
  quantities: Record<string, number>;
  /** Counts the changes of settings before it. A moment from earlier settings is resumed before it is used. */
  epoch: number;
  /** Whether the run was painted or its settings changed at or before it. */
  edited: boolean;
}

export const TIMELINE_BYTES = 192e6;
/** More than a slider has pixels for. */
const MOST_MOMENTS = 800;

const bytesOf = ({ state }: Moment): number =>
  buffersOf(state).reduce((sum, buffer) => sum + buffer.byteLength, 0);

/** The saved moments of a run, in order. When they outgrow the budget they are thinned evenly. */
export class Timeline {
  private saved: Moment[];
  /** The least time between saved moments. */
  private gap = 0;
  bytes: number;

  constructor(
    first: Moment,
    private readonly budget = TIMELINE_BYTES,
  ) {
    this.saved = [first];
    this.bytes = bytesOf(first);
  }

  get moments(): readonly Moment[] {
    return this.saved;
  }

  get last(): Moment {
    return this.saved[this.saved.length - 1];
  }

  /** Whether a moment at this time is far enough from the last to be worth keeping. */
  wants(time: number): boolean {
    return time - this.last.state.time >= this.gap;
  }

  /** Adds a moment, in place of any at or after its time. The last one gives way too if it is crowded. */
  add(moment: Moment): void {
    const timeAt = (index: number): number => this.saved.at(index)?.state.time ?? -Infinity;
    const drop = (): void => this.saved.splice(-1).forEach((old) => (this.bytes -= bytesOf(old)));
    while (timeAt(-1) >= moment.state.time) drop();
    if (timeAt(-1) - timeAt(-2) < this.gap) drop();
    this.saved.push(moment);
    this.bytes += bytesOf(moment);
    while (this.saved.length > 2 && (this.bytes > this.budget || this.saved.length > MOST_MOMENTS))
      this.thin();
  }

  private thin(): void {
    const { saved, last } = this;
    let kept = saved[0].state.time;
    this.gap = Math.max(1.2 * this.gap, (1.5 * (last.state.time - kept)) / saved.length);
    this.saved = saved.filter((moment, index) => {
      if (index > 0 && moment !== last && moment.state.time - kept < this.gap) return false;
      kept = moment.state.time;
      return true;
    });
    this.bytes = this.saved.reduce((sum, moment) => sum + bytesOf(moment), 0);
  }

  nearest(time: number): Moment {
    const distance = ({ state }: Moment): number => Math.abs(state.time - time);
    return this.saved.reduce((best, moment) => (distance(moment) < distance(best) ? moment : best));
  }

  /** The first moment after a time, if any is saved. */
  after(time: number): Moment | undefined {
    return this.saved.find(({ state }) => state.time > time);
  }

  /** The last moment before a time, or else the first of all. */
  before(time: number): Moment {
    return this.saved.findLast(({ state }) => state.time < time) ?? this.saved[0];
  }
}
