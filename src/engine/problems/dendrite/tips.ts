import { plus, type Vec3 } from '../../geometry/vector';
import type { Job } from '../../job';
import { multiply } from '../../linalg/sparse';
import { interpolation } from '../../methods/interpolation';
import { inlinePool } from '../../pipeline/pool';
import type { Setting } from '../problem';
import { holds, type Model } from './model';

/** The four tips of the first crystal, anticlockwise from its first axis. */
export interface Tips {
  /** For each, the line along its axis that it lies nearest to, in spacings to the left of the axis. */
  lanes: number[];
  /** Five per moment so far: the time, and how far each reaches from the seed in interface widths. NaN once it is lost. */
  track: Float64Array;
}

const ARMS = [0, 1, 2, 3];
const RECORD = 5;
const SAMPLER = { degree: 3, size: 21 };
/** No tip is faster, in interface widths per unit of time. */
const FASTEST = 10;
/** A tip crosses a node only every few units of time, so its speed is a mean over the last fifth of the run, up to this. */
const LONGEST_WINDOW = 20;

export function axisOf({ radians }: Model, arm: number): Vec3 {
  const angle = radians + (arm * Math.PI) / 2;
  return [Math.cos(angle), Math.sin(angle), 0];
}

/** The point `reach` interface widths along an arm, on a lane beside its axis. */
export function alongArm(model: Model, arm: number, reach: number, lane: number): Vec3 {
  const onAxis = plus(model.seeds[0], axisOf(model, arm), reach * model.width);
  return plus(onAxis, axisOf(model, arm + 1), lane * model.spacing);
}

export const reachOf = ({ track }: Tips, arm: number): number => track[track.length - RECORD + 1 + arm];

export function seedTips({ domain }: Setting, model: Model): Tips {
  const { seedRadius, spacing } = model;
  const reaches = ARMS.map((arm) =>
    holds(domain, alongArm(model, arm, seedRadius, 0), spacing) ? seedRadius : NaN,
  );
  return { lanes: ARMS.map(() => 0), track: Float64Array.of(0, ...reaches) };
}

/** Where ψ first falls through 0 along a lane, by linear interpolation; NaN if it does not. */
function crossing(reaches: number[], psi: Float64Array): number {
  const k = psi.findIndex((value, at) => value > 0 && psi[at + 1] <= 0);
  return k < 0 ? NaN : reaches[k] + ((reaches[k + 1] - reaches[k]) * psi[k]) / (psi[k] - psi[k + 1]);
}

/** The top of the parabola through the crossings of three lanes, and the lane that reaches farthest. */
function summit([right, middle, left]: number[]): { reach: number; shift: number } {
  if (left > middle || right > middle)
    return left > middle && !(right > left) ? { reach: left, shift: 1 } : { reach: right, shift: -1 };
  const bend = 2 * middle - left - right;
  return { reach: bend > 0 ? middle + (left - right) ** 2 / (8 * bend) : middle, shift: 0 };
}

/** Finds each tip anew near where it was. An arm may lean, as it does into a stream. */
export async function followTips(
  { domain, cloud }: Setting,
  model: Model,
  tips: Tips,
  psi: Float64Array,
  time: number,
  job: Job,
): Promise<Tips> {
  const pitch = model.spacing / model.width / 2;
  const ahead = Math.ceil((FASTEST * (time - tips.track[tips.track.length - RECORD])) / pitch) + 3;
  const lanes = [...tips.lanes];
  const record = [time, NaN, NaN, NaN, NaN];
  for (const arm of ARMS.filter((k) => reachOf(tips, k) > 0)) {
    const first = Math.max(0, Math.floor(reachOf(tips, arm) / pitch) - Math.ceil(ahead / 2));
    const reaches = Array.from({ length: Math.ceil(1.5 * ahead) + 1 }, (_, k) => (first + k) * pitch);
    const points = [-1, 0, 1].flatMap((shift) =>
      reaches.map((reach) => alongArm(model, arm, reach, lanes[arm] + shift)),
    );
    const sampler = await interpolation(
      cloud,
      { positions: Float64Array.from(points.flat()) },
      domain,
      SAMPLER.degree,
      SAMPLER.size,
      { ...job, pool: inlinePool },
    );
    const values = multiply(sampler, psi).map((value, k) =>
      holds(domain, points[k], model.spacing) ? value : NaN,
    );
    const { reach, shift } = summit(
      [0, 1, 2].map((k) => crossing(reaches, values.subarray(k * reaches.length, (k + 1) * reaches.length))),
    );
    record[1 + arm] = reach;
    lanes[arm] += shift;
  }
  const track = new Float64Array(tips.track.length + RECORD);
  track.set(tips.track);
  track.set(record, tips.track.length);
  return { lanes, track };
}

/** NaN at the start, and for a tip that is lost. */
export function speedOf(tips: Tips, arm: number): number {
  const { track } = tips;
  const time = track[track.length - RECORD];
  const window = Math.min(LONGEST_WINDOW, time / 5);
  let at = track.length - RECORD;
  while (at > 0 && track[at] > time - window) at -= RECORD;
  const share = (time - window - track[at]) / (track[at + RECORD] - track[at]);
  const before = (1 - share) * track[at + 1 + arm] + share * track[at + RECORD + 1 + arm];
  return (reachOf(tips, arm) - before) / window;
}
