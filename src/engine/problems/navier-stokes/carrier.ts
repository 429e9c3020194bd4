import { gather, range } from '../../arrays';
import { plainJob, type Job } from '../../job';
import { RefactoredLu } from './refactored-lu';
import { bicgstab } from '../../linalg/krylov';
import { reduceSystem } from '../../linalg/reduce';
import { transpose, type LinearMap, type SparseMatrix } from '../../linalg/sparse';
import { planLu } from '../../linalg/sparse-lu';
import { SystemBuilder, type Term } from '../../linalg/system-builder';
import { addScaled, maxAbs } from '../../linalg/vectors';
import type { Conditions } from '../boundary/conditions';
import { imposeBoundary, layoutOf, rightSide, type Layout } from '../boundary/layout';
import type { Setting } from '../problem';
import { nodalOperators, withRowsOf } from './nodal-operators';

/** The guess is extrapolated from two steps, so this share of its error is far below the error of the step. */
const TOLERANCE = 3e-3;
/** Past this many iterations, by dimension, complete factors are cheaper than going on. */
const MOST_ITERATIONS = { 2: 12, 3: 60 };

/** The implicit part of one step: mass·f + wind·∇f − diffusivity·Δf. */
export interface Coefficients {
  mass: number;
  /** Added to the mass, per node. */
  braking?: Float64Array;
  wind: readonly Float64Array[];
  diffusivity: number;
}

/** One field to solve for: the right side and the boundary data per node, and a guess per unknown. */
export interface Cargo {
  source: Float64Array;
  data: Float64Array;
  guess: Float64Array;
}

/** The entries of a matrix, in the places that they have in a wider pattern. */
function aligned(pattern: SparseMatrix, { rows, starts, indices, values }: SparseMatrix): Float64Array {
  const out = new Float64Array(pattern.values.length);
  const place = new Int32Array(pattern.columns);
  for (let i = 0; i < rows; i++) {
    for (let k = pattern.starts[i]; k < pattern.starts[i + 1]; k++) place[pattern.indices[k]] = k;
    for (let k = starts[i]; k < starts[i + 1]; k++) out[place[indices[k]]] += values[k];
  }
  return out;
}

/** Solves for fields that a flow carries and that diffuse. The matrix changes in every step, but its pattern stays. */
export class Carrier {
  private readonly matrix: SparseMatrix;
  private readonly constraints: Float64Array;
  private readonly diffusion: Float64Array;
  private readonly slopes: Float64Array[];
  private readonly diagonal: Int32Array;
  private readonly isEquation: Uint8Array;
  /** What each row was multiplied by, to have size 1. */
  private readonly scales: Float64Array;
  private readonly factors: RefactoredLu;
  /** Very long steps defeat ILU(0). The complete factors of one such step then precondition those that follow. */
  private complete: { mass: number; diffusivity: number; apply: LinearMap } | undefined;

  constructor(
    readonly layout: Layout,
    gradient: SparseMatrix[],
    readonly laplacian: SparseMatrix,
    damping: readonly Term[],
  ) {
    const { points, equations } = layout;
    const builder = (): SystemBuilder => new SystemBuilder(points.count);
    const diffusion = builder()
      .addRows(equations, [{ operator: laplacian }, ...damping])
      .build();
    const constraints = imposeBoundary(builder(), layout).build();
    const all = builder()
      .addRows(range(points.count), [{ operator: diffusion }, { operator: constraints }])
      .addRows(
        equations,
        gradient.map((operator) => ({ operator })),
      );
    // Transposing twice sorts the rows, which spares every factorisation that work.
    const matrix = (this.matrix = transpose(transpose(all.build())));
    this.constraints = aligned(matrix, constraints);
    this.diffusion = aligned(matrix, diffusion);
    this.slopes = gradient.map((operator) =>
      aligned(matrix, builder().addRows(equations, [{ operator }]).build()),
    );
    this.diagonal = range(points.count).map((i) => matrix.indices.indexOf(i, matrix.starts[i]));
    this.isEquation = new Uint8Array(points.count);
    for (const i of equations) this.isEquation[i] = 1;
    this.scales = new Float64Array(points.count);
    this.factors = new RefactoredLu(matrix);
  }

