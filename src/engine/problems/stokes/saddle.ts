import type { Job } from '../../job';
import type { Outcome, Stopping } from '../../linalg/iteration';
import { gmres } from '../../linalg/krylov';
import type { SolveReport } from '../../linalg/linear-solver';
import { fastProduct, type LinearMap } from '../../linalg/sparse';
import { addScaled, maxAbs, scale } from '../../linalg/vectors';
import type { Blocks } from './blocks';
import type { ViscousSolver } from './viscous-solver';

/** The pressure nodes of a closed body of fluid, and those among them that take its mass defect. */
export interface Gauge {
  members: Int32Array;
  sinks: Int32Array;
}

export interface SaddleSolution {
  /** At the nodes and ghosts. */
  velocity: Float64Array[];
  /** p/μ at the pressure nodes. */
  q: Float64Array;
  /** For each gauge, γ: the divergence that the discrete equations cannot avoid, as a mean over the body. */
  defects: number[];
  report: SolveReport;
}

export type SaddleSolver = (
  rightSides: Float64Array[],
  gauges: Gauge[],
  stopping: Stopping,
  job: Job,
) => Promise<SaddleSolution>;

const RESTART = { schur: 300, coupled: 100 };
const identity: LinearMap = (x, out) => out.set(x);
const sumOver = (values: Float64Array, members: Int32Array): number =>
  members.reduce((sum, j) => sum + values[j], 0);

/**
 * The paper borders the system with a row xᵀp = 0 and a column γy. Adding y xᵀ to the pressure block instead
 * gives the same velocity with no further unknown, and γ = xᵀq.
 */
function addGauges(gauges: Gauge[], q: Float64Array, out: Float64Array): void {
  for (const { members, sinks } of gauges) {
    const share = sumOver(q, members) / sinks.length;
    for (const j of sinks) out[j] += share;
  }
}

function divergenceMaps({ divergence, averaging }: Blocks): LinearMap[] {
  const derivatives = divergence.map(fastProduct);
  if (!averaging) return derivatives;
  const [average, slopes] = [fastProduct(averaging), new Float64Array(averaging.columns)];
  return derivatives.map((derivative) => (u, out) => {
    derivative(u, slopes);
    average(slopes, out);
  });
}

/**
 * With A factored, GMRES runs on the pressure alone: the Schur complement −Σ D A⁻¹ B is close to the identity,
 * so it needs no preconditioner. Otherwise it runs on all unknowns, preconditioned by [Ã B; 0 I].
 */
