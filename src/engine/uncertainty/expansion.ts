import { dot } from '../linalg/vectors';
import { combinations } from '../studies/study';
import { gaussHermite, hermite, type Rule } from './hermite';

export interface Moments<T = number> {
  mean: T;
  deviation: T;
}

/** The tensor grid of Gauss-Hermite points, with the last variable changing fastest (Zamolo and Parussini 2020, eq. 9). */
export class Grid {
  readonly rules: Rule[];
  /** The root that each point takes in each variable, and equally the degrees of each term. */
  readonly indices: number[][];
  readonly points: number[][];
  readonly weights: number[];

  constructor(readonly degrees: readonly number[]) {
    const rules = (this.rules = degrees.map(gaussHermite));
    this.indices = combinations(rules.map(({ roots }) => [...roots.keys()]));
    this.points = this.indices.map((index) => index.map((j, k) => rules[k].roots[j]));
    this.weights = this.indices.map((index) => index.reduce((w, j, k) => w * rules[k].weights[j], 1));
  }

  /** The mean and the standard deviation of each entry, given one array per point. */
  moments(samples: readonly ArrayLike<number>[]): Moments<Float64Array> {
    // Differences from one sample keep the digits of a small deviation, and make that of a constant exactly 0.
    const [first] = samples;
    const [offset, variance] = [new Float64Array(first.length), new Float64Array(first.length)];
    this.weights.forEach((weight, j) => {
      const values = samples[j];
      for (let i = 0; i < offset.length; i++) offset[i] += weight * (values[i] - first[i]);
    });
    this.weights.forEach((weight, j) => {
      const values = samples[j];
      for (let i = 0; i < offset.length; i++) variance[i] += weight * (values[i] - first[i] - offset[i]) ** 2;
    });
    return { mean: offset.map((value, i) => first[i] + value), deviation: variance.map(Math.sqrt) };
  }

  /** The expansion of each entry at any ξ, as the polynomial through the samples. */
  interpolate(samples: readonly ArrayLike<number>[], xi: readonly number[]): Float64Array {
    const cardinals = this.rules.map(({ values, weights }, k) => {
      const here = hermite(xi[k], new Float64Array(values.length));
      return values.map((there, j) => weights[j] * dot(here, there));
    });
    const out = new Float64Array(samples[0].length);
    this.indices.forEach((index, j) => {
      const [values, share] = [samples[j], index.reduce((product, i, k) => product * cardinals[k][i], 1)];
      for (let i = 0; i < out.length; i++) out[i] += share * values[i];
    });
    return out;
  }
}

/** One output as a sum of products of Hermite polynomials (eq. 6), from its values on a grid. */
export class Expansion implements Moments {
  /** Of the orthonormal polynomials, in the order of the grid's indices. */
  readonly coefficients: Float64Array;
  readonly mean: number;
  readonly deviation: number;
  private readonly partial: Float64Array;
  private readonly polynomials: Float64Array[];

  constructor(
    readonly grid: Grid,
    values: readonly number[],
  ) {
    let terms = Float64Array.from(values, (value) => value - values[0]);
    let stride = terms.length;
    // The quadrature is applied along one variable at a time.
    for (const { weights, values: at } of grid.rules) {
      const [source, size] = [terms, weights.length];
      const step = (stride /= size);
      terms = source.map((_, entry) => {
        const i = Math.floor(entry / step) % size;
        return weights.reduce(
          (sum, weight, j) => sum + weight * at[j][i] * source[entry + (j - i) * step],
          0,
        );
      });
    }
    this.coefficients = terms;
    this.mean = terms[0] += values[0];
    this.deviation = Math.sqrt(this.varianceOf(() => true));
    this.partial = new Float64Array(terms.length);
    this.polynomials = grid.degrees.map((degree) => new Float64Array(degree + 1));
  }

  /** The sum in eq. 8, over the terms whose degrees pass a test. */
  private varianceOf(test: (degrees: readonly number[]) => boolean): number {
    const { indices } = this.grid;
    return this.coefficients.reduce(
      (sum, c, term) => (term > 0 && test(indices[term]) ? sum + c * c : sum),
      0,
    );
  }

  private shareOf(test: (degrees: readonly number[]) => boolean): number {
    return this.deviation > 0 ? this.varianceOf(test) / this.deviation ** 2 : 0;
  }

  /** The share of the variance that each variable causes alone (Sobol' indices), and that of several together. */
  split(): { shares: number[]; interactions: number } {
    return {
      shares: this.grid.degrees.map((_, k) =>
        this.shareOf((index) => index.every((i, at) => at === k || i === 0)),
      ),
      interactions: this.shareOf((index) => index.filter((i) => i > 0).length > 1),
    };
  }

  /** The share of the variance in the highest degree of any variable, if that is not 1. It is small once converged. */
  tail(): number {
    return this.shareOf((index) => index.some((i, k) => i > 1 && i === this.grid.degrees[k]));
  }

  at(xi: ArrayLike<number>): number {
    const { partial, polynomials } = this;
    let source = this.coefficients;
    for (let k = polynomials.length - 1, count = source.length; k >= 0; k--, source = partial) {
      const here = hermite(xi[k], polynomials[k]);
      count /= here.length;
      for (let entry = 0; entry < count; entry++) {
        let sum = 0;
        for (let i = 0; i < here.length; i++) sum += here[i] * source[entry * here.length + i];
        partial[entry] = sum;
      }
    }
    return source[0];
  }
}