  private assemble({ mass, braking, wind, diffusivity }: Coefficients): void {
    const { constraints, diffusion, diagonal, isEquation, scales } = this;
    const { rows, starts, values } = this.matrix;
    const [[dx, dy, dz], [u, v]] = [this.slopes, wind];
    const w = wind.at(2);
    for (let i = 0; i < rows; i++) {
      const from = starts[i];
      const to = starts[i + 1];
      if (isEquation[i]) {
        const a = u[i];
        const b = v[i];
        for (let k = from; k < to; k++) values[k] = a * dx[k] + b * dy[k] - diffusivity * diffusion[k];
        if (w) for (let k = from; k < to; k++) values[k] += w[i] * dz[k];
        values[diagonal[i]] += mass + (braking ? braking[i] : 0);
      } else for (let k = from; k < to; k++) values[k] = constraints[k];
      // The diagonal is nearly always the largest, so that the test is easy to predict.
      let largest = Math.abs(values[diagonal[i]]);
      for (let k = from; k < to; k++) if (Math.abs(values[k]) > largest) largest = Math.abs(values[k]);
      const scale = (scales[i] = 1 / (largest || 1));
      for (let k = from; k < to; k++) values[k] *= scale;
    }
  }

  private async factorCompletely(): Promise<LinearMap> {
    const system = reduceSystem({ ...this.layout.points, matrix: this.matrix });
    const inverse = await (await planLu(system, plainJob())).factor(plainJob());
    const { free } = system;
    const unknowns = new Float64Array(free.length);
    return (b, x) => {
      inverse(system.reduce(b, x), unknowns);
      for (let k = 0; k < free.length; k++) x[free[k]] = unknowns[k];
    };
  }

  /**
   * The fields, which share the coefficients, and the iterations that they took. Nothing interrupts the work once
   * it has begun, since every run on these nodes assembles into the same memory.
   */
  async carry(
    coefficients: Coefficients,
    cargoes: readonly Cargo[],
    job: Job,
  ): Promise<{ fields: Float64Array[]; iterations: number }> {
    await job.tick();
    this.assemble(coefficients);
    const { layout, scales, factors } = this;
    const { mass, diffusivity } = coefficients;
    const { complete } = this;
    if (complete && (complete.diffusivity !== diffusivity || Math.abs(complete.mass / mass - 1) > 0.2))
      this.complete = undefined;
    factors.update(!this.complete);
    const stopping = { tolerance: TOLERANCE, maxIterations: MOST_ITERATIONS[layout.points.dimension] };
    const fields: Float64Array[] = [];
    let iterations = 0;
    for (const { source, data, guess } of cargoes) {
      const b = rightSide(layout, gather(source, layout.equations), data);
      const change = new Float64Array(b.length);
      factors.product(guess, change);
      for (let i = 0; i < b.length; i++) b[i] = b[i] * scales[i] - change[i];
      change.fill(0);
      const precondition = this.complete?.apply ?? factors.apply;
      const outcome = await bicgstab(factors.product, precondition, b, change, stopping, plainJob());
      if (!outcome.converged && Number.isFinite(maxAbs(b))) {
        this.complete = { mass, diffusivity, apply: await this.factorCompletely() };
        this.complete.apply(b, change);
      }
      iterations += outcome.iterations;
      addScaled(change, 1, guess);
      fields.push(change);
    }
    return { fields, iterations };
  }
}

/**
 * Only the Laplacian sees the ghosts, and `damping` is added to it. The gradient is one-sided at the boundary, which
 * at an outlet is upwind: a central one would leave the nodes there unfed by the flow.
 */
export async function carrierOf(
  setting: Setting,
  conditions: Conditions,
  name: string,
  damping: readonly Term[] = [],
): Promise<Carrier> {
  const layout = await layoutOf(setting, conditions, name);
  const { gradient, laplacian: widened } = await nodalOperators(setting);
  const [laplacian] = await layout.operators(['laplacian']);
  return setting.stages.cached(
    'solve',
    `${name} carrier`,
    [laplacian, gradient, layout.condition, damping],
    () => new Carrier(layout, gradient, withRowsOf(laplacian, widened), damping),
  );
}
