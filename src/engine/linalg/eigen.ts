import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import type { Job } from '../job';
import { seededRandom } from '../random';
import { addScaled, dot, norm, scale } from './vectors';

export interface Eigenpair {
  real: number;
  imaginary: number;
  /** Of a conjugate pair, the first holds the real part of the eigenvector and the second the imaginary part. */
  vector: Float64Array;
  /** ‖Av − λv‖ / |λ|‖v‖ */
  residual: number;
}

export interface EigenRequest {
  apply(x: Float64Array): Float64Array | Promise<Float64Array>;
  size: number;
  count: number;
  tolerance: number;
  /** The most products to spend. */
  mostSteps?: number;
}

/** Starting from this many vectors finds every copy of an eigenvalue of up to this multiplicity. */
const BLOCK = 3;

/** Makes w a unit vector orthogonal to the basis, and returns its coordinates. Twice is enough. */
function orthonormalise(w: Float64Array, basis: readonly Float64Array[]): number[] {
  const coordinates = basis.map(() => 0);
  for (let pass = 0; pass < 2; pass++) {
    basis.forEach((q, i) => {
      const overlap = dot(w, q);
      coordinates[i] += overlap;
      addScaled(w, -overlap, q);
    });
  }
  const rest = norm(w);
  scale(w, 1 / (rest || 1));
  return [...coordinates, rest];
}

/** The eigenpairs of the projected matrix, largest first, with each vector still in the basis's coordinates. */
function ritzPairs(columns: readonly number[][]): Eigenpair[] {
  const m = columns.length;
  const projected = Matrix.from1DArray(
    m,
    m,
    columns.flatMap((column) => columns.map((_, i) => column[i] ?? 0)),
  ).transpose();
  const { realEigenvalues, imaginaryEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(projected);
  const vectors = realEigenvalues.map((_, k) => Float64Array.from(eigenvectorMatrix.getColumn(k)));
  const overflow = Array.from({ length: BLOCK }, (_, i) =>
    Float64Array.from(columns, (column) => column[m + i] ?? 0),
  );
  return realEigenvalues
    .map((real, k) => {
      const imaginary = imaginaryEigenvalues[k];
      const parts = imaginary === 0 ? [vectors[k]] : [vectors[k], vectors[k + Math.sign(imaginary)]];
      const missed = Math.hypot(...parts.flatMap((y) => overflow.map((row) => dot(row, y))));
      return {
        real,
        imaginary,
        vector: vectors[k],
        residual: missed / (Math.hypot(real, imaginary) * Math.hypot(...parts.map(norm))) || 0,
      };
    })
    .sort((a, b) => Math.hypot(b.real, b.imaginary) - Math.hypot(a.real, a.imaginary));
}

/** The eigenvalues of greatest modulus, by the block Arnoldi method. The caller checks the residuals. */
export async function dominantEigenpairs(
  { apply, size, count, tolerance, mostSteps = 10 * count + 120 }: EigenRequest,
  job: Job,
): Promise<Eigenpair[]> {
  const random = seededRandom(1);
  const basis: Float64Array[] = [];
  const extend = (w: Float64Array): number[] => {
    const before = norm(w);
    const coordinates = orthonormalise(w, basis);
    if (basis.length === size) return coordinates.slice(0, -1);
    if (coordinates[basis.length] > 1e-13 * before) basis.push(w);
    else extend(w.map(() => random() - 0.5));
    return coordinates;
  };
  for (let k = 0; k < BLOCK; k++) extend(new Float64Array(size).map(() => random() - 0.5));

  const columns: number[][] = [];
  const last = Math.min(size, mostSteps);
  let pairs: Eigenpair[] = [];
  for (let goal = 4 * count + 24; columns.length < last; goal = Math.ceil(1.3 * goal)) {
    while (columns.length < Math.min(goal, last)) {
      columns.push(extend(await apply(basis[columns.length])));
      await job.tick(columns.length / goal);
    }
    pairs = ritzPairs(columns).slice(0, count);
    if (pairs.every(({ residual }) => residual < tolerance)) break;
  }
  return pairs.map((pair) => {
    const vector = new Float64Array(size);
    pair.vector.forEach((weight, k) => addScaled(vector, weight, basis[k]));
    return { ...pair, vector };
  });
}
