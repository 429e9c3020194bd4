/** What is remembered of one value's history, in order to time its period. */
export interface Watch {
  /** Its range since the last rise, and in the cycle before that. */
  low: number;
  high: number;
  before?: { low: number; high: number };
  /** The level that counts as a rise. It is fixed while it stays near the middle of the range. */
  level: number;
  rise?: number;
  period?: number;
}

/** The level moves once it is this share of the range away from the middle. */
const DRIFT = 0.2;

/** Takes in one step, from `from` at `time` to `to`. A period is the time between two rises through the same level. */
export function watched(old: Watch | undefined, time: number, dt: number, from: number, to: number): Watch {
  const watch = { ...(old ?? { low: from, high: from, level: from }) };
  watch.low = Math.min(watch.low, to);
  watch.high = Math.max(watch.high, to);
  const { low, high, level, before = watch } = watch;
  const [least, most] = [Math.min(low, before.low), Math.max(high, before.high)];
  const middle = (least + most) / 2;
  if (Math.abs(level - middle) > DRIFT * (most - least)) return { ...watch, level: middle, rise: undefined };
  if (!(from < level && to >= level)) return watch;
  const rise = time + (dt * (level - from)) / (to - from);
  const period = watch.rise === undefined ? watch.period : rise - watch.rise;
  return { low: to, high: to, before: { low, high }, level, rise, period };
}
