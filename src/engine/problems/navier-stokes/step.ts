import { extent, gather } from '../../arrays';
import type { Job } from '../../job';
import { addScaled, dot } from '../../linalg/vectors';
import { combine, unevenBdf2 } from '../../time/schemes';
import type { Model } from './model';
import { PENALTY } from './projection';

/** The unknowns at one time. Velocities and scalars are followed by their ghosts. */
export interface Level {
  velocity: Float64Array[];
  /** In the order of the model's scalars. */
  scalars: Float64Array[];
}

/** What a step of BDF2 starts from. */
export interface Footing {
  time: number;
  now: Level;
  before: Level;
  /** The time between the two levels. With 0, the next step is backward Euler. */
  lastStep: number;
  pressure: Float64Array;
}

/** One step, with the stages of its last pass. */
export interface Stride {
  /** The last two levels, extrapolated. */
  guess: Level;
  /** u*, from the momentum equation with the old pressure. */
  tentative: Float64Array[];
  divergence: Float64Array;
  potential: Float64Array;
  next: Level;
  pressure: Float64Array;
  /** The root mean square of the wiggles in the velocity that the step began with. */
  roughness: number;
  /** The volume per unit time that the divergence at the nodes did not account for. */
  massDefect: number;
  iterations: number;
}

/** Wiggles are damped at this share of the speed over the spacing, less what diffusion does, … */
const DAMPING_RATE = 1.2;
/** … but by no more than this per step, as the damping is explicit. */
const MOST_PER_STEP = 1.6;
/** The share of its wiggles that the pressure loses in a step. From 2 on, it would overshoot. */
const PRESSURE_DAMPING = 0.8;
/** The share of the viscous term −ν ∇·u* in the change of the pressure (Timmermans, Minev and van de Vosse 1996). */
const ROTATIONAL = 0.5;
/** The nodes whose speed counts towards the damping at a node. */
const NEAR = 7;

/** The greatest speed about each node, over its spacing. */
function passingRates({ setting, neighbours }: Model, velocity: readonly Float64Array[]): Float64Array {
  const { count, spacing } = setting.nodes;
  const { starts, indices } = neighbours;
  const [squares, rates] = [new Float64Array(count), new Float64Array(count)];
  for (const u of velocity) for (let i = 0; i < count; i++) squares[i] += u[i] * u[i];
  for (let i = 0; i < count; i++) {
    let most = 0;
    for (let k = starts[i], end = Math.min(starts[i + 1], k + NEAR); k < end; k++)
      if (squares[indices[k]] > most) most = squares[indices[k]];
    rates[i] = Math.sqrt(most) / spacing[i];
  }
  return rates;
}

const outwardAt = ({ conditions }: Model, velocity: readonly Float64Array[], i: number): number =>
  velocity.reduce((sum, u, axis) => sum + u[i] * conditions.shared.direction[axis][i], 0);

/** The velocity that carries the fields. Fluid that turns back at an outlet brings no gradient in. */
function windOf(model: Model, velocity: readonly Float64Array[]): Float64Array[] {
  const { flux, direction } = model.conditions.shared;
  const wind = velocity.map((u) => (flux.length > 0 ? u.slice() : u));
  for (const i of flux) {
    const outward = outwardAt(model, velocity, i);
    if (outward < 0) wind.forEach((u, axis) => (u[i] -= outward * direction[axis][i]));
  }
  return wind;
}

/**
 * The rate at which backflow is braked. It comes in from rest, or its own kinetic energy would feed it without bound.
 * A slow one is left to viscosity, and an outlet at a raised pressure is meant to let fluid in.
 */
function braking(model: Model, velocity: readonly Float64Array[], outside: Float64Array): Float64Array {
  const { count, spacing } = model.setting.nodes;
  const rates = new Float64Array(count);
  const [lowest] = extent(outside);
  model.conditions.shared.flux.forEach((i, k) => {
    const excess = -outwardAt(model, velocity, i) - (2 * model.fluid.viscosity) / spacing[i];
    if (excess > 0 && outside[k] === lowest) rates[i] = (PENALTY * excess) / spacing[i];
  });
  return rates;
}

/** u − ∇φ */
export function corrected(
  { projection }: Model,
  velocity: readonly Float64Array[],
  potential: Float64Array,
): Float64Array[] {
  return projection.push(potential).map((slope, axis) => {
    const u = velocity[axis].slice();
    for (let i = 0; i < slope.length; i++) u[i] -= slope[i];
    return u;
  });
}

/** A dye cannot leave the range of its old and boundary values. Ripples at a sharp front would. */
function confine(dye: Float64Array, old: Float64Array, entering: Float64Array): void {
  const [low, high] = extent([...extent(old), ...(entering.length > 0 ? extent(entering) : [])]);
  for (let i = 0; i < old.length; i++) dye[i] = Math.min(high, Math.max(low, dye[i]));
}

