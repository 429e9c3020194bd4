import type { Model } from './model';
import type { Level, Stride } from './step';

/** The angle by which an oscillation may advance in a step: about 40 steps to a period. */
const TURN = 0.15;
/** Bounds on the Courant number, as a root mean square over the nodes. A dye has fronts, which need short steps. */
const COURANT = { least: 0.3, most: 4, dyed: 1 };
/** From one step to the next. */
const GROWTH = { least: 0.85, most: 1.1 };
/** Fluid at rest counts as moving at this share of the speed that crosses the domain. */
const STIR = 0.1;

/** The step with a Courant number of 1. */
function courantStep({ setting, scales }: Model, velocity: readonly Float64Array[]): number {
  const { count, spacing } = setting.nodes;
  const floor = ((STIR * scales.width) / scales.crossing) ** 2 / velocity.length;
  let sum = 0;
  for (const u of velocity) for (let i = 0; i < count; i++) sum += (u[i] * u[i] + floor) / spacing[i] ** 2;
  return Math.sqrt(count / sum);
}

export const firstStep = (model: Model, { velocity }: Level): number =>
  COURANT.least * courantStep(model, velocity);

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

/**
 * How fast the flow changed in a step, per crossing of the domain, and the step to take next. What the extrapolation
 * missed, over the change itself, is ωΔt for an oscillation of any size. Holding that ratio, and not the error, keeps
 * a faint instability resolved, where long steps would damp it into a false steady state.
 */
export function paceAfter(
  model: Model,
  now: Level,
  { guess, next }: Stride,
  dt: number,
  intended: number,
): { change: number; nextStep: number } {
  const turn = gapBetween(model, next, guess, false) / (gapBetween(model, next, now, false) + 1e-12);
  const growth = Math.min(GROWTH.most, Math.max(GROWTH.least, ((TURN * dt) / (turn * intended)) ** 0.25));
  const unit = courantStep(model, next.velocity);
  const most = model.values.dye ? COURANT.dyed : COURANT.most;
  const wanted = Math.max(COURANT.least * unit, Math.min(most * unit, growth * intended));
  return {
    change: (gapBetween(model, next, now, true) * model.scales.crossing) / dt,
    // BDF2 is unstable if its step grows too fast, and a flow that is blowing up must not stall the clock.
    nextStep: Math.max(1e-5 * model.scales.crossing, Math.min(1.5 * intended, wanted) || 0),
  };
}
