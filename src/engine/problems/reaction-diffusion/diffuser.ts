import type { Job } from '../../job';
import { norm } from '../../linalg/vectors';
import type { LinearSystem } from '../../time/linear-system';

/** The iteration stops once its next correction is this share of its first, or of the solution. */
const TOLERANCE = { ofFirst: 2e-3, ofSolution: 1e-12 };
/** Beyond this condition number, a factorisation is quicker than iterating. */
const MOST_CONDITION = 100;
const MOST_ITERATIONS = 80;
/** Power iteration approaches the spectral radius from below. */
const MARGIN = 1.15;

/** Gives a correction its next direction, and returns the squared size of the residual. */
function redirect(
  direction: Float64Array,
  [keep, take, shift]: readonly [number, number, number],
  rows: Int32Array,
  [x, right, rate]: readonly Float64Array[],
): number {
  let squares = 0;
  for (let k = 0; k < rows.length; k++) {
    const i = rows[k];
    const residual = right[i] - shift * x[i] + rate[i];
    squares += residual * residual;
    x[i] += direction[i] = keep * direction[i] + take * residual;
  }
  return squares;
}

/**
 * The implicit part of a step for one species. Reactions keep the steps short, which makes its matrix close to a
 * multiple of the identity. A few Chebyshev iterations then solve it, with no setup to repeat when the step or a
 * parameter changes. Stiffer steps go to the scene's solver.
 */
export class Diffuser {
  private readonly rate: Float64Array;
  private readonly direction: Float64Array;

  /** `radius` is that of the system's spectrum. With `iterates` false, the scene's solver takes every step. */
  constructor(
    readonly system: LinearSystem,
    private readonly radius: number,
    private iterates: boolean,
  ) {
    this.rate = new Float64Array(system.size);
    this.direction = new Float64Array(system.size);
  }

  /** Solves shift·x − DΔx = right, with the boundary conditions at time t. */
  async solve(
    ...[t, shift, right, guess, job]: [number, number, Float64Array, Float64Array, Job]
  ): ReturnType<LinearSystem['implicit']> {
    if (this.iterates && MARGIN * this.radius < MOST_CONDITION * shift) {
      const x = guess.slice();
      if (this.iterate(t, shift, right, x)) return { x };
      this.iterates = false;
    }
    return this.system.implicit(t, shift, right, guess, job);
  }

  /** Chebyshev's iteration for a spectrum between shift and shift + radius (Saad 2003, algorithm 12.1). */
  private iterate(t: number, shift: number, right: Float64Array, x: Float64Array): boolean {
    const { system, rate, direction } = this;
    const half = (MARGIN * this.radius) / 2;
    const middle = shift + half;
    const contraction = half / (middle + Math.sqrt(shift * (shift + 2 * half)));
    let [rho, goal] = [half / middle, (TOLERANCE.ofSolution * shift * norm(x)) ** 2];
    system.constrain(t, x);
    direction.fill(0);
    for (let k = 0; k < MOST_ITERATIONS; k++) {
      system.rate(t, x, rate);
      const next = k === 0 ? rho : half / (2 * middle - half * rho);
      const factors =
        k === 0 ? ([0, 1 / middle, shift] as const) : ([next * rho, (2 * next) / half, shift] as const);
      const squares = redirect(direction, factors, system.equation.layout.equations, [x, right, rate]);
      system.constrain(t, x);
      rho = next;
      if (k === 0) goal = Math.max(goal, TOLERANCE.ofFirst ** 2 * squares);
      // The correction that was just made has cut this residual once more.
      if (!(squares * Math.min(1, 2 * contraction) ** 2 > goal)) return true;
    }
    return false;
  }
}
