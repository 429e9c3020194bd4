import { boundsOf, centerOf, minus, pointAt, times, type Vec3 } from '../geometry/vector';
import { DenseLu } from '../linalg/dense';
import { dot } from '../linalg/vectors';
import { blockMatrix, systemOf } from '../methods/local-matrix';
import { NodePolynomials, unitStencil } from '../methods/node-polynomials';
import { monomials, type Monomial } from '../methods/polynomials';
import type { OwnStencil } from '../methods/single-stencil';
import { radialFunctions } from './radial';

export function monomialsAt(list: readonly Monomial[], point: ArrayLike<number>): Float64Array {
  const values = new Float64Array(list.length);
  list.forEach(({ parent, axis }, i) => (values[i] = i === 0 ? 1 : values[parent] * point[axis]));
  return values;
}

/**
 * Kernel interpolation on a stencil's nodes, factored once. On a deficient set it leaves out the monomials
 * that the others repeat there, which picks one of the many interpolants. Points are offsets from the centre.
 */
export class Interpolation {
  /** Those that are left out. */
  readonly repeated: number[];
  private readonly kept: number[];
  private readonly list: Monomial[];
  private readonly lu: DenseLu;
  private readonly middle: Vec3;
  private readonly radius: number;
  private readonly points: Float64Array;
  private readonly epsilon2: number;
  private readonly radial: ReturnType<typeof radialFunctions>;

  constructor(own: OwnStencil) {
    const { basis } = own;
    this.middle = centerOf(boundsOf(own.offsets));
    const offsets = own.offsets.map((x, k) => x - this.middle[k % 3]);
    ({ points: this.points, radius: this.radius } = unitStencil(offsets));
    this.epsilon2 = (own.epsilon * this.radius || 1) ** 2;
    this.radial = radialFunctions(basis);
    this.list = monomials(basis.dimension, basis.degree);
    const independent = new NodePolynomials(this.points, basis.dimension, [])
      .raiseTo(basis.degree)
      .powers.map(String);
    const all = [...this.list.keys()];
    this.kept = all.filter((i) => independent.includes(String(this.list[i].powers)));
    this.repeated = all.filter((i) => !this.kept.includes(i));
    const system = systemOf({ ...own, name: 'value', offsets });
    const polynomials = this.kept.map((i) => system.polynomials[i]);
    this.lu = new DenseLu(blockMatrix({ ...system, polynomials }).map((row) => Float64Array.from(row)));
  }

  private unit(offset: Vec3): Vec3 {
    return times(minus(offset, this.middle), 1 / this.radius);
  }

  private squares(point: Vec3): Float64Array {
    const { points, epsilon2 } = this;
    const squares = new Float64Array(points.length / 3);
    for (let j = 0; j < squares.length; j++)
      for (let axis = 0; axis < 3; axis++) squares[j] += epsilon2 * (point[axis] - points[3 * j + axis]) ** 2;
    return squares;
  }

  private joined(kernels: Float64Array, polynomials: ArrayLike<number>): Float64Array {
    const row = new Float64Array(kernels.length + this.kept.length);
    row.set(kernels);
    this.kept.forEach((i, k) => (row[kernels.length + k] = polynomials[i]));
    return row;
  }

  /** The kernels and the polynomials at a point. Its product with `coefficients` is the interpolant there. */
  functionsAt(offset: Vec3): Float64Array {
    const point = this.unit(offset);
    return this.joined(this.radial(0, this.squares(point)), monomialsAt(this.list, point));
  }

  /** Their derivatives along a unit vector. */
  slopesAt(offset: Vec3, direction: Vec3): Float64Array {
    const point = this.unit(offset);
    const { points, list, epsilon2, radius } = this;
    const kernels = this.radial(1, this.squares(point));
    for (let j = 0; j < kernels.length; j++) {
      let along = 0;
      for (let axis = 0; axis < 3; axis++) along += direction[axis] * (point[axis] - points[3 * j + axis]);
      kernels[j] *= (epsilon2 * along) / radius;
    }
    const values = monomialsAt(list, point);
    const slopes = [0];
    for (const { parent, axis } of list.slice(1))
      slopes.push(slopes[parent] * point[axis] + (values[parent] * direction[axis]) / radius);
    return this.joined(kernels, slopes);
  }

  coefficients(data: Float64Array): Float64Array {
    return this.lu.solve([...data, ...this.kept.map(() => 0)]);
  }

  cardinalsAt(offset: Vec3): Float64Array {
    return this.lu.solve(this.functionsAt(offset)).subarray(0, this.points.length / 3);
  }

  /** A polynomial of the basis that is 0 at every node: a monomial that was left out, less its interpolant. */
  vanishing(): (offset: Vec3) => number {
    const monomial = (point: Vec3): number => monomialsAt(this.list, point)[this.repeated[0]];
    const data = new Float64Array(this.points.length / 3).map((_, j) => monomial(pointAt(this.points, j)));
    const coefficients = this.coefficients(data);
    return (offset) => monomial(this.unit(offset)) - dot(coefficients, this.functionsAt(offset));
  }
}
