import { kernelOf, type Basis } from '../methods/basis';
import { radialRecord } from '../methods/kernels/kernel';
import { kernelTerms, moment, readOperator, type Operator } from '../methods/operators';
import { monomials } from '../methods/polynomials';
import { Workspace, type Address } from './workspace';

interface Kernels {
  prepareStencils(list: Address): void;
  assembleStencil(offsets: Address, n: number, epsilon: number): number;
  solveStencils(
    offsets: Address,
    starts: Address,
    epsilons: Address,
    count: number,
    weights: Address,
    conditions: Address,
    indefinite: number,
  ): void;
}

/** Stencils as offsets from their centres. Stencil s has the nodes `starts[s]` to `starts[s + 1]`. */
export interface StencilBatch {
  /** x, y, z triples. */
  offsets: Float64Array;
  starts: Int32Array;
  epsilons: Float64Array;
  /** Where to put the weights, if not in a new array. */
  weights?: Float64Array;
}

/** [K P; Pᵀ 0][w; c] = [a; b] on the stencil scaled to radius 1. True weights are w / radius^order. */
export interface LocalSystem {
  radius: number;
  /** The rows of K. */
  kernel: Float64Array[];
  /** The columns of P. */
  polynomials: Float64Array[];
  sides: { a: Float64Array; b: Float64Array; order: number }[];
}

/** Rows of zeros that end each column of the table, which assembly/nullspace.ts describes. */
const PADDING = 3;

/** The SIMD local solver, set up for one basis and one list of operators. */
export class StencilKernel {
  private readonly operators: Operator[];
  private readonly moments: Float64Array[];
  private readonly table: Address;
  private readonly base: Address;

  /** It takes over the workspace. `capacity` is the largest stencil that it will get. */
  constructor(
    basis: Basis,
    names: readonly string[],
    capacity: number,
    private readonly space = new Workspace<Kernels>(),
  ) {
    const { dimension, degree, values } = basis;
    const operators = (this.operators = names.map((name) => readOperator(name, dimension)));
    const polynomials = monomials(dimension, degree);
    this.moments = operators.map((operator) =>
      Float64Array.from(polynomials, ({ powers }) => moment(operator, powers)),
    );
    // A term's row: operator, n, coefficient, powers of x, y, z and r². The offsets are −v, hence the sign.
    const terms = operators.flatMap((operator, index) =>
      kernelTerms(operator, dimension).map(({ coefficient, powers, squares, n }) => [
        index,
        n,
        coefficient * (-1) ** operator.order,
        ...powers,
        squares,
      ]),
    );
    const radials = Array.from({ length: 1 + Math.max(0, ...terms.map((term) => term[1])) }, (_, n) =>
      radialRecord(kernelOf(basis).radial(values, n)),
    );

    space.reset();
    const pairs = (count: number): Address => space.allocate(16 * count);
    const column = capacity + names.length + PADDING;
    this.table = pairs(column * (polynomials.length + capacity));
    const list = [
      [
        space.put(Int32Array.from(polynomials.flatMap(({ parent, axis }) => [parent, axis]))),
        polynomials.length,
      ],
      [space.put(Int32Array.from(radials, (record) => space.put(record))), radials.length],
      [space.put(Float64Array.from(terms.flat())), terms.length],
      [space.put(Float64Array.from(this.moments.flatMap((row) => [...row])))],
      [space.put(Int32Array.from(operators, ({ order }) => order)), names.length],
      [pairs((capacity * capacity) / 2 + 1), this.table, pairs(capacity * names.length)],
      [column * polynomials.length, 4 * capacity, capacity, polynomials.length + capacity, capacity].map(
        pairs,
      ),
    ];
    space.kernels.prepareStencils(space.put(Int32Array.from(list.flat())));
    this.base = space.top;
  }

  /**
   * The weights of each operator in turn, and a condition estimate per stencil: NaN where this path fails.
   * With `indefinite`, it goes on through the negative pivots that round-off gives a flat kernel.
   */
  solve(
    { offsets, starts, epsilons, weights: room }: StencilBatch,
    indefinite = false,
  ): { weights: Float64Array; conditions: Float64Array } {
    const { space } = this;
    space.top = this.base;
    const count = epsilons.length;
    const size = starts[count] * this.operators.length;
    const [weights, conditions] = [space.allocate(8 * size), space.allocate(8 * count)];
    space.kernels.solveStencils(
      space.put(offsets),
      space.put(starts),
      space.put(epsilons),
      count,
      weights,
      conditions,
      Number(indefinite),
    );
    const found = room ?? new Float64Array(size);
    found.set(space.f64(weights, size));
    return { weights: found, conditions: space.f64(conditions, count).slice() };
  }

  /** The very system that `solve` works on, for one stencil. */
  assemble(offsets: Float64Array, epsilon: number): LocalSystem {
    const { space, table } = this;
    space.top = this.base;
    const n = offsets.length / 3;
    const radius = space.kernels.assembleStencil(space.put(offsets), n, epsilon);
    const memory = space.f64(0, this.base >>> 3);
    const [m, stride] = [this.moments[0].length, n + this.operators.length + PADDING];
    const entry = (row: number, column: number): number => memory[table / 8 + 2 * (column * stride + row)];
    const vector = (at: (i: number) => number): Float64Array => new Float64Array(n).map((_, i) => at(i));
    return {
      radius,
      kernel: Array.from({ length: n }, (_, i) => vector((j) => entry(Math.max(i, j), m + Math.min(i, j)))),
      polynomials: Array.from({ length: m }, (_, j) => vector((i) => entry(i, j))),
      sides: this.operators.map(({ order }, k) => ({
        a: vector((i) => entry(n + k, m + i)),
        b: this.moments[k],
        order,
      })),
    };
  }
}

export const stencilWorkspace = (): Workspace<Kernels> => new Workspace<Kernels>();