export function saddleSolver(
  blocks: Blocks,
  { system, apply: inverse, work, exact, label }: ViscousSolver,
): SaddleSolver {
  const { pressure, viscous } = blocks;
  const { free } = system;
  const size = free.length;
  const [gradient, divergence] = [blocks.gradient.map(fastProduct), divergenceMaps(blocks)];
  const product = exact ? identity : fastProduct(system.matrix);
  const [pushed, spread] = [new Float64Array(viscous.rows), new Float64Array(viscous.rows)];
  const [response, term] = [new Float64Array(size), new Float64Array(pressure.count)];
  for (const i of free) pushed[i] = 1;
  const rowScales = system.reduce(pushed, new Float64Array(viscous.rows));

  /** out += factor · B q, in the rows of the reduced system. */
  const addGradient = (axis: number, q: Float64Array, factor: number, out: Float64Array): void => {
    gradient[axis](q, pushed);
    for (let k = 0; k < size; k++) out[k] += factor * rowScales[k] * pushed[free[k]];
  };
  /** out += D u, for a velocity that is 0 at the fixed nodes. */
  const addDivergence = (axis: number, u: Float64Array, out: Float64Array): void => {
    for (let k = 0; k < size; k++) spread[free[k]] = u[k];
    divergence[axis](spread, term);
    addScaled(out, 1, term);
  };
  const axes = gradient.map((_, axis) => axis);
  const velocityIn = (z: Float64Array, axis: number): Float64Array =>
    z.subarray(axis * size, (axis + 1) * size);
  const pressureIn = (z: Float64Array): Float64Array => z.subarray(axes.length * size);

  type Route = (
    b: Float64Array,
    z: Float64Array,
    gauges: Gauge[],
    stopping: Stopping,
    job: Job,
  ) => Promise<Outcome>;
  const bySchurComplement: Route = async (b, z, gauges, stopping, job) => {
    const load = new Float64Array(size);
    /** Sets the velocity that the pressure drives, with or without the data, and gives its divergence. */
    const flow = (q: Float64Array, withData: boolean, out: Float64Array): void => {
      out.fill(0);
      for (const axis of axes) {
        if (withData) load.set(velocityIn(b, axis));
        else load.fill(0);
        addGradient(axis, q, -1, load);
        inverse(load, velocityIn(z, axis));
        addDivergence(axis, velocityIn(z, axis), out);
      }
    };
    const [q, missing] = [pressureIn(z), new Float64Array(pressure.count)];
    flow(q, true, missing);
    const right = pressureIn(b).map((value, j) => value - missing[j]);
    const schur: LinearMap = (x, out) => {
      flow(x, false, out);
      addGauges(gauges, x, out);
    };
    const outcome = await gmres(RESTART.schur)(schur, identity, right, q, stopping, job);
    flow(q, true, missing);
    return outcome;
  };

  // Continuity rows and pressures are multiplied by the spacing, so that every entry is a velocity.
  const coupled: Route = async (b, z, gauges, stopping, job) => {
    const { spacing } = pressure;
    const q = new Float64Array(pressure.count);
    const unscale = (x: Float64Array): void =>
      pressureIn(x).forEach((value, j) => (q[j] = value / spacing[j]));
    const rescale = (x: Float64Array): void =>
      pressureIn(x).forEach((value, j, all) => (all[j] = value * spacing[j]));
    const matrix: LinearMap = (x, out) => {
      unscale(x);
      addGauges(gauges, q, pressureIn(out).fill(0));
      for (const axis of axes) {
        product(velocityIn(x, axis), velocityIn(out, axis));
        addGradient(axis, q, 1, velocityIn(out, axis));
        addDivergence(axis, velocityIn(x, axis), pressureIn(out));
      }
      rescale(out);
    };
    const preconditioner: LinearMap = (x, out) => {
      unscale(x);
      pressureIn(out).set(pressureIn(x));
      for (const axis of axes) {
        response.set(velocityIn(x, axis));
        addGradient(axis, q, -1, response);
        inverse(response, velocityIn(out, axis));
      }
    };
    rescale(b);
    const outcome = await gmres(RESTART.coupled)(matrix, preconditioner, b, z, stopping, job);
    unscale(z);
    pressureIn(z).set(q);
    return outcome;
  };

  const nonzeros = [...blocks.gradient, ...blocks.divergence].reduce(
    (sum, { values }) => sum + values.length,
    axes.length * system.matrix.values.length,
  );
  const viscousShare = (axes.length * system.matrix.values.length) / nonzeros;
  return async (rightSides, gauges, stopping, job) => {
    const b = new Float64Array(axes.length * size + pressure.count);
    const z = new Float64Array(b.length);
    const velocity = rightSides.map((right, axis) => {
      const known = new Float64Array(viscous.rows);
      velocityIn(b, axis).set(system.reduce(right, known));
      divergence[axis](known, term);
      addScaled(pressureIn(b), -1, term);
      return known;
    });
    // Data of any magnitude are brought near 1, by a power of two, so that their squares stay in range.
    const magnitude = 2 ** Math.round(Math.log2(maxAbs(b) || 1));
    scale(b, 1 / magnitude);
    const outcome = await (exact ? bySchurComplement : coupled)(b, z, gauges, stopping, job);
    scale(z, magnitude);
    velocity.forEach((u, axis) => velocityIn(z, axis).forEach((value, k) => (u[free[k]] = value)));
    const q = pressureIn(z).slice();
    const method = exact ? `Pressure GMRES + ${label}` : `Coupled GMRES + ${label}`;
    return {
      velocity,
      q,
      defects: gauges.map(({ members }) => -sumOver(q, members) / members.length),
      report: {
        ...outcome,
        method,
        unknowns: b.length,
        nonzeros,
        work: (outcome.iterations + 2) * (1 + work * viscousShare),
      },
    };
  };
}
