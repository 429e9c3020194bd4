import { ComputationError, type Notice } from '../../errors';
import type { Job } from '../../job';
import type { LinearSolver } from '../../linalg/linear-solver';
import { addScaled, dot, maxAbs, norm } from '../../linalg/vectors';
import type { State } from '../../time/evolution';
import type { Body } from './body';
import type { MechanicsValues } from './definition';
import { explainFailure, isBeyondCollapse } from './failure';
import { scaled, type Applied, type Loads } from './loads';
import { blankResponse, vonMises } from './material';
import type { Equilibrium, Newton } from './newton';

/** A converged increment. */
export interface BodyState extends State, Equilibrium {
  applied: Applied;
  /** The right side, its largest norm so far, and the largest load factor so far. */
  b: Float64Array;
  size: number;
  peakLoad: number;
  /** The change over the last increment, from which the next is predicted. */
  change?: { u: Float64Array; b: Float64Array; time: number };
  /** How many times farther that moved the body than it would move an elastic one. */
  softness: number;
  /** The residuals of every attempt since the step before, and whether each converged. */
  attempts: { residuals: number[]; converged: boolean }[];
  /** Over the run so far. */
  iterations: number;
  mostIterations: number;
  halvings: number;
  /** Why the run cannot go on from here. */
  stuck?: Notice;
}

export function restingState({ nodes, discretisation }: Body): BodyState {
  const { stress, plastic, accumulated } = blankResponse(discretisation.points.count);
  const zero = new Float64Array(2 * nodes.count);
  return {
    ...{ time: 0, u: zero, stretch: zero, stress, plastic, accumulated },
    ...{ applied: { factor: 0, boundary: zero, body: zero }, b: zero, size: 0, peakLoad: 0, softness: 1 },
    ...{ attempts: [], iterations: 0, mostIterations: 0, halvings: 0 },
  };
}

const difference = (a: Float64Array, b: Float64Array): Float64Array => a.map((value, k) => value - b[k]);

/** Follows an inelastic body along its loads, one increment after another. */
export class Loading {
  /** The attempts that failed to get beyond a state. */
  readonly failures = new WeakMap<BodyState, BodyState['attempts']>();

  constructor(
    private readonly body: Body,
    private readonly loads: Loads,
    private readonly newton: Newton,
    private readonly elastic: LinearSolver,
    private readonly values: MechanicsValues,
    /** The load of a state, in words. */
    private readonly describe: (state: BodyState) => string,
  ) {}

  /** The last change continued, while the load keeps its direction. After a turn the body starts elastically. */
  private predict({ u, change }: BodyState, rise: Float64Array, dt: number): Float64Array {
    if (!change) return u;
    const [overlap, last] = [dot(rise, change.b), norm(change.b)];
    const steady = this.values.material === 'creep' && last === 0 && maxAbs(rise) === 0;
    const guess = u.slice();
    if (steady) addScaled(guess, dt / change.time, change.u);
    else if (overlap > 0.9 * last * norm(rise)) addScaled(guess, Math.min(2, overlap / last ** 2), change.u);
    return guess;
  }

  /** The stabilisation relaxes at the body's mean rate, or it would come to carry the load of a creeping body. */
  private keptOver({ stress }: BodyState, dt: number): number {
    const { material, creepExponent, creepModulus } = this.values;
    if (material !== 'creep' || !this.body.discretisation.roughness) return 1;
    let [power, energy] = [0, 0];
    for (let at = 0; at < 4 * this.body.discretisation.points.active; at += 4) {
      const size = vonMises(stress[at], stress[at + 1], stress[at + 2], stress[at + 3]);
      power += size * (size / creepModulus) ** creepExponent;
      energy += size ** 2 / (3 * this.body.material.shear);
    }
    return dt * energy === 0 ? 1 : Math.max(1e-12, 1 / (1 + (dt * power) / energy));
  }

  /** The residuals, and the new state if there is one. */
  private async attempt(
    state: BodyState,
    time: number,
    share: number,
    job: Job,
  ): Promise<[number[], BodyState?]> {
    const applied = scaled(this.loads.at(time), share);
    const b = this.body.rightSide(applied);
    const [dt, size, rise] = [time - state.time, Math.max(state.size, norm(b)), difference(b, state.b)];
    const increment = {
      before: state,
      dt,
      kept: this.keptOver(state, dt),
      b,
      size,
      guess: this.predict(state, rise, dt),
    };
    const { residuals, reached } = await this.newton.solve(increment, job);
    if (!reached) return [residuals];
    const change = { u: difference(reached.u, state.u), b: rise, time: dt };
    const measurable =
      this.values.material === 'plastic' && norm(rise) > 100 * this.values.newtonTolerance * size;
    const softness = measurable ? norm(change.u) / norm((await this.elastic.solve(rise, job)).x) : 1;
    const peakLoad = Math.max(state.peakLoad, Math.abs(applied.factor));
    const mostIterations = Math.max(state.mostIterations, residuals.length - 1);
    return [
      residuals,
      { ...state, ...reached, time, applied, b, size, peakLoad, change, softness, mostIterations },
    ];
  }

  /** Goes from 0 to 1 along a path of times and shares of the load. A failed increment is halved, and doubled again after two successes. */
  private async follow(
    from: BodyState,
    path: (done: number) => [number, number],
    job: Job,
  ): Promise<BodyState> {
    const { values } = this;
    let state: BodyState = { ...from, attempts: [] };
    let softest = 0;
    for (let done = 0, level = 0, streak = 0; done < 1;) {
      const goal = Math.min(1, done + 0.5 ** level);
      const [residuals, found] = await this.attempt(state, ...path(goal), job);
      const before = level < values.halvings ? state.softness : undefined;
      const next = found && !isBeyondCollapse(found.softness, before, values) ? found : undefined;
      softest = Math.max(softest, (found ?? state).softness);
      state = {
        ...(next ?? state),
        attempts: [...state.attempts, { residuals, converged: next !== undefined }],
        iterations: state.iterations + residuals.length - 1,
      };
      if (next) {
        done = goal;
        if (++streak % 2 === 0 && level > 0) level--;
      } else if (level < values.halvings)
        [level, streak, state.halvings] = [level + 1, 0, state.halvings + 1];
      else return { ...state, stuck: explainFailure(values, softest, this.describe(state)) };
    }
    return state;
  }

  /** The state at t = 0, when whatever acts then has been applied at once. */
  async start(job: Job): Promise<BodyState> {
    const state = await this.follow(restingState(this.body), (done) => [0, done], job);
    return { ...state, change: undefined };
  }

  /** The state `dt` later, or as far towards it as the body gets. The step after that throws. */
  async step(from: BodyState, dt: number, job: Job): Promise<BodyState> {
    const state = from.stuck ? from : await this.follow(from, (done) => [from.time + done * dt, 1], job);
    if (!state.stuck || state.time > from.time) return state;
    this.failures.set(from, state.attempts);
    const { message, ...details } = state.stuck;
    throw new ComputationError(message, details);
  }
}
