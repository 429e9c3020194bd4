import type { Job } from '../job';
import type { SolveReport } from '../linalg/linear-solver';
import { addScaled } from '../linalg/vectors';
import type { SchemeId } from './options';

/** y′ = F(t, y) in some rows, with the other unknowns tied to those by boundary conditions. */
export interface SemiDiscrete {
  /** out = F(t, y), which is 0 in the rows of the conditions. */
  rate(t: number, y: Float64Array, out: Float64Array): void;
  /** Makes y meet the conditions. */
  constrain(t: number, y: Float64Array): void;
  /** Solves shift·x − F(t, x) = right, together with the conditions. */
  implicit(
    t: number,
    shift: number,
    right: Float64Array,
    guess: Float64Array,
    job: Job,
  ): Promise<{ x: Float64Array; report?: SolveReport }>;
}

export interface StepStart {
  time: number;
  /** It meets the conditions. */
  y: Float64Array;
  /** The values one step of the same length earlier. Absent at the start, and after any edit. */
  previous?: Float64Array;
}

type Stepped = Awaited<ReturnType<SemiDiscrete['implicit']>>;
type Explicit = Pick<SemiDiscrete, 'rate' | 'constrain'>;

export interface Scheme {
  /** How far the stability region reaches from 0 into the left half-plane. Infinite for an implicit scheme. */
  reach: number;
  step(system: SemiDiscrete, from: StepStart, dt: number, job: Job): Stepped | Promise<Stepped>;
}

export function combine(a: number, x: Float64Array, b: number, y: Float64Array): Float64Array {
  const out = new Float64Array(x.length);
  for (let i = 0; i < out.length; i++) out[i] = a * x[i] + b * y[i];
  return out;
}

export function euler(system: Explicit, { time, y }: StepStart, dt: number): Stepped {
  const slope = new Float64Array(y.length);
  system.rate(time, y, slope);
  const x = combine(1, y, dt, slope);
  system.constrain(time + dt, x);
  return { x };
}

const RK4_TIMES = [0, 1 / 2, 1 / 2, 1];
const RK4_WEIGHTS = [1 / 6, 1 / 3, 1 / 3, 1 / 6];

/** Adds a slope to the result, and sets the next stage from it, in one pass. */
function takeSlope(
  x: Float64Array,
  weight: number,
  stage: Float64Array,
  y: Float64Array,
  reach: number,
  slope: Float64Array,
): void {
  for (let i = 0; i < x.length; i++) {
    x[i] += weight * slope[i];
    stage[i] = y[i] + reach * slope[i];
  }
}

export function rk4(system: Explicit, { time, y }: StepStart, dt: number): Stepped {
  const [x, stage, slope] = [y.slice(), y.slice(), new Float64Array(y.length)];
  RK4_TIMES.forEach((share, k) => {
    if (k > 0) system.constrain(time + share * dt, stage);
    system.rate(time + share * dt, stage, slope);
    takeSlope(x, RK4_WEIGHTS[k] * dt, stage, y, (RK4_TIMES[k + 1] ?? 0) * dt, slope);
  });
  system.constrain(time + dt, x);
  return { x };
}

/** Two backward Euler steps. They damp whatever is rough in the data, and their matrix serves the later steps too. */
async function smoothStart(
  system: SemiDiscrete,
  { time, y }: StepStart,
  dt: number,
  job: Job,
): Promise<[Stepped, Stepped]> {
  const backward = (t: number, from: Float64Array): Promise<Stepped> =>
    system.implicit(t, 1 / dt, combine(1 / dt, from, 0, from), from, job);
  const first = await backward(time + dt, y);
  return [first, await backward(time + 2 * dt, first.x)];
}

/** (3yⁿ⁺¹ − 4yⁿ + yⁿ⁻¹) / 2Δt = Fⁿ⁺¹. The first step is the mean of backward Euler at ⅔ Δt and ⁴⁄₃ Δt. */
async function bdf2(system: SemiDiscrete, from: StepStart, dt: number, job: Job): Promise<Stepped> {
  const { time, y, previous } = from;
  if (previous) {
    const right = combine(2 / dt, y, -0.5 / dt, previous);
    return system.implicit(time + dt, 1.5 / dt, right, combine(2, y, -1, previous), job);
  }
  const [early, late] = await smoothStart(system, from, dt / 1.5, job);
  const x = combine(0.5, early.x, 0.5, late.x);
  system.constrain(time + dt, x);
  return { ...late, x };
}

/** (yⁿ⁺¹ − yⁿ) / Δt = (Fⁿ⁺¹ + Fⁿ) / 2, started by two half steps of backward Euler (Rannacher's start). */
async function crankNicolson(system: SemiDiscrete, from: StepStart, dt: number, job: Job): Promise<Stepped> {
  const { time, y, previous } = from;
  if (!previous) return (await smoothStart(system, from, dt / 2, job))[1];
  const right = new Float64Array(y.length);
  system.rate(time, y, right);
  addScaled(right, 2 / dt, y);
  return system.implicit(time + dt, 2 / dt, right, combine(2, y, -1, previous), job);
}

export const SCHEMES: Readonly<Record<SchemeId, Scheme>> = {
  rk4: { reach: 2.6, step: rk4 },
  euler: { reach: 2, step: euler },
  bdf2: { reach: Infinity, step: bdf2 },
  'crank-nicolson': { reach: Infinity, step: crankNicolson },
};

/** One step of BDF2 that need not be as long as the last: shift·yⁿ⁺¹ − past(yⁿ, yⁿ⁻¹) = Fⁿ⁺¹. */
export interface UnevenBdf2 {
  shift: number;
  past(now: Float64Array, before: Float64Array): Float64Array;
  /** The two levels, extrapolated to the end of the step. */
  ahead(now: Float64Array, before: Float64Array): Float64Array;
}

/** With a `lastStep` of 0 it is a backward Euler step. */
export function unevenBdf2(dt: number, lastStep: number): UnevenBdf2 {
  const w = lastStep && dt / lastStep;
  return {
    shift: (1 + 2 * w) / ((1 + w) * dt),
    past: (now, before) => combine((1 + w) / dt, now, -(w * w) / ((1 + w) * dt), before),
    ahead: (now, before) => combine(1 + w, now, -w, before),
  };
}
