import { CholeskyDecomposition, EigenvalueDecomposition, inverse, Matrix } from 'ml-matrix';
import { centerOf, type Bounds } from '../../geometry/vector';
import type { Eigenpair } from '../../linalg/eigen';
import { addScaled, dot } from '../../linalg/vectors';
import type { NodeSet } from '../../nodes/node-set';

/** Eigenvalues that differ by less than this share are one, split only by the nodes. */
const SAME = 3e-4;

/** The mixes of some vectors that make the mean of a function stationary, from its least mean to its greatest. */
function sortedBy(values: Float64Array, weights: Float64Array, vectors: Float64Array[]): Float64Array[] {
  const moments = (factor: (i: number) => number): Matrix => {
    const weighted = vectors.map((vector) => vector.map((value, i) => value * weights[i] * factor(i)));
    const products = new Matrix(weighted.map((a) => vectors.map((b) => dot(a, b))));
    return Matrix.add(products, products.transpose());
  };
  const gram = new CholeskyDecomposition(moments(() => 1));
  if (!gram.isPositiveDefinite()) return vectors;
  const back = inverse(gram.lowerTriangularMatrix);
  const reduced = back.mmul(moments((i) => values[i])).mmul(back.transpose());
  const mixes = back
    .transpose()
    .mmul(new EigenvalueDecomposition(reduced, { assumeSymmetric: true }).eigenvectorMatrix);
  return vectors.map((_, k) => {
    const mixed = new Float64Array(values.length);
    vectors.forEach((vector, j) => addScaled(mixed, mixes.get(j, k), vector));
    return mixed;
  });
}

/**
 * Any mix of modes with one eigenvalue is a mode, and the solver's is arbitrary. These are lined up with the z axis
 * instead, which on a sphere gives the familiar harmonics, from the equatorial ones to the zonal one.
 */
export function alignMultiplets(
  modes: readonly Eigenpair[],
  { positions, spacing }: NodeSet,
  bounds: Bounds,
): Eigenpair[] {
  const middle = centerOf(bounds)[2];
  const heights = spacing.map((_, i) => (positions[3 * i + 2] - middle) ** 2);
  const weights = spacing.map((h) => (h / spacing[0]) ** 2);
  const aligned: Eigenpair[] = [];
  while (aligned.length < modes.length) {
    const rest = modes.slice(aligned.length);
    const group = rest.filter(({ real }) => Math.abs(real - rest[0].real) <= SAME * Math.abs(real));
    const vectors = sortedBy(
      heights,
      weights,
      group.map(({ vector }) => vector),
    );
    aligned.push(...group.map((mode, k) => ({ ...mode, vector: vectors[k] })));
  }
  return aligned;
}
