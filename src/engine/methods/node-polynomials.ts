import { addScaled, scale } from '../linalg/vectors';
import { moment, type Operator } from './operators';
import { monomialCount, monomials } from './polynomials';

/** A linear functional on polynomials, by its value on the monomial with these powers. */
export type Functional = (powers: readonly number[]) => number;

export const functionalOf =
  (operator: Operator): Functional =>
  (powers) =>
    moment(operator, powers);

/** A polynomial that is smaller than this on a stencil of radius 1 is taken to vanish there. */
export const RANK_TOLERANCE = 1e-11;

export interface UnitStencil {
  /** x, y, z triples, with the centre at the origin and the farthest node at distance 1. */
  points: Float64Array;
  /** From the centre, in the same units. */
  distances: Float64Array;
  radius: number;
}

export function unitStencil(offsets: Float64Array): UnitStencil {
  const lengths = new Float64Array(offsets.length / 3).map((_, j) =>
    Math.sqrt(offsets[3 * j] ** 2 + offsets[3 * j + 1] ** 2 + offsets[3 * j + 2] ** 2),
  );
  const radius = Math.max(0, ...lengths) || 1;
  return { points: offsets.map((x) => x / radius), distances: lengths.map((r) => r / radius), radius };
}

/** A polynomial's values at the nodes, followed by the value of each functional. */
type Column = Float64Array;

/**
 * Polynomials that are orthonormal on a stencil's nodes, built one degree at a time. Weights are exact up
 * to a degree when their product with each such polynomial's values equals the operator applied to it.
 */
export class NodePolynomials {
  readonly columns: Column[] = [];
  /** The degree of each column, and the monomial that it brought in. */
  readonly degrees: number[] = [];
  readonly powers: number[][] = [];
  /** Per functional, the highest degree so far to which some weights are exact. */
  readonly exactTo: number[];
  readonly count: number;
  degree = -1;
  private readonly raw: Float64Array[] = [];

  constructor(
    private readonly points: Float64Array,
    private readonly dimension: number,
    private readonly functionals: readonly Functional[],
    private readonly tolerance = RANK_TOLERANCE,
  ) {
    this.count = points.length / 3;
    this.exactTo = functionals.map(() => -1);
  }

  /** The number of independent polynomials up to a degree that has been reached. */
  rank(degree: number): number {
    return this.degrees.findLastIndex((own) => own <= degree) + 1;
  }

  /** The weights of least 2-norm that are exact for one functional up to a degree. */
  leastWeights(functional: number, degree: number): Float64Array {
    const weights = new Float64Array(this.count);
    for (const column of this.columns.slice(0, this.rank(degree)))
      addScaled(weights, column[this.count + functional], column);
    return weights;
  }

  raiseTo(degree: number): this {
    while (this.degree < degree) this.raise();
    return this;
  }

  private product(a: Column, b: Column): number {
    let sum = 0;
    for (let j = 0; j < this.count; j++) sum += a[j] * b[j];
    return sum;
  }

  private project(column: Column, out: readonly Column[]): void {
    for (const known of out) addScaled(column, -this.product(known, column), known);
  }

  private nextMonomials(): { powers: number[]; column: Column }[] {
    const { count, dimension, degree, points, raw, functionals } = this;
    return monomials(dimension, degree)
      .slice(monomialCount(dimension, degree - 1))
      .map(({ powers, parent, axis }) => {
        const column = new Float64Array(count + functionals.length);
        for (let j = 0; j < count; j++) column[j] = degree === 0 ? 1 : raw[parent][j] * points[3 * j + axis];
        functionals.forEach((functional, k) => (column[count + k] = functional(powers)));
        raw.push(column.slice());
        return { powers, column };
      });
  }

  /** Gram–Schmidt, twice, taking the longest remaining monomial of the next degree each time. */
  private raise(): void {
    const { count, columns, exactTo, tolerance } = this;
    const degree = ++this.degree;
    const waiting = this.nextMonomials();
    for (const { column } of waiting) this.project(column, columns);
    while (waiting.length > 0 && columns.length < count) {
      const squares = waiting.map(({ column }) => this.product(column, column));
      const best = squares.indexOf(Math.max(...squares));
      if (!(squares[best] > count * tolerance ** 2)) break;
      const [{ powers, column }] = waiting.splice(best, 1);
      this.project(column, columns);
      scale(column, 1 / Math.sqrt(this.product(column, column)));
      columns.push(column);
      this.degrees.push(degree);
      this.powers.push(powers);
      for (const other of waiting) this.project(other.column, [column]);
    }
    // What is left vanishes on the nodes, so exact weights exist only if the functional gives it 0.
    exactTo.forEach((reached, k) => {
      if (reached < degree - 1) return;
      const size = Math.max(0, ...columns.map((column) => Math.abs(column[count + k])));
      if (waiting.every(({ column }) => Math.abs(column[count + k]) <= 1e-8 + 10 * tolerance * size))
        exactTo[k] = degree;
    });
  }
}

/** The polynomials up to a degree, if weights exist that make every operator exact for them. */
export function exactPolynomials(
  { points }: UnitStencil,
  dimension: number,
  operators: readonly Operator[],
  degree: number,
): NodePolynomials | undefined {
  const polynomials = new NodePolynomials(points, dimension, operators.map(functionalOf)).raiseTo(degree);
  return polynomials.exactTo.every((reached) => reached === degree) ? polynomials : undefined;
}
