import { extent } from '../../arrays';
import { InputError } from '../../errors';
import { vec3 } from '../../geometry/vector';
import { multiply, type SparseMatrix } from '../../linalg/sparse';
import { dot, maxAbs } from '../../linalg/vectors';
import { samplerOn } from '../../methods/sampler';
import { formatPoint } from '../../text';
import type { Observation } from '../../time/evolution';
import { speedField, velocityFields, vorticityOf } from '../flow/fields';
import { balanceOf } from '../flow/flux';
import { loadQuantities, loadsOf, obstaclesOf, type Load } from '../flow/forces';
import { streamData } from '../flow/stream-data';
import { magnitudes, observeError } from '../measures';
import { oscillationOf } from './cycles';
import { MomentDetails } from './details';
import type { FlowState } from './evolution';
import type { Model } from './model';
import { OUTLIERS, withoutOutliers } from './outliers';
import { stagesOf } from './stages';
import type { Level } from './step';
import { streamSolver, vortexQuantities, vorticesOf } from './vortices';
import { heatTransfer, separation, type WallReport } from './walls';

export interface Observer {
  observe(state: FlowState): Observation;
  /** The signal whose period is measured, and the drag. It is the lift, or else the kinetic energy. */
  signals(level: Level, pressure: Float64Array): [signal: number, drag: number];
}

/** A flow that changes by less than this per crossing has no period, whatever ripples its forces have. */
const FAINTEST = 5e-3;

async function probeOf({ setting, values: { probe } }: Model): Promise<SparseMatrix | undefined> {
  if (!probe) return undefined;
  const { stages, domain, cloud } = setting;
  const point = vec3(probe);
  if (probe.length !== domain.dimension || !domain.contains(...point)) {
    throw new InputError(`The probe at ${formatPoint(point, probe.length)} is not in the fluid.`, {
      path: 'problem.probe',
      remedy: { label: 'Remove the probe', set: { 'problem.probe': undefined } },
    });
  }
  return stages.cached('solve', 'flow probe', [cloud, probe], (job) =>
    samplerOn(setting, { positions: Float64Array.from(point) }, 3, job),
  );
}

function errorsOf({ setting, exact }: Model, velocity: Float64Array[], t: number): Observation {
  const misses = exact?.velocity.map((field, axis) =>
    field.over(setting.nodes, { values: { t } }).map((value, i) => velocity[axis][i] - value),
  );
  return observeError(misses && magnitudes(misses), false);
}

export async function observerOf(model: Model): Promise<Observer> {
  const { setting, values, fluid, conditions, projection, momentum, scalars } = model;
  const { stages, domain, nodes } = setting;
  const { count, dimension } = nodes;
  const { surface, shared } = conditions;
  const obstacles = obstaclesOf(setting, surface);
  const probe = await probeOf(model);
  const stream =
    dimension === 2
      ? await stages.cached('solve', 'stream solver', momentum, (job) => streamSolver(momentum, job))
      : undefined;
  const slopesOf = (velocity: Float64Array[]): Float64Array[][] =>
    velocity.map((u) => projection.slopes.map((slope) => slope(u)));
  const energyOf = (velocity: Float64Array[]): number =>
    velocity.reduce(
      (sum, u) =>
        sum +
        dot(
          projection.volumes.map((volume, i) => volume * u[i]),
          u,
        ) /
          2,
      0,
    );
  const forcesOf = (loads: Load[]): Record<string, number> => {
    const named = loadQuantities(loads, dimension);
    if (loads.length === 0) return named;
    return { ...named, drag: named.drag / values.forceScale, lift: named.lift / values.forceScale };
  };

  const observe = (state: FlowState): Observation => {
    const { time, pressure } = state;
    const velocity = state.now.velocity.map((u) => u.subarray(0, count));
    const carried = scalars.map(({ name, label }, k) => ({
      name,
      label,
      values: state.now.scalars[k].subarray(0, count),
    }));
    const slopes = slopesOf(velocity);
    const vorticity = vorticityOf(slopes);
    const speed = magnitudes(velocity);
    const boundary = model.boundary.at(time);
    const data =
      domain.dimension === 2 &&
      streamData(setting, domain, { ...conditions, ...boundary }, model.neighbours, velocity, slopes);
    const psi = data ? stream?.(vorticity, data) : undefined;
    const vortices = psi ? vorticesOf(model, psi, velocity, slopes) : [];
    const [psiMin, psiMax] = extent([...extent(psi ?? [0]), ...vortices.map((vortex) => vortex.psi)]);
    const loads = loadsOf(obstacles, surface, slopes, pressure, fluid.viscosity);
    const { inflow, outflow } = balanceOf(
      model.ledger.speeds(boundary.outwardSpeed, velocity),
      surface.weights,
    );
    const through = Math.max(inflow, outflow) > 1e-9 * model.scales.speed * domain.boundaryMeasure;
    const none: WallReport = { quantities: {} };
    const heat = values.heat ? heatTransfer(model, scalars[0], carried[0].values, time) : none;
    const shear = dimension === 2 && shared.flux.length > 0 ? separation(model, obstacles, vorticity) : none;
    const oscillation = state.change > FAINTEST ? oscillationOf(state.cycles) : undefined;
    const errors = errorsOf(model, velocity, time);
    const primary = [
      ...velocityFields(velocity),
      withoutOutliers({ name: 'p', label: 'Pressure', values: pressure }, OUTLIERS / 3),
      ...carried,
    ];
    const probed = primary.flatMap(({ name, values: field }) =>
      probe ? [[`probe${name[0].toUpperCase()}${name.slice(1)}`, multiply(probe, field)[0]]] : [],
    );
    return {
      fields: [
        speedField(speed),
        ...primary,
        withoutOutliers({
          name: 'vorticity',
          label: 'Vorticity',
          values: vorticity,
          signed: dimension === 2,
          derived: true,
        }),
        ...(psi ? [{ name: 'streamFunction', label: 'Stream function', values: psi, derived: true }] : []),
        ...errors.fields,
      ],
      error: errors.error,
      quantities: {
        energy: energyOf(velocity),
        maxSpeed: maxAbs(speed),
        ...(through && { inflow, outflow, fluxImbalance: (outflow - inflow) / Math.max(inflow, outflow) }),
        massDefect: state.massDefect,
        ...forcesOf(loads),
        ...(oscillation && { period: oscillation.period }),
        ...(oscillation &&
          loads.length > 0 && { meanDrag: oscillation.meanDrag, liftAmplitude: oscillation.amplitude }),
        ...(psi && { psiMin, psiMax }),
        ...vortexQuantities(model, vortices),
        ...heat.quantities,
        ...shear.quantities,
        ...Object.fromEntries(probed),
        ...(time > 0 && { change: state.change }),
        ...errors.quantities,
      },
      details: new MomentDetails(loads, vortices, heat.profile ?? shear.profile, (job) =>
        stagesOf(model, state, job),
      ),
    };
  };

  return {
    observe,
    signals({ velocity }, pressure) {
      if (obstacles.length === 0) return [energyOf(velocity), 0];
      const { lift, drag } = forcesOf(
        loadsOf(obstacles, surface, slopesOf(velocity), pressure, fluid.viscosity),
      );
      return [lift, drag];
    },
  };
}
