import { InputError, type Notice } from '../errors';
import type { Values } from '../options';
import type { Setting } from '../problems/problem';
import { AUTOMATIC_STEP } from '../remedies';
import { formatCount, formatNumber } from '../text';
import type { LinearSystem } from './linear-system';
import { SCHEME_NAMES, type SchemeId, type TIME_OPTIONS } from './options';
import { SCHEMES } from './schemes';

/** What a problem knows of its own time scales. */
export interface Scales {
  end: number;
  /** The most spacings that a signal crosses in unit time, and a time at which it does. 0 for pure diffusion. */
  crossing: number;
  fastestAt: number;
  /** The step below which diffusion outweighs the growth that forward Euler gives to travelling waves. */
  dampedStep: number;
  /** The angular frequency of the fastest change in the data. */
  frequency: number;
}

export interface Stepping {
  scheme: SchemeId;
  dt: number;
  /** Set if the scene asks for a step beyond the stability limit. */
  overstep?: Notice;
}

/** Power iteration approaches the spectral radius from below. */
const SAFETY = 0.9;
/** With this many second-order steps, the time error of a decaying solution is about 10⁻⁴ of its size. */
const IMPLICIT_STEPS = 200;
/** The automatic choice stays explicit until that takes this many times more steps. */
const EXPLICIT_ADVANTAGE = 6;
const LEAST_STEPS = 100;
export const MOST_STEPS = 1e7;

/** The scheme and the step: those of the scene, or else ones that are stable and follow the solution. */
export async function chooseStepping(
  { stages, nodes }: Setting,
  system: LinearSystem,
  { scheme: chosen, timeStep }: Pick<Values<typeof TIME_OPTIONS>, 'scheme' | 'timeStep'>,
  { end, crossing, fastestAt, dampedStep, frequency }: Scales,
): Promise<Stepping> {
  // Finer nodes get finer steps, so that refining lowers the whole error.
  const steps = Math.max(IMPLICIT_STEPS, 4 * nodes.count ** (1 / nodes.dimension));
  const implicitStep = Math.min(end / steps, 0.25 / crossing, 0.05 / frequency);
  const explicit = chosen === 'auto' || SCHEMES[chosen].reach < Infinity;
  const radius = explicit ? await system.spectralRadius(fastestAt, stages.enter('solve')) : 0;
  const worthIt = explicit && (EXPLICIT_ADVANTAGE * SCHEMES.rk4.reach) / radius > implicitStep;
  const scheme = chosen === 'auto' ? (worthIt ? 'rk4' : 'bdf2') : chosen;
  const limit = SCHEMES[scheme].reach / radius;
  // Euler amplifies a wave of frequency ω by exp(ω² Δt t / 2), unless diffusion takes that away.
  const eulerStep = Math.min(0.01 / frequency, Math.max(dampedStep, 2 / (crossing ** 2 * end)));
  const accurate = scheme === 'euler' ? eulerStep : Math.min(1 / crossing, 0.25 / frequency);
  const automatic = Number.isFinite(SCHEMES[scheme].reach)
    ? Math.min(SAFETY * limit, accurate, end / LEAST_STEPS)
    : implicitStep;

  const dt = timeStep ?? automatic;
  if (end / dt > MOST_STEPS) {
    throw new InputError(
      `Reaching t = ${formatNumber(end)} in steps of ${formatNumber(dt)} takes ${formatCount(end / dt)} steps. The limit is ${formatCount(MOST_STEPS)}.`,
      timeStep ? AUTOMATIC_STEP : { path: 'problem.endTime' },
    );
  }
  const stable = scheme === 'euler' ? Math.min(limit, eulerStep) : limit;
  if (Math.min(dt, end) <= stable) return { scheme, dt };
  const message = `The time step ${formatNumber(dt)} is too long for ${SCHEME_NAMES[scheme]}, which is stable here up to about ${formatNumber(stable, 2)}.`;
  return { scheme, dt, overstep: { message, ...AUTOMATIC_STEP } };
}
