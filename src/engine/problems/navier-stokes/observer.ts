import { extent } from '../../arrays';
import { InputError } from '../../errors';
import { vec3 } from '../../geometry/vector';
import type { Job } from '../../job';
import { multiply, type SparseMatrix } from '../../linalg/sparse';
import { dot, maxAbs } from '../../linalg/vectors';
import { interpolation } from '../../methods/interpolation';
import { defaultStencilSize } from '../../methods/settings';
import { formatPoint } from '../../text';
import type { Observation } from '../../time/evolution';
import { errorField, errorNorms } from '../measures';
import type { NodalField } from '../problem';
import { loadQuantities, loadsOf, obstaclesOf, type Load } from '../stokes/forces';
import { balanceOf, magnitudes } from '../stokes/measures';
import { streamData } from '../stokes/stream-function';
import { oscillationOf } from './cycles';
import { MomentDetails } from './details';
import { strideFrom, type FlowState } from './evolution';
import type { Model } from './model';
import type { Level } from './step';
import { streamSolver, vortexQuantities, vorticesOf } from './vortices';
import { heatTransfer, separation, type WallReport } from './walls';

export interface Observer {
  observe(state: FlowState): Observation;
  /** The signal whose period is measured, and the drag. It is the lift, or else the kinetic energy. */
  signals(level: Level, pressure: Float64Array): [signal: number, drag: number];
}

const COMPONENTS = ['u', 'v', 'w'];
/** The colours of a field with singular corners leave out this share of the nodes at each end. */
const OUTLIERS = 0.03;
const SAMPLES = 1000;
/** A flow that changes by less than this per crossing has no period, whatever ripples its forces have. */
const FAINTEST = 5e-3;

function withoutOutliers(field: NodalField, share = OUTLIERS): NodalField {
  const every = Math.ceil(field.values.length / SAMPLES);
  const sorted = field.values.filter((_, i) => i % every === 0).sort();
  const skipped = Math.floor(share * sorted.length);
  const range: [number, number] = [sorted[skipped], sorted[sorted.length - 1 - skipped]];
  return range[0] < range[1] ? { ...field, range } : field;
}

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
  const size = defaultStencilSize(domain.dimension, 3);
  return stages.cached('solve', 'flow probe', [cloud, probe], (job) =>
    interpolation(cloud, { positions: Float64Array.from(point) }, domain, 3, size, job),
  );
}

function errorsOf({ setting, exact }: Model, velocity: Float64Array[], t: number): Partial<Observation> {
  if (!exact) return {};
  const misses = exact.velocity.map((field, axis) =>
    field.over(setting.nodes, { values: { t } }).map((value, i) => velocity[axis][i] - value),
  );
  const miss = magnitudes(misses);
  const error = errorNorms(miss);
  const quantities = { maxError: error.max, rmsError: error.rms };
  return { fields: [{ ...errorField(miss), signed: false }], error, quantities };
}

/** The stages of the step from a state, in order. Both divergences share a scale, so that the fall shows. */
async function stagesOf(model: Model, state: FlowState, job: Job): Promise<NodalField[]> {
  const dt = model.values.timeStep ?? state.pace.step;
  const { tentative, divergence, potential, next } = await strideFrom(model, state, dt, job);
  const speed = (velocity: Float64Array[]): Float64Array =>
    magnitudes(velocity).subarray(0, potential.length);
  const before = withoutOutliers({ name: 'divergence', label: '∇·u*', values: divergence, signed: true });
  return [
    { name: 'tentative', label: '|u*|', values: speed(tentative) },
    before,
    { name: 'potential', label: 'φ', values: potential, signed: true },
    { name: 'corrected', label: '|u|', values: speed(next.velocity) },
    { ...before, name: 'remainder', label: '∇·u', values: model.projection.divergence(next.velocity) },
  ];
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
    const curl = (j: number, k: number): Float64Array =>
      slopes[k][j].map((slope, i) => slope - slopes[j][k][i]);
    const vorticity = dimension === 2 ? curl(0, 1) : magnitudes([curl(0, 1), curl(1, 2), curl(2, 0)]);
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
      ...velocity.map((u, axis) => ({
        name: COMPONENTS[axis],
        label: COMPONENTS[axis],
        values: u,
        signed: true,
      })),
      withoutOutliers({ name: 'p', label: 'Pressure', values: pressure }, OUTLIERS / 3),
      ...carried,
    ];
    const probed = primary.flatMap(({ name, values: field }) =>
      probe ? [[`probe${name[0].toUpperCase()}${name.slice(1)}`, multiply(probe, field)[0]]] : [],
    );
    return {
      fields: [
        { name: 'speed', label: 'Speed', values: speed, derived: true },
        ...primary,
        withoutOutliers({
          name: 'vorticity',
          label: 'Vorticity',
          values: vorticity,
          signed: dimension === 2,
          derived: true,
        }),
        ...(psi ? [{ name: 'streamFunction', label: 'Stream function', values: psi, derived: true }] : []),
        ...(errors.fields ?? []),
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
