import type { Model } from './model';
import type { Level, Stride } from './step';

/** The angle by which an oscillation may advance in a step: about 40 steps to a period. */
const TURN = 0.15;
/** Bounds on the Courant number, as a root mean square over the nodes. A dye has fronts, which need short steps. */
const COURANT = { least: 0.3, most: 4, dyed: 1 };
/** A step stays as it is while it is within `slack` of the ideal, and changes by no more than `most` at once. */
const FACTOR = { slack: 1.2, most: 1.5 };
/** The step is reviewed after this many steps: in a flow that changes by more than `LIVELY` per crossing, and in a quiet one. */
const REVIEW = { lively: 3, quiet: 10 };
const LIVELY = 0.1;
/** Fluid at rest counts as moving at this share of the speed that crosses the domain. */
const STIR = 0.1;

/** The automatic step. */
export interface Pace {
  step: number;
  /** The steps since it was reviewed, and the rate of change of the flow at that time, unless it was altered then. */
  held: number;
  change: number;
}

/** The step with a Courant number of 1. */
function courantStep({ setting, scales }: Model, velocity: readonly Float64Array[]): number {
  const { count, spacing } = setting.nodes;
  const floor = ((STIR * scales.width) / scales.crossing) ** 2 / velocity.length;
  let sum = 0;
  for (const u of velocity) for (let i = 0; i < count; i++) sum += (u[i] * u[i] + floor) / spacing[i] ** 2;
  return Math.sqrt(count / sum);
}

export const firstPace = (model: Model, { velocity }: Level): Pace => ({
  step: COURANT.least * courantStep(model, velocity),
  held: 0,
  change: Infinity,
});

/** The root mean square difference of two levels, in units of the driving speed and of the span of temperatures. */
function gapBetween({ setting, scales, scalars }: Model, a: Level, b: Level, withDye: boolean): number {
  const { count } = setting.nodes;
  const squares = (x: Float64Array, y: Float64Array, unit: number): number => {
    let sum = 0;
    for (let i = 0; i < count; i++) sum += (x[i] - y[i]) ** 2;
    return sum / (count * (unit || 1) ** 2);
  };
  const terms = [
    ...a.velocity.map((u, axis) => squares(u, b.velocity[axis], scales.speed)),
    ...scalars.map(({ name }, k) =>
      name === 'T' || withDye ? squares(a.scalars[k], b.scalars[k], name === 'T' ? scales.warmth : 1) : 0,
    ),
  ];
  return Math.sqrt(terms.reduce((sum, term) => sum + term));
}

/** How fast the fields changed in a step, per crossing of the domain. */
export const changeIn = (model: Model, now: Level, next: Level, dt: number): number =>
  (gapBetween(model, next, now, true) * model.scales.crossing) / dt;

/**
 * What the extrapolation missed, over the change itself, is ωΔt for an oscillation of any size. Holding that ratio,
 * and not the error, keeps a faint instability resolved, where long steps would damp it into a false steady state.
 * The damping depends on the step, so each new step stirs the flow a little. It therefore changes seldom, and is not
 * shortened for a quiet flow that is dying down.
 */
export function paceAfter(model: Model, pace: Pace, now: Level, { guess, next }: Stride, dt: number): Pace {
  const change = changeIn(model, now, next, dt);
  const lively = change > LIVELY;
  if (pace.held + 1 < (lively ? REVIEW.lively : REVIEW.quiet)) return { ...pace, held: pace.held + 1 };
  const turn = gapBetween(model, next, guess, false) / (gapBetween(model, next, now, false) + 1e-12);
  const resolving = Math.max((TURN * dt) / turn, lively || change > pace.change ? 0 : pace.step);
  const unit = courantStep(model, next.velocity);
  const most = model.values.dye ? COURANT.dyed : COURANT.most;
  const factor = Math.max(COURANT.least * unit, Math.min(most * unit, resolving)) / pace.step;
  const kept = !(factor > FACTOR.slack || factor < 1 / FACTOR.slack);
  const step = kept ? pace.step : pace.step * Math.min(FACTOR.most, Math.max(1 / FACTOR.most, factor));
  return { step, held: 0, change: kept ? change : Infinity };
}