/** One step of BDF2 with incremental projection (Zamolo 2019, eq. 5.8 to 5.14), in `passes` sub-iterations. */
export async function stride(
  model: Model,
  { time, now, before, lastStep, pressure: oldPressure }: Footing,
  dt: number,
  passes: number,
  job: Job,
): Promise<Stride> {
  const { setting, values, fluid, conditions, momentum, projection, ledger, scalars } = model;
  const { count, spacing, dimension } = setting.nodes;
  const { fixed } = conditions.shared;
  const boundary = model.boundary.at(time + dt);
  const { shift: mass, past, ahead } = unevenBdf2(dt, lastStep);
  const guess = {
    velocity: now.velocity.map((u, axis) => ahead(u, before.velocity[axis])),
    scalars: now.scalars.map((f, k) => ahead(f, before.scalars[k])),
  };

  // The right sides that the passes share: the old levels and the hyperviscosity.
  const rates = passingRates(model, now.velocity);
  const damped = (f: Float64Array, old: Float64Array, wiggles: Float64Array, kappa: number): Float64Array => {
    const out = past(f.subarray(0, count), old);
    const [amount, most] = [values.hyperviscosity, MOST_PER_STEP / dt];
    for (let i = 0; i < count; i++) {
      const rate = DAMPING_RATE * (rates[i] - (2 * kappa) / (spacing[i] * spacing[i]));
      if (rate > 0) out[i] -= amount * Math.min(rate, most) * wiggles[i];
    }
    return out;
  };
  let squares = 0;
  const pushes = now.velocity.map((u, axis) => {
    const wiggles = model.wiggles(u);
    squares += dot(wiggles, wiggles);
    const push = damped(u, before.velocity[axis], wiggles, fluid.viscosity);
    addScaled(push, 1, model.force.at(time + dt)[axis]);
    return push;
  });
  const sources = scalars.map(({ diffusivity }, k) =>
    damped(now.scalars[k], before.scalars[k], model.wiggles(now.scalars[k]), diffusivity),
  );
  const pressure = combine(
    1,
    oldPressure,
    -values.hyperviscosity * PRESSURE_DAMPING,
    model.pressureWiggles(oldPressure),
  );

  let [next, iterations] = [guess, 0];
  for (let pass = 1; ; pass++) {
    // 1. Momentum, with the old pressure.
    const slopes = projection.push(pressure, boundary.pressure);
    const cargoes = next.velocity.map((u, axis) => {
      const source = combine(1, pushes[axis], -1, slopes[axis]);
      if (fluid.buoyancy > 0 && axis === dimension - 1) addScaled(source, fluid.buoyancy, next.scalars[0]);
      for (const i of fixed) u[i] = boundary.values[axis][i];
      return { source, data: boundary.values[axis], guess: u };
    });
    const carrying = pass === 1 && !values.extrapolate ? now.velocity : next.velocity;
    const coefficients = {
      mass,
      braking: braking(model, carrying, boundary.pressure),
      wind: windOf(model, carrying),
      diffusivity: fluid.viscosity,
    };
    const { fields: tentative, iterations: spent } = await momentum.carry(coefficients, cargoes, job);
    iterations += spent;

    // 2. The potential whose gradient takes the divergence away, and 3. the correction.
    const divergence = projection.divergence(tentative);
    const massDefect = ledger.balance(divergence, ledger.speeds(boundary.outwardSpeed, tentative));
    const potential = await projection.potential(divergence, job);
    const velocity = corrected(model, tentative, potential);
    addScaled(pressure, mass, potential);
    addScaled(pressure, -ROTATIONAL * fluid.viscosity, divergence);

    // 4. Heat and dye, in the corrected flow.
    const carried: Float64Array[] = [];
    for (const [k, { name, carrier, diffusivity, data, conditions: own }] of scalars.entries()) {
      const cargo = { source: sources[k], data: data.at(time + dt), guess: next.scalars[k] };
      const { fields } = await carrier.carry(
        { mass, wind: windOf(model, velocity), diffusivity },
        [cargo],
        job,
      );
      if (name === 'dye')
        confine(fields[0], now.scalars[k].subarray(0, count), gather(cargo.data, own.fixed));
      carried.push(fields[0]);
    }
    next = { velocity, scalars: carried };
    if (pass < passes) continue;
    const roughness = Math.sqrt(squares / count);
    const stages = { guess, tentative, divergence, potential };
    return { ...stages, next, pressure: projection.centred(pressure), roughness, massDefect, iterations };
  }
}
