import type { Notice } from '../../errors';
import type { Job } from '../../job';
import { maxAbs } from '../../linalg/vectors';
import type { Evolution } from '../../time/evolution';
import type { Carrier } from './carrier';
import { NO_CYCLES, withSample, type Cycles } from './cycles';
import type { Model } from './model';
import type { Observer } from './observer';
import { changeIn, firstPace, paceAfter, type Pace } from './pace';
import { corrected, stride, type Footing, type Level, type Stride } from './step';
import { doubtOfMass } from './warnings';

export interface FlowState extends Footing {
  /** The name of each scalar, since an edit may add or remove one. */
  names: readonly string[];
  pace: Pace;
  /** The relative change of the fields per crossing of the domain. */
  change: number;
  /** For how long that has been within the steady tolerance. */
  calm: number;
  roughness: number;
  massDefect: number;
  iterations: number;
  cycles: Cycles;
}

/** The first step has no pressure to start from, and finds it in this many passes. */
const FIRST_PASSES = 4;
/** The projection is approximate, so a start from rest takes several. */
const INITIAL_PROJECTIONS = 8;
/** A flow is steady once it has been calm for this many crossings. */
const CALM = 0.5;
/** A narrow gap may speed the flow up this many times, and a sound flow has wiggles below this share of its speed. */
const [MOST_SPEEDUP, MOST_ROUGHNESS] = [10, 0.06];
/** The most that a temperature may exceed the scene's own, and the size from which a scalar has blown up. */
const [MOST_PAINTED, OVERFLOW] = [100, 1e30];

/** Values at the nodes, with room for the ghosts. */
function withGhosts({ layout }: Carrier, values: Float64Array, count: number): Float64Array {
  if (values.length === layout.points.count) return values;
  const out = new Float64Array(layout.points.count);
  out.set(values.subarray(0, count));
  layout.boundaryRows.forEach((row, k) => (out[row] = values[layout.boundary[k]]));
  return out;
}

function initialScalar({ setting, scalars }: Model, k: number): Float64Array {
  const { initial, conditions, data, carrier } = scalars[k];
  const values = initial.over(setting.nodes);
  for (const i of conditions.fixed) values[i] = data.at(0)[i] / conditions.a[i];
  return withGhosts(carrier, values, setting.nodes.count);
}

export async function startOf(model: Model, job: Job): Promise<FlowState> {
  const { setting, values, exact, conditions, projection, momentum, scalars } = model;
  const { nodes } = setting;
  let velocity: Float64Array[] = model.initial.map((u) => u.slice());
  const given = model.boundary.at(0).values;
  velocity.forEach((u, axis) => conditions.shared.fixed.forEach((i) => (u[i] = given[axis][i])));
  const known = exact && !values.initial;
  for (let k = 0; k < INITIAL_PROJECTIONS && !known; k++)
    velocity = corrected(model, velocity, await projection.potential(projection.divergence(velocity), job));
  const now = {
    velocity: velocity.map((u) => withGhosts(momentum, u, nodes.count)),
    scalars: scalars.map((_, k) => initialScalar(model, k)),
  };
  return {
    time: 0,
    now,
    before: now,
    lastStep: 0,
    pressure: known ? projection.centred(exact.pressure.over(nodes)) : new Float64Array(nodes.count),
    names: scalars.map(({ name }) => name),
    pace: firstPace(model, now),
    change: NaN,
    calm: 0,
    roughness: 0,
    massDefect: 0,
    iterations: 0,
    cycles: NO_CYCLES,
  };
}

/** The step from a state, with its stages. */
export function strideFrom(model: Model, state: FlowState, dt: number, job: Job): Promise<Stride> {
  const passes = Math.max(model.values.subIterations, state.time === 0 ? FIRST_PASSES : 1);
  // BDF2 cannot follow a step with one that is much longer.
  return stride(model, dt > 2 * state.lastStep ? { ...state, lastStep: 0 } : state, dt, passes, job);
}

function growthOf({ setting, scales, fluid }: Model, { now, roughness }: FlowState): number {
  const top = (values: Float64Array): number => maxAbs(values.subarray(0, setting.nodes.count));
  const [temperature = 0, dye = 0] = now.scalars.map(top);
  if (!(temperature + dye < OVERFLOW)) return NaN;
  // Heat that was painted in drives a flow that the scene knows nothing of.
  const rising = Math.sqrt(
    fluid.buoyancy * Math.min(temperature, MOST_PAINTED * (scales.warmth || 1)) * scales.width,
  );
  const speed = Math.max(scales.width / scales.crossing, rising);
  return Math.max(...now.velocity.map((u) => top(u) / MOST_SPEEDUP), roughness / MOST_ROUGHNESS) / speed;
}

export function flowEvolution(
  model: Model,
  observer: Observer,
  start: FlowState,
  instability: Notice,
): Evolution<FlowState> {
  const { setting, values, scales, scalars, momentum } = model;
  const { count } = setting.nodes;
  const { names } = start;
  const driven = [model.boundary, model.force, ...scalars.map(({ data }) => data)].some(
    ({ varies }) => varies,
  );
  const adopted = (level: Level, from: readonly string[]): Level => ({
    velocity: level.velocity.map((u) => withGhosts(momentum, u, count)),
    scalars: scalars.map(({ name, carrier }, k) =>
      from.includes(name)
        ? withGhosts(carrier, level.scalars[from.indexOf(name)], count)
        : start.now.scalars[k],
    ),
  });
  return {
    scheme: 'BDF2',
    start,
    end: scales.end,
    endPath: 'problem.endTime',
    origin: [values.initial ?? model.exact?.velocity, values.initialTemperature],
    stepSize: (state) => values.timeStep ?? state.pace.step,
    async step(state, dt, job) {
      const taken = await strideFrom(model, state, dt, job);
      const { next, pressure, roughness, massDefect, iterations } = taken;
      const change = changeIn(model, state.now, next, dt);
      const time = state.time + dt;
      return {
        pace: paceAfter(model, state.pace, state.now, taken, dt),
        change,
        time,
        now: next,
        before: state.now,
        lastStep: dt,
        pressure,
        names,
        calm: change < values.steadyTolerance && !driven ? state.calm + dt : 0,
        roughness,
        massDefect,
        iterations,
        cycles: withSample(state.cycles, time, ...observer.signals(next, pressure)),
      };
    },
    settled: ({ calm }) => calm > CALM * scales.crossing,
    observe: observer.observe,
    growth: (state) => growthOf(model, state),
    instability: () => instability,
    doubt: ({ time, massDefect }) => doubtOfMass(model, time, massDefect),
    resume: (state) => ({
      ...state,
      now: adopted(state.now, state.names),
      before: adopted(state.before, state.names),
      names,
      calm: 0,
    }),
    paintable: names.toReversed(),
    paint(state, field, painted) {
      const now = {
        ...state.now,
        scalars: state.now.scalars.map((old, k) =>
          names[k] === field ? withGhosts(scalars[k].carrier, painted, count) : old,
        ),
      };
      return { ...state, now, before: now, lastStep: 0, pace: firstPace(model, now), calm: 0 };
    },
  };
}
