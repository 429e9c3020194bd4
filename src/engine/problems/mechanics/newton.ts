import { ComputationError } from '../../errors';
import { withoutProgress, type Job } from '../../job';
import { gmres } from '../../linalg/krylov';
import { prepareSolver, type LinearSolver, type SolverSettings } from '../../linalg/linear-solver';
import { multiply, type LinearMap, type SparseMatrix } from '../../linalg/sparse';
import { addScaled, norm } from '../../linalg/vectors';
import type { Body } from './body';
import type { MechanicsValues } from './definition';
import type { Jacobian } from './jacobian';
import { blankResponse, type Memory } from './material';

export interface Equilibrium extends Memory {
  u: Float64Array;
  stretch: Float64Array;
}

export interface Increment {
  before: Equilibrium;
  dt: number;
  /** The share of the stabilisation's stretch that does not creep away in the increment. */
  kept: number;
  /** The right side, and the norm that residuals are measured against. */
  b: Float64Array;
  size: number;
  guess: Float64Array;
}

/** What Newton takes over from the elastic body. */
export interface ElasticSystem {
  jacobian: Jacobian;
  settings: SolverSettings;
  solver: LinearSolver;
}

export interface Attempt {
  /** The relative residual before each iteration and after the last. */
  residuals: number[];
  /** Absent if it did not converge. */
  reached?: Equilibrium;
}

/** An earlier factorisation preconditions a new tangent for this many iterations, which cost about as much as factoring it. */
const REUSE = 12;
/** A step is cut back at most this often while it raises the residual. */
const CUTS = 3;
/** Newton has diverged when the residual is this many times its first value, or has found no new low in so many iterations. */
const [DIVERGED, PATIENCE] = [1e4, 6];

/** Newton's method for one increment of a body. */
export class Newton {
  private preconditioner: LinearMap;

  constructor(
    private readonly body: Body,
    private readonly elastic: ElasticSystem,
    private readonly values: Pick<MechanicsValues, 'newtonTolerance' | 'newtonIterations'>,
  ) {
    this.preconditioner = elastic.solver.approximate;
  }

  /** Undefined if the tangent is singular. */
  private async correction(
    matrix: SparseMatrix,
    r: Float64Array,
    tolerance: number,
    job: Job,
  ): Promise<Float64Array | undefined> {
    const x = new Float64Array(r.length);
    const product: LinearMap = (v, out) => out.set(multiply(matrix, v));
    const stopping = { tolerance, maxIterations: REUSE };
    if ((await gmres(REUSE)(product, this.preconditioner, r, x, stopping, job)).converged) return x;
    try {
      const placed = { matrix, positions: this.elastic.jacobian.positions, dimension: 2 };
      const solver = await prepareSolver(placed, { ...this.elastic.settings, tolerance }, job);
      const solved = await solver.solve(r, job);
      this.preconditioner = solver.approximate;
      return solved.x;
    } catch (error) {
      if (error instanceof ComputationError) return undefined;
      throw error;
    }
  }

  async solve({ before, dt, kept, b, size, guess }: Increment, whole: Job): Promise<Attempt> {
    const { body } = this;
    const { jacobian } = this.elastic;
    const { newtonTolerance, newtonIterations } = this.values;
    const job = withoutProgress(whole);
    const response = blankResponse(before.accumulated.length);
    const u = guess.slice();
    const [r, stretch] = [new Float64Array(b.length), new Float64Array(b.length)];
    const measure = (): number => {
      body.respond(u, dt, before, response);
      for (let k = 0; k < u.length; k++) stretch[k] = kept * (before.stretch[k] + u[k] - before.u[k]);
      r.set(b);
      addScaled(r, -1, body.leftSide(u, stretch, response.stress));
      return norm(r) / (size || 1);
    };
    const residuals = [measure()];
    for (let k = 0, best = 0; ; k++) {
      const residual = residuals[k];
      if (residual <= newtonTolerance) {
        const { stress, plastic, accumulated } = response;
        return { residuals, reached: { u, stretch, stress, plastic, accumulated } };
      }
      if (k === 1 || residual < residuals[best]) best = k;
      if (
        k === newtonIterations ||
        k - best >= PATIENCE ||
        !(residual < DIVERGED * Math.max(1, residuals[0]))
      )
        return { residuals };
      // Solving to the square of the residual keeps the convergence quadratic.
      const tolerance = Math.min(1e-3, Math.max(0.1 * residual, (0.01 * newtonTolerance) / residual));
      const step = await this.correction(jacobian.assemble(response.tangent, kept), r, tolerance, job);
      if (!step) return { residuals };
      addScaled(u, 1, step);
      let next = measure();
      for (let cut = 1; k > 0 && cut <= CUTS && !(next < residual); cut++) {
        addScaled(u, -(0.5 ** cut), step);
        next = measure();
      }
      residuals.push(next);
      await job.tick();
    }
  }
}
