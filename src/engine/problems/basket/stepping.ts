import { ComputationError } from '../../errors';
import type { Job } from '../../job';
import { prepareSolver, type LinearSolver, type SolveReport } from '../../linalg/linear-solver';
import { multiply, type SparseMatrix } from '../../linalg/sparse';
import { SystemBuilder } from '../../linalg/system-builder';
import { formatNumber } from '../../text';
import type { State } from '../../time/evolution';
import type { Setting } from '../problem';
import type { Basket } from './definition';

export interface Prices extends State {
  price: Float64Array;
  /** One step earlier. */
  previous?: Float64Array;
  /** The splitting's λ: the rate at which the price would fall below the payoff. */
  multiplier?: Float64Array;
  report?: SolveReport;
  newtonSteps: number;
}

export interface Market {
  basket: Basket;
  /** The Black-Scholes operator Q. Its rows on the far edges are empty. */
  generator: SparseMatrix;
  /** The nodes off the far edges, and those on them with their prices. */
  free: Int32Array;
  far: Int32Array;
  farPrices(time: number): Float64Array;
  /** The strike less the basket, at every node. Its positive part is the payoff. */
  gain: Float64Array;
  steps: number;
}

/** One step solves a·P − Δτ·QP = right, plus what keeps P above the payoff. */
interface Step {
  a: number;
  right: Float64Array;
}

export type Stepper = (state: Prices, job: Job) => Promise<Prices>;

const MOST_NEWTON_STEPS = 60;
/** Newton's method has converged when it moves no price by more than this share of the way to the barrier. */
const SETTLED = 0.01;

/** BDF2, after one backward Euler step. */
export function stepperOf({ nodes, solver: settings }: Setting, market: Market): Stepper {
  const { basket, generator, free, far, gain, steps } = market;
  const dt = basket.expiry / steps;
  const shifted = (diagonal: number | Float64Array): SparseMatrix =>
    new SystemBuilder(nodes.count)
      .addRows(free, [{ factor: diagonal }, { operator: generator, factor: -dt }])
      .addRows(far, [{}])
      .build();
  const prepare = (matrix: SparseMatrix, rightSides: number, job: Job): Promise<LinearSolver> =>
    prepareSolver(
      { matrix, positions: nodes.positions, dimension: 2, disposable: true },
      { ...settings, rightSides },
      job,
    );

  const solvers = new Map<number, LinearSolver>();
  const linear = async (
    { a, right }: Step,
    guess: Float64Array,
    job: Job,
  ): ReturnType<LinearSolver['solve']> => {
    const solver = solvers.get(a) ?? (await prepare(shifted(a), a === 1 ? 1 : steps, job));
    solvers.set(a, solver);
    return solver.solve(right, job, guess);
  };

  /** Ikonen and Toivanen's splitting: a linear step with the old multiplier, and then a projection. */
  const split = async ({ a, right }: Step, state: Prices, job: Job): Promise<Partial<Prices>> => {
    const multiplier = state.multiplier?.slice() ?? new Float64Array(nodes.count);
    for (const i of free) right[i] += dt * multiplier[i];
    const { x: price, report } = await linear({ a, right }, state.price, job);
    for (const i of free) {
      const projected = Math.max(0, gain[i], price[i] - (dt * multiplier[i]) / a);
      multiplier[i] += (a * (projected - price[i])) / dt;
      price[i] = projected;
    }
    return { price, multiplier, report };
  };

  /** Newton's method with the source δC / (P + δ − q), where C = rE (eq. 6.8). No update may cross its pole. */
  const penalised = async ({ a, right }: Step, state: Prices, job: Job): Promise<Partial<Prices>> => {
    const delta = basket.penalty * basket.strike;
    const strength = dt * delta * basket.rate * basket.strike;
    const price = state.price.map((value, i) => Math.max(value, gain[i]));
    for (const i of far) price[i] = right[i];
    for (let round = 1; round <= MOST_NEWTON_STEPS; round++) {
      const room = price.map((value, i) => value + delta - gain[i]);
      const residual = multiply(generator, price);
      for (const i of free) residual[i] = right[i] + dt * residual[i] + strength / room[i] - a * price[i];
      const solver = await prepare(shifted(room.map((gap) => a + strength / gap ** 2)), 1, job);
      const { x, report } = await solver.solve(residual, job);
      let largest = 0;
      for (const i of free) {
        price[i] += Math.max(x[i], -0.9 * room[i]);
        largest = Math.max(largest, Math.abs(x[i]) / room[i]);
      }
      if (largest < SETTLED) return { price, report, newtonSteps: state.newtonSteps + round };
    }
    throw new ComputationError(
      `Newton's method did not converge in ${MOST_NEWTON_STEPS} iterations after τ = ${formatNumber(state.time)}.`,
      {
        path: 'problem.constraint',
        remedy: { label: 'Use operator splitting', set: { 'problem.constraint': undefined } },
      },
    );
  };

  const european = async (step: Step, state: Prices, job: Job): Promise<Partial<Prices>> => {
    const { x: price, report } = await linear(step, state.price, job);
    return { price, report };
  };
  const advance = basket.exercise === 'european' ? european : usesPenalty(basket) ? penalised : split;

  return async (state, job) => {
    const { price, previous } = state;
    const time = (basket.expiry * (Math.round(state.time / dt) + 1)) / steps;
    const right = price.map((value, i) => (previous ? 2 * value - previous[i] / 2 : value));
    market.farPrices(time).forEach((value, k) => (right[far[k]] = value));
    return {
      ...state,
      time,
      previous: price,
      ...(await advance({ a: previous ? 1.5 : 1, right }, state, job)),
    };
  };
}

/** Without interest the penalty has no strength, and the splitting stands in for it. */
export const usesPenalty = ({ exercise, constraint, rate }: Basket): boolean =>
  exercise === 'american' && constraint === 'penalty' && rate > 0;
