import { Workspace } from '../wasm/workspace';
import { PackedMatrix, packedVector, type PackedSpace } from './packed';

/** Row i has the columns `indices[starts[i]]` up to `indices[starts[i + 1]]`. */
export interface Pattern {
  starts: Int32Array;
  indices: Int32Array;
}

export interface SparseMatrix extends Pattern {
  rows: number;
  columns: number;
  values: Float64Array;
}

/** out = A x. The two must be different arrays. */
export type LinearMap = (x: Float64Array, out: Float64Array) => void;

export interface ApproximateInverse {
  apply: LinearMap;
  /** The cost of one application, in products with the matrix. */
  work: number;
  /** The product with the matrix itself, where a packed copy is at hand. */
  product?: LinearMap;
}

/** A x, for a matrix that is used once or twice. */
export function multiply(
  { rows, starts, indices, values }: SparseMatrix,
  x: ArrayLike<number>,
): Float64Array {
  const out = new Float64Array(rows);
  for (let i = 0; i < rows; i++) {
    let sum = 0;
    for (let k = starts[i]; k < starts[i + 1]; k++) sum += values[k] * x[indices[k]];
    out[i] = sum;
  }
  return out;
}

/** The product with a matrix that is used many times. The matrix moves to WebAssembly memory once. */
export function fastProduct(matrix: SparseMatrix): LinearMap {
  const space: PackedSpace = new Workspace();
  const [from, to] = [packedVector(space, matrix.columns), packedVector(space, matrix.rows)];
  const packed = new PackedMatrix(space, matrix, from, 'double');
  packed.fill(matrix);
  const [input, output] = [space.f64(from, matrix.columns), space.f64(to, matrix.rows)];
  return (x, out) => {
    input.set(x);
    packed.multiply(to);
    out.set(output);
  };
}

/** A diagonal entry below this share of its row's absolute sum would make a sweep blow up. */
const LEAST_DIAGONAL = 0.25;

/** The factor over each diagonal entry, as Jacobi and Gauss-Seidel steps need it. Weak entries are raised. */
export function relaxationScales(
  { rows, starts, indices, values }: SparseMatrix,
  factor: number,
): Float64Array {
  const scales = new Float64Array(rows);
  for (let i = 0; i < rows; i++) {
    let diagonal = 0;
    let sum = 0;
    for (let k = starts[i], end = starts[i + 1]; k < end; k++) {
      sum += Math.abs(values[k]);
      diagonal += values[k] * +(indices[k] === i);
    }
    scales[i] = (diagonal < 0 ? -factor : factor) / (Math.max(Math.abs(diagonal), LEAST_DIAGONAL * sum) || 1);
  }
  return scales;
}

export function copyOf(matrix: SparseMatrix): SparseMatrix {
  return {
    ...matrix,
    starts: matrix.starts.slice(),
    indices: matrix.indices.slice(),
    values: matrix.values.slice(),
  };
}

/** The rows of the result are sorted. */
export function transpose({ rows, columns, starts, indices, values }: SparseMatrix): SparseMatrix {
  const size = starts[rows];
  const out = {
    rows: columns,
    columns: rows,
    starts: new Int32Array(columns + 1),
    indices: new Int32Array(size),
    values: new Float64Array(size),
  };
  for (let k = 0; k < size; k++) out.starts[indices[k] + 1]++;
  for (let j = 0; j < columns; j++) out.starts[j + 1] += out.starts[j];
  const next = out.starts.slice();
  for (let i = 0; i < rows; i++) {
    for (let k = starts[i]; k < starts[i + 1]; k++) {
      const at = next[indices[k]]++;
      out.indices[at] = i;
      out.values[at] = values[k];
    }
  }
  return out;
}
