import { extent, gather } from '../../arrays';
import { InputError } from '../../errors';
import type { Field } from '../../expression/field';
import { minus } from '../../geometry/vector';
import { maxAbs } from '../../linalg/vectors';
import { timed, type Timed } from '../../time/linear-system';
import { sampleTimes } from '../../time/stepping';
import type { Setting } from '../problem';
import { flowConditions, type FlowConditions, type FlowData } from '../stokes/conditions';
import { exactFlow, type ExactFlow } from '../stokes/exact';
import { magnitudes } from '../stokes/measures';
import { thicknessOf } from '../transient';
import { carrierOf, type Carrier } from './carrier';
import { dampingOf, type Damping } from './damping';
import { bodyForce, fluidOf, type FlowValues, type Fluid } from './fluid';
import { withoutOvershoot } from './gain';
import { massLedger, type MassLedger } from './mass';
import { projectionOf, type Projection } from './projection';
import { scalarsOf, type Scalar } from './scalars';

/** At outlets, `values` holds ∂u/∂n. */
export interface BoundaryData extends FlowData {
  /** One per outlet node. */
  pressure: Float64Array;
}

/** The discrete equations of one scene. */
export interface Model extends Damping {
  setting: Setting;
  values: FlowValues;
  fluid: Fluid;
  exact?: ExactFlow;
  conditions: FlowConditions;
  boundary: Timed<BoundaryData>;
  force: Timed<Float64Array[]>;
  /** The velocity that is given for t = 0, at the nodes. */
  initial: Float64Array[];
  momentum: Carrier;
  projection: Projection;
  ledger: MassLedger;
  /** The temperature comes first. */
  scalars: Scalar[];
  scales: Scales;
}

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

function boundaryOf(
  { nodes, rules }: Setting,
  conditions: FlowConditions,
  exact: ExactFlow | undefined,
): Timed<BoundaryData> {
  const { flux, ruleOf, direction } = conditions.shared;
  return timed(conditions.unsteady, (t) => {
    const { values, outwardSpeed } = conditions.at(t);
    const pressure = new Float64Array(nodes.count);
    rules.forEach(({ value }, index) => {
      const rows = flux.filter((i) => ruleOf[i] === index);
      const given = (value?.[0] ?? exact?.pressure)?.over(nodes, { rows, values: { t } });
      given?.forEach((level, k) => (pressure[rows[k]] = level));
    });
    // The conditions of Stokes flow give ∂u/∂n − p n, which is split here.
    values.forEach((data, axis) => flux.forEach((i) => (data[i] += pressure[i] * direction[axis][i])));
    return { values, outwardSpeed, pressure: gather(pressure, flux) };
  });
}

function initialVelocity({ nodes }: Setting, given: readonly Field[] | undefined): Float64Array[] {
  if (given && given.length !== nodes.dimension) {
    throw new InputError(`The initial velocity must have ${nodes.dimension} components.`, {
      path: 'problem.initial',
      remedy: { label: 'Clear the initial velocity', set: { 'problem.initial': undefined } },
    });
  }
  return Array.from(
    { length: nodes.dimension },
    (_, axis) => given?.[axis].over(nodes) ?? new Float64Array(nodes.count),
  );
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

function scalesOf(model: Omit<Model, 'scales'>): Scales {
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

export async function modelOf(setting: Setting, values: FlowValues): Promise<Model> {
  const { nodes } = setting;
  const fluid = fluidOf(values);
  const exact = exactFlow(values, nodes.dimension);
  const forces = bodyForce(values, fluid, exact, nodes.dimension);
  const initial = initialVelocity(setting, values.initial ?? exact?.velocity);
  const conditions = await flowConditions(setting, 1, exact);
  const projection = await projectionOf(setting, conditions.shared);
  const ledger = await massLedger(setting, conditions, projection);
  const model = {
    setting,
    values,
    fluid,
    exact,
    conditions,
    initial,
    boundary: boundaryOf(setting, conditions, exact),
    force: timed(
      forces.some((field) => field.uses('t')),
      (t) => forces.map((field) => field.over(nodes, { values: { t } })),
    ),
    scalars: await scalarsOf(setting, values, fluid),
    momentum: await carrierOf(setting, conditions.shared, 'velocity'),
    projection: await withoutOvershoot(setting, projection, ledger, conditions.surface.count),
    ledger,
    ...(await dampingOf(setting)),
  };
  return { ...model, scales: scalesOf(model) };
}
