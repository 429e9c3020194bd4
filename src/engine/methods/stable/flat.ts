import { squaredGap } from '../../geometry/vector';
import { addScaled, dot, norm } from '../../linalg/vectors';
import { kernelOf, type Basis } from '../basis';
import type { NodePolynomials, UnitStencil } from '../node-polynomials';
import { kernelTerms, type Operator } from '../operators';
import { remaindersOf, type Remainders } from './remainders';

// A change of basis in the spirit of RBF-QR and RBF-GA. Write the weights in polynomials qᵢ that are
// orthonormal on the nodes. One of degree dᵢ annihilates all lower degrees, so in qᵢᵀKqⱼ the terms r²ᵏ of
// the kernel's series with 2k < dᵢ + dⱼ contribute exactly nothing. They are what cancels in a flat kernel,
// and here they are never formed. What is left is a graded matrix, which LDLᵀ solves to relative accuracy.

export interface FlatResult {
  /** Per operator, on the unit stencil. */
  weights: Float64Array[];
  /** An estimate of their relative error, in units of round-off. */
  loss: number;
}

/** A pivot is meaningless once its round-off is amplified this much. */
const LOST_PIVOT = 1e14;

/** The product with a symmetric matrix, given by its lower triangle. */
function multiplyPacked(matrix: Float64Array, x: Float64Array, n: number): Float64Array {
  const y = new Float64Array(n);
  for (let i = 0, at = 0; i < n; i++) {
    const xi = x[i];
    let sum = 0;
    for (let j = 0; j < i; j++, at++) {
      sum += matrix[at] * x[j];
      y[j] += matrix[at] * xi;
    }
    y[i] = sum + matrix[at++] * xi;
  }
  return y;
}

/** Replaces the rows of a lower triangle by L, with D on the diagonal. */
function factorSymmetric(rows: Float64Array[]): void {
  rows.forEach((row, i) => {
    for (let j = 0; j < i; j++) for (let k = 0; k < j; k++) row[j] -= row[k] * rows[j][k];
    for (let j = 0; j < i; j++) {
      const factor = row[j] / rows[j][j];
      row[i] -= factor * row[j];
      row[j] = factor;
    }
  });
}

function solveSymmetric(rows: Float64Array[], b: Float64Array): Float64Array {
  const x = b.slice();
  for (let i = 0; i < x.length; i++) for (let j = 0; j < i; j++) x[i] -= rows[i][j] * x[j];
  for (let i = 0; i < x.length; i++) x[i] /= rows[i][i];
  for (let i = x.length - 1; i > 0; i--) for (let j = 0; j < i; j++) x[j] -= rows[i][j] * x[i];
  return x;
}

/** The operator applied to each remainder of the kernel, at the centre. */
function sideRemainders(
  basis: Basis,
  operator: Operator,
  { points, distances }: UnitStencil,
  epsilon: number,
  highest: number,
): Remainders {
  const squares = distances.map((r) => (epsilon * r) ** 2);
  const values = Array.from({ length: highest + 1 }, () => new Float64Array(squares.length));
  const noise = new Float64Array(highest + 1);
  for (const { coefficient, powers, squares: j, n } of kernelTerms(operator, basis.dimension)) {
    const derived = remaindersOf(kernelOf(basis).radial(basis.values, n), squares, highest);
    const size = coefficient * epsilon ** (2 * n);
    const factors = distances.map((r, i) =>
      powers.reduce((value, power, axis) => value * (-points[3 * i + axis]) ** power, size * r ** (2 * j)),
    );
    values.forEach((side, k) => {
      // Each s⁻¹ d/ds takes one term off the front of the series.
      const level = Math.max(0, k - n);
      for (let i = 0; i < side.length; i++) side[i] += factors[i] * derived.values[level][i];
      noise[k] += Math.abs(size) * derived.noise[level];
    });
  }
  return { values, noise };
}

/** For an analytic kernel. `polynomials` has the operators as its functionals, and `epsilon` is for radius 1. */
export function solveFlat(
  basis: Basis,
  operators: readonly Operator[],
  stencil: UnitStencil,
  polynomials: NodePolynomials,
  epsilon: number,
): FlatResult {
  const { count: n, columns, degrees, exactTo } = polynomials;
  while (columns.length < n) {
    const before = columns.length;
    // A degree that adds nothing means that nodes all but coincide.
    if (polynomials.raiseTo(polynomials.degree + 1).columns.length === before)
      return { weights: [], loss: Infinity };
  }
  const highest = polynomials.degree + 1;
  const squares = new Float64Array((n * (n + 1)) / 2);
  for (let i = 0, at = 0; i < n; i++)
    for (let j = 0; j <= i; j++)
      squares[at++] = epsilon ** 2 * squaredGap(stencil.points, i, stencil.points, j);
  const kernel = remaindersOf(kernelOf(basis).radial(basis.values, 0), squares, highest);
  // Where the kernel is not flat the later remainders grow, and an earlier one serves better.
  const quietest = [0];
  for (let k = 1; k <= highest; k++)
    quietest.push(kernel.noise[k] < kernel.noise[quietest[k - 1]] ? k : quietest[k - 1]);
  const level = (first: number, second: number): number => quietest[(first + second + 1) >> 1];

  const fixed = polynomials.rank(basis.degree);
  const [free, freeDegrees] = [columns.slice(fixed), degrees.slice(fixed)];
  /** qᵢᵀ(side − Kx) for i from `from` on, where the functional in brackets annihilates degrees below `degree`. */
  const residuals = (x: Float64Array, degree: number, from: number, side?: Remainders): Float64Array => {
    const images: Float64Array[] = [];
    const out = new Float64Array(free.length);
    for (let i = from; i < free.length; i++) {
      const k = level(degree, freeDegrees[i]);
      images[k] ??= multiplyPacked(kernel.values[k], x, n);
      out[i] = (side ? dot(side.values[k], free[i]) : 0) - dot(images[k], free[i]);
    }
    return out;
  };
  const rows = free.map((_, i) => new Float64Array(i + 1));
  free.forEach((column, j) => {
    const entries = residuals(column, freeDegrees[j], j);
    for (let i = j; i < free.length; i++) rows[i][j] = -entries[i];
  });
  factorSymmetric(rows);
  if (freeDegrees.some((own, i) => !(kernel.noise[level(own, own)] < LOST_PIVOT * Math.abs(rows[i][i]))))
    return { weights: [], loss: Infinity };

  let loss = 1;
  const weights = operators.map((operator, index) => {
    // Starting from the polynomial formula of highest degree leaves only a small correction to solve for.
    const w = polynomials.leastWeights(index, exactTo[index]);
    const [start, missed] = [norm(w), exactTo[index] + 1];
    const side = sideRemainders(basis, operator, stencil, epsilon, highest);
    const u = solveSymmetric(rows, residuals(w, missed, 0, side));
    free.forEach((column, i) => addScaled(w, u[i], column));

    const noise = u.map((_, i) => {
      const k = level(missed, freeDegrees[i]);
      let sum = side.noise[k] + kernel.noise[k] * start;
      for (let j = 0; j < u.length; j++)
        sum += kernel.noise[level(freeDegrees[i], freeDegrees[j])] * Math.abs(u[j]);
      return sum * Math.sin(1 + i * i);
    });
    const error =
      start + norm(solveSymmetric(rows, noise)) + norm(noise.map((value, i) => value / rows[i][i]));
    loss = Math.max(loss, error / (norm(w) || 1));
    return w;
  });
  return { weights, loss: Number.isNaN(loss) ? Infinity : loss };
}
