import { extent, gather } from '../../arrays';
import { minus } from '../../geometry/vector';
import { maxAbs } from '../../linalg/vectors';
import { sampleTimes } from '../../time/timed';
import { magnitudes } from '../measures';
import type { Setting } from '../problem';
import { thicknessOf } from '../transient';
import type { Model } from './model';
import type { Scalar } from './scalars';

/** What is known of the flow before it is computed. */
export interface Scales {
  /** The speed that the boundary, the forces and the buoyancy can drive. */
  speed: number;
  /** The span of the temperatures. */
  warmth: number;
  /** The width of a channel, or the side of a cavity. */
  width: number;
  /** The time in which the flow, or else viscosity, reaches across that width. */
  crossing: number;
  end: number;
}

/** The span of the initial and fixed temperatures, and of those that a heat flux builds up across a tenth of the width. */
function warmthOf(
  { nodes }: Setting,
  { conditions, data, initial }: Scalar,
  width: number,
  t: number,
): number {
  const values = data.at(t);
  const levels = nodes.boundary.filter((i) => conditions.a[i] !== 0);
  const [low, high] = extent([
    ...extent(initial.over(nodes)),
    ...Float64Array.from(levels, (i) => values[i] / conditions.a[i]),
  ]);
  const fluxes = conditions.flux.filter((i) => conditions.a[i] === 0);
  return high - low + 0.1 * width * maxAbs(gather(values, fluxes));
}

/** A closed flow runs for this many crossings, and an open one until its fluid has been replaced this often. */
const DURATION = { closed: 100, open: 6 };

export function scalesOf(model: Omit<Model, 'scales'>): Scales {
  const { setting, values, fluid, conditions, boundary, force, scalars } = model;
  const { min, max } = setting.domain.bounds;
  const sides = minus(max, min).slice(0, setting.nodes.dimension);
  const width = Math.min(2 * thicknessOf(setting), ...sides);
  const heat = scalars.find(({ name }) => name === 'T');
  const { fixed, flux } = conditions.shared;
  const varies = boundary.varies || force.varies || heat?.data.varies;
  let [speed, warmth] = [maxAbs(magnitudes(model.initial)), 0];
  for (const t of varies ? sampleTimes(values.endTime ?? 10 * width, 8) : [0]) {
    const { values: given, pressure } = boundary.at(t);
    if (heat) warmth = Math.max(warmth, warmthOf(setting, heat, width, t));
    const [low, high] = flux.length > 0 ? extent(pressure) : [0, 0];
    const push =
      maxAbs(magnitudes(force.at(t))) + fluid.buoyancy * warmth + (high - low) / Math.max(...sides);
    // A force is held back by inertia or by viscosity, whichever gives the lower speed.
    const reach = flux.length > 0 ? 2 * Math.max(...sides) : width;
    const driven = Math.min(Math.sqrt(push * reach), (push * width ** 2) / (8 * fluid.viscosity));
    speed = Math.max(speed, driven, maxAbs(gather(magnitudes(given), fixed)));
  }
  const slowest = Math.min(fluid.viscosity, heat?.diffusivity ?? Infinity);
  const crossing = width / Math.max(speed, (10 * slowest) / width);
  const crossings = flux.length > 0 ? (DURATION.open * Math.max(...sides)) / width : DURATION.closed;
  const end = values.endTime ?? Number((Math.max(20, crossings) * crossing).toPrecision(1));
  return { speed, warmth, width, crossing, end };
}
