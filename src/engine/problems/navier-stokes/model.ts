import { gather } from '../../arrays';
import type { Field } from '../../expression/field';
import { timed, type Timed } from '../../time/timed';
import { checkComponents } from '../components';
import { flowConditions, type FlowConditions, type FlowData } from '../flow/conditions';
import { exactFlow, type ExactFlow } from '../flow/exact';
import type { Setting } from '../problem';
import { carrierOf, type Carrier } from './carrier';
import { dampingOf, type Damping } from './damping';
import { bodyForce, fluidOf, type FlowValues, type Fluid } from './fluid';
import { withoutOvershoot } from './gain';
import { massLedger, type MassLedger } from './mass';
import { projectionOf, type Projection } from './projection';
import { scalarsOf, type Scalar } from './scalars';
import { scalesOf, type Scales } from './scales';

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
  checkComponents(given, nodes.dimension, 'initial', 'initial velocity');
  return Array.from(
    { length: nodes.dimension },
    (_, axis) => given?.[axis].over(nodes) ?? new Float64Array(nodes.count),
  );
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
