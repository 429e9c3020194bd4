import { concat, range } from '../arrays';
import type { Job } from '../job';
import { prepareSolver, type LinearSolver, type SolverSettings } from '../linalg/linear-solver';
import { fastProduct, type LinearMap, type SparseMatrix } from '../linalg/sparse';
import { SystemBuilder, type Term } from '../linalg/system-builder';
import { norm, scale } from '../linalg/vectors';
import { imposeBoundary, type Layout } from '../problems/boundary/layout';
import type { Setting } from '../problems/problem';
import { seededRandom } from '../random';
import { constraintsOf, type Constrain } from './constraints';
import type { SemiDiscrete } from './schemes';
import type { Timed } from './timed';

/** y′ = A y + b for one or more fields, which share a layout and lie one after another in y. */
export interface LinearEquation {
  layout: Layout;
  /** For each field, the terms of its rate of change. */
  terms: Timed<Term[][]>;
  /** Sources in the rows of the PDE, and boundary values in the rest. */
  data: Timed<Float64Array>;
}

/** About how many steps of an implicit run share one matrix. */
const SHARING_STEPS = 300;
const POWER_ITERATIONS = 30;

/** A linear equation on the nodes, ready for explicit and implicit steps. */
export class LinearSystem implements SemiDiscrete {
  readonly size: number;
  private readonly block: number;
  /** The rows of the PDE, for each field. */
  private readonly rows: Int32Array[];
  /** There is never a source. */
  private readonly unforced: boolean;
  private readonly products = new WeakMap<SparseMatrix, LinearMap>();
  private constant: LinearMap | undefined;
  private factored: { shift: number; solver: LinearSolver } | undefined;

  private constructor(
    readonly equation: LinearEquation,
    private readonly constrainField: Constrain,
    private readonly settings: SolverSettings,
  ) {
    const { points, equations } = equation.layout;
    this.block = points.count;
    this.rows = equation.terms.at(0).map((_, field) => equations.map((i) => i + field * points.count));
    this.size = this.block * this.rows.length;
    const { data } = equation;
    this.unforced = !data.varies && this.rows.every((rows) => rows.every((i) => data.at(0)[i] === 0));
  }

  static async create({ stages, solver }: Setting, equation: LinearEquation): Promise<LinearSystem> {
    const { layout } = equation;
    const inputs = [layout.points, layout.equations, layout.condition];
    const constrain = await stages.cached('solve', 'constraints', inputs, (job) =>
      constraintsOf(layout, job),
    );
    return new LinearSystem(equation, constrain, solver);
  }

  private withTerms(builder: SystemBuilder, t: number): SystemBuilder {
    const { terms, layout } = this.equation;
    terms.at(t).forEach((sum, field) => builder.addRows(layout.equations, sum, this.rows[field]));
    return builder;
  }

  /** out = A y */
  private apply(t: number, y: Float64Array, out: Float64Array): void {
    const { terms, layout } = this.equation;
    if (!terms.varies) {
      this.constant ??= fastProduct(this.withTerms(new SystemBuilder(this.size), t).build());
      return this.constant(y, out);
    }
    out.fill(0);
    const { equations } = layout;
    terms.at(t).forEach((sum, field) => {
      for (const { operator, factor = 1, offset = 0 } of sum) {
        const values = y.subarray(offset, offset + this.block);
        const applied = operator ? this.product(operator, values) : values;
        const rows = this.rows[field];
        for (let k = 0; k < rows.length; k++)
          out[rows[k]] +=
            (typeof factor === 'number' ? factor : factor[equations[k]]) * applied[equations[k]];
      }
    });
  }

  private product(operator: SparseMatrix, values: Float64Array): Float64Array {
    const product = this.products.get(operator) ?? fastProduct(operator);
    this.products.set(operator, product);
    const out = new Float64Array(operator.rows);
    product(values.subarray(0, operator.columns), out);
    return out;
  }

  rate(t: number, y: Float64Array, out: Float64Array): void {
    this.apply(t, y, out);
    const data = this.equation.data.at(t);
    if (!this.unforced)
      for (const rows of this.rows) for (let k = 0; k < rows.length; k++) out[rows[k]] += data[rows[k]];
  }

  private constrainTo(data: Float64Array, y: Float64Array): void {
    for (let from = 0; from < this.size; from += this.block)
      this.constrainField(data.subarray(from, from + this.block), y.subarray(from, from + this.block));
  }

  constrain(t: number, y: Float64Array): void {
    this.constrainTo(this.equation.data.at(t), y);
  }

  /** A − shift in the rows of the PDE, and the boundary conditions in the rest. */
  shifted(t: number, shift: number): SparseMatrix {
    const { layout } = this.equation;
    const conditions = imposeBoundary(new SystemBuilder(this.block), layout).build();
    const all = range(this.block);
    const builder = this.withTerms(new SystemBuilder(this.size), t);
    this.rows.forEach((rows, field) => {
      const offset = field * this.block;
      builder.addRows(layout.equations, [{ factor: -shift, offset }], rows).addRows(
        all,
        [{ operator: conditions, offset }],
        all.map((i) => i + offset),
      );
    });
    return builder.build();
  }

  private prepare(t: number, shift: number, job: Job): Promise<LinearSolver> {
    const { terms, layout } = this.equation;
    const { dimension, positions } = layout.points;
    return prepareSolver(
      {
        matrix: this.shifted(t, shift),
        dimension,
        positions: this.rows.slice(1).reduce<Float64Array>((all) => concat(all, positions), positions),
      },
      { ...this.settings, rightSides: terms.varies ? 1 : SHARING_STEPS },
      job,
    );
  }

  async implicit(
    t: number,
    shift: number,
    right: Float64Array,
    guess: Float64Array,
    job: Job,
  ): ReturnType<SemiDiscrete['implicit']> {
    // Steps that differ by round-off share a matrix, and the difference is moved to the right side.
    if (!this.factored || this.equation.terms.varies || Math.abs(this.factored.shift / shift - 1) > 1e-9)
      this.factored = { shift, solver: await this.prepare(t, shift, job) };
    const slip = shift - this.factored.shift;
    const b = this.equation.data.at(t).slice();
    for (const rows of this.rows) for (const i of rows) b[i] = slip * guess[i] - b[i] - right[i];
    return this.factored.solver.solve(b, job, guess);
  }

  /** The size of the largest eigenvalue of A with the boundary conditions eliminated, by power iteration. */
  async spectralRadius(t: number, job: Job): Promise<number> {
    const random = seededRandom(1);
    const zero = new Float64Array(this.size);
    let [y, next] = [zero.map(() => random() - 0.5), zero.slice()];
    // The largest eigenvalues are often a complex pair, so the growth is averaged over the last iterations.
    const AVERAGED = 10;
    let logarithm = 0;
    for (let k = 0; k < POWER_ITERATIONS; k++) {
      this.constrainTo(zero, y);
      this.apply(t, y, next);
      const growth = norm(next);
      if (growth === 0) return 0;
      scale(next, 1 / growth);
      if (k >= POWER_ITERATIONS - AVERAGED) logarithm += Math.log(growth) / AVERAGED;
      [y, next] = [next, y];
      await job.tick();
    }
    return Math.exp(logarithm);
  }
}
