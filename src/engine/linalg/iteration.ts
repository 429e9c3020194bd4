import type { Job } from '../job';
import type { LinearMap } from './sparse';
import { norm } from './vectors';

export interface Stopping {
  /** On ‖b − Ax‖ / ‖b‖. */
  tolerance: number;
  maxIterations: number;
  /** Give up after this many iterations without the residual falling to a third. */
  patience?: number;
}

export interface Outcome {
  converged: boolean;
  iterations: number;
  /** The true relative residual at the end. */
  residual: number;
  /** The relative residual before each iteration and after the last. */
  history: number[];
}

/** A residual this small beside ‖x‖ is round-off, for a matrix whose rows have size 1. */
const ROUND_OFF = 2e-15;
/** Round-off excuses no residual above this: the matrix is then as good as singular. */
const WORST_EXCUSED = 1e-6;

function subtractFrom(b: Float64Array, r: Float64Array): void {
  for (let i = 0; i < r.length; i++) r[i] = b[i] - r[i];
}

/** Follows the residuals of an iteration and decides when it ends. */
export class Monitor {
  readonly history: number[] = [];
  private readonly size: number;
  private target: number;
  private milestone = { residual: Infinity, iteration: 0 };

  constructor(
    private readonly a: LinearMap,
    private readonly b: Float64Array,
    private readonly stopping: Stopping,
    private readonly job: Job,
  ) {
    this.size = norm(b);
    this.target = stopping.tolerance;
  }

  private get iterations(): number {
    return this.history.length - 1;
  }

  private get exhausted(): boolean {
    const { maxIterations, patience = Infinity } = this.stopping;
    const latest = this.history[this.iterations];
    return (
      !(latest < 1e30) ||
      this.iterations >= maxIterations ||
      this.iterations - this.milestone.iteration > patience
    );
  }

  /** Puts the true residual in r. Returns the outcome if the iteration is over, as updated residuals drift. */
  restart(x: Float64Array, r: Float64Array): Outcome | undefined {
    const { b, size, history } = this;
    if (size === 0) x.fill(0);
    const reach = norm(x);
    r.fill(0);
    if (reach !== 0) this.a(x, r);
    subtractFrom(b, r);
    const residual = size && norm(r) / size;
    history[Math.max(0, this.iterations)] = residual;
    this.target = Math.max(
      this.stopping.tolerance,
      Math.min(WORST_EXCUSED, (ROUND_OFF * reach) / (size || 1)) || 0,
    );
    const converged = residual <= this.target;
    return converged || this.exhausted
      ? { converged, iterations: this.iterations, residual, history }
      : undefined;
  }

  reached(residualNorm: number): boolean {
    return residualNorm <= this.target * this.size;
  }

  /** Records one iteration. True when it is time to check the true residual. */
  async step(residualNorm: number): Promise<boolean> {
    const residual = residualNorm / this.size;
    this.history.push(residual);
    if (residual < this.milestone.residual / 3) this.milestone = { residual, iteration: this.iterations };
    await this.job.tick(Math.max(0, Math.log(this.milestone.residual) / Math.log(this.target)));
    return this.reached(residualNorm) || this.exhausted;
  }
}

/** Solves A x = b in place from the guess in x, with the preconditioner M applied on the right. */
export type Iteration = (
  a: LinearMap,
  m: LinearMap,
  b: Float64Array,
  x: Float64Array,
  stopping: Stopping,
  job: Job,
) => Promise<Outcome>;
