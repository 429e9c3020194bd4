import { maxAbs } from '../linalg/vectors';

/** A value that may depend on time. */
export interface Timed<T> {
  varies: boolean;
  at(t: number): T;
}

/** Computes the value once if it is constant, and otherwise once for a time that is asked for repeatedly. */
export function timed<T>(varies: boolean, compute: (t: number) => T): Timed<T> {
  let last: { t: number; value: T } | undefined;
  return {
    varies,
    at(t) {
      if (!last || (varies && last.t !== t)) last = { t, value: compute(t) };
      return last.value;
    },
  };
}

/** Times spread over a run, off the round fractions at which periodic data vanish together. */
export const sampleTimes = (end: number, count = 24): number[] => [
  0,
  end,
  ...Array.from({ length: count }, (_, k) => end * (((k + 1) * 0.618034) % 1)),
];

/** The greatest rate of change of some data over their greatest size. */
export function frequencyOf(data: Timed<Float64Array>, end: number): number {
  if (!data.varies) return 0;
  const delta = 1e-6 * end;
  let [size, change, nearChange] = [0, 0, 0];
  // The two ends are left out, since data such as √t are steep there without being fast.
  for (const t of sampleTimes(end, 10).slice(2)) {
    const now = data.at(t);
    const changeIn = (span: number): number => maxAbs(data.at(t + span).map((later, i) => later - now[i]));
    size = Math.max(size, maxAbs(now));
    change = Math.max(change, changeIn(delta));
    nearChange = Math.max(nearChange, changeIn(delta / 100));
  }
  // Data that change as much in a far shorter time are round-off about zero.
  return nearChange < change / 10 ? change / (delta * size) : 0;
}
