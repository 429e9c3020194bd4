import { EigenvalueDecomposition, Matrix } from 'ml-matrix';

/** He₀/√0!, He₁/√1!, … at a point, into `out`. They are orthonormal under the standard normal distribution. */
export function hermite(xi: number, out: Float64Array): Float64Array {
  out[0] = 1;
  if (out.length > 1) out[1] = xi;
  for (let j = 1; j + 1 < out.length; j++)
    out[j + 1] = (xi * out[j] - Math.sqrt(j) * out[j - 1]) / Math.sqrt(j + 1);
  return out;
}

export interface Rule {
  /** The roots of He_(q+1), rising. */
  roots: number[];
  /** They add up to 1. */
  weights: number[];
  /** The polynomials up to degree q, at each root. */
  values: Float64Array[];
}

/** The Gauss rule for an expansion of degree q. Its roots are the eigenvalues of the recurrence's matrix. */
export function gaussHermite(degree: number): Rule {
  const size = degree + 1;
  const recurrence = Matrix.zeros(size, size);
  for (let j = 1; j < size; j++) recurrence.set(j, j - 1, Math.sqrt(j)).set(j - 1, j, Math.sqrt(j));
  const found = new EigenvalueDecomposition(recurrence).realEigenvalues.toSorted((a, b) => a - b);
  // Exact symmetry puts the middle root at 0, which is the nominal scene.
  const roots = found.map((root, j) => (root - found[degree - j]) / 2);
  const values = roots.map((root) => hermite(root, new Float64Array(size)));
  return { roots, values, weights: values.map((at) => 1 / (size * at[degree] ** 2)) };
}
