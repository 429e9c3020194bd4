/** The peaks and troughs of a signal, such as the lift, as a run goes on. */
export interface Cycles {
  /** The last two samples. */
  recent: readonly Sample[];
  /** The last few peaks, each with the lowest value before it. */
  peaks: readonly (Sample & { trough: number })[];
  trough: number;
}

interface Sample {
  time: number;
  value: number;
  /** The integral of the drag up to this time. */
  impulse: number;
}

export const NO_CYCLES: Cycles = { recent: [], peaks: [], trough: Infinity };

/** Two periods that agree this well, with a swing that keeps this share of its size, are an oscillation. */
const [AGREEMENT, SUSTAINED] = [0.05, 0.96];
/** A peak that rises by less than this share of the last swing is a ripple on the way. */
const RIPPLE = 0.1;

export function withSample(
  { recent, peaks, trough }: Cycles,
  time: number,
  value: number,
  drag: number,
): Cycles {
  const last = recent.at(-1);
  const sample = { time, value, impulse: last ? last.impulse + drag * (time - last.time) : 0 };
  const next = { recent: [...recent.slice(-1), sample], peaks, trough: Math.min(trough, value) };
  if (recent.length < 2) return next;
  const [a, b] = recent;
  const peak = peaks.at(-1);
  const least = peak ? (RIPPLE * (peak.value - peak.trough)) / (1 + (time - peak.time) / peak.time) : 0;
  if (!(b.value > a.value && b.value >= value && b.value - trough > least)) return next;
  // The top of the parabola through three samples, where its slope passes 0.
  const [rise, fall] = [(b.value - a.value) / (b.time - a.time), (value - b.value) / (time - b.time)];
  const top = (a.time + b.time + ((time - a.time) * rise) / (rise - fall)) / 2;
  const found = { time: top, value: b.value, impulse: b.impulse + drag * (top - b.time), trough };
  return { ...next, peaks: [...peaks.slice(-2), found], trough: value };
}

/** The period of a sustained oscillation, with the mean drag and the amplitude of the signal in its last cycle. */
export function oscillationOf({
  recent,
  peaks,
}: Cycles): { period: number; meanDrag: number; amplitude: number } | undefined {
  if (peaks.length < 3) return undefined;
  const [first, second, third] = peaks;
  const period = third.time - second.time;
  const swing = third.value - third.trough;
  const regular = Math.abs(second.time - first.time - period) < AGREEMENT * period;
  const current = recent[recent.length - 1].time - third.time < 1.5 * period;
  if (!regular || !current || swing < SUSTAINED * (second.value - second.trough)) return undefined;
  return { period, meanDrag: (third.impulse - second.impulse) / period, amplitude: swing / 2 };
}
