import { kernelOf, type Basis } from '../basis';
import { kernelTerms, moment, type Operator } from '../operators';
import { exactRadial } from './exact-radial';
import { bitLength, FixedLu, FixedPoint } from './fixed-point';

export interface ExtendedStencil {
  basis: Basis;
  /** From the centre, as x, y, z triples. They are taken as exact. */
  offsets: Float64Array;
  /** The unit of length, which should be about the stencil's radius. */
  radius: number;
  /** ε in that unit; 0 for a kernel without one. */
  epsilon: number;
  /** The monomials to be exact for. They must be independent on the nodes. */
  powers: readonly (readonly number[])[];
}

/** The block system of one stencil in extended precision, with its radius as the unit of length. */
export class ExtendedSystem {
  readonly real: FixedPoint;
  /** The rows of K. */
  readonly kernel: bigint[][];
  readonly lu: FixedLu;
  private readonly points: bigint[][];
  private readonly epsilon2: bigint;

  constructor(
    private readonly stencil: ExtendedStencil,
    bits: number,
  ) {
    const { basis, offsets, radius, epsilon, powers } = stencil;
    const real = (this.real = new FixedPoint(bits));
    const points = (this.points = Array.from({ length: offsets.length / 3 }, (_, i) =>
      [0, 1, 2].map((axis) => real.over(real.from(offsets[3 * i + axis]), real.from(radius))),
    ));
    this.epsilon2 = real.power(real.from(epsilon || 1), 2);
    const phi = exactRadial(real, kernelOf(basis).radial(basis.values, 0));
    const kernel = (this.kernel = points.map((): bigint[] => []));
    points.forEach((point, i) => {
      for (let j = 0; j <= i; j++) {
        const gap = point.map((x, axis) => x - points[j][axis]);
        kernel[i][j] = kernel[j][i] = phi(real.times(this.epsilon2, real.dot(gap, gap)));
      }
    });
    const columns = powers.map((monomial) => points.map((point) => this.monomial(point, monomial)));
    this.lu = new FixedLu(real, [
      ...kernel.map((row, i) => [...row, ...columns.map((column) => column[i])]),
      ...columns.map((column) => [...column, ...columns.map(() => 0n)]),
    ]);
  }

  /** How many bits the solve cancels. */
  get lostBits(): number {
    return this.real.bits - bitLength(this.lu.leastPivot);
  }

  private monomial(point: readonly bigint[], powers: readonly number[]): bigint {
    const { real } = this;
    return point.reduce((value, x, axis) => real.times(value, real.power(x, powers[axis])), real.one);
  }

  /** The operator, at the centre, applied to the kernels at these points. */
  kernelSide(operator: Operator, points = this.points): bigint[] {
    const { real, epsilon2 } = this;
    const { basis } = this.stencil;
    const side = points.map(() => 0n);
    for (const { coefficient, powers, squares, n } of kernelTerms(operator, basis.dimension)) {
      const radial = exactRadial(real, kernelOf(basis).radial(basis.values, n));
      const factor = BigInt(coefficient * (-1) ** operator.order) * real.power(epsilon2, n);
      points.forEach((point, i) => {
        const square = real.dot(point, point);
        const front = real.times(this.monomial(point, powers), real.power(square, squares));
        side[i] += real.times(real.times(factor, front), radial(real.times(epsilon2, square)));
      });
    }
    return side;
  }

  weights(operator: Operator): bigint[] {
    const moments = this.stencil.powers.map((powers) => this.real.from(moment(operator, powers)));
    return this.lu.solve([...this.kernelSide(operator), ...moments]).slice(0, this.points.length);
  }
}

const MOST_BITS = 8192;

/** The system with `spare` bits beyond those that its solve cancels, or nothing if it is singular. */
export function extendedSystem(stencil: ExtendedStencil, spare = 96): ExtendedSystem | undefined {
  const { basis, offsets, epsilon } = stencil;
  // A flat kernel cancels about ε^2d, where d is the degree of polynomial interpolation on as many nodes.
  const degree = ([1, 2, 6][basis.dimension - 1] * (offsets.length / 3)) ** (1 / basis.dimension);
  const smoothness = Math.min(2 * degree, kernelOf(basis).order(basis.values) + 1);
  const expected = smoothness * Math.max(1, 2 - Math.log2(epsilon || 1));
  for (let bits = 64 * Math.ceil((expected + spare) / 64); bits <= MOST_BITS; bits *= 2) {
    const system = new ExtendedSystem(stencil, bits);
    if (system.lostBits + spare <= bits) return system;
  }
  return undefined;
}
