import { Workspace, type Address } from '../wasm/workspace';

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

interface Kernels {
  multiplySparse(
    rows: number,
    starts: Address,
    columns: Address,
    values: Address,
    x: Address,
    y: Address,
  ): void;
}

/** The product with a matrix that is used many times. The matrix moves to WebAssembly memory once. */
export function fastProduct(matrix: SparseMatrix): LinearMap {
  const { rows, columns } = matrix;
  const space = new Workspace<Kernels>();
  const [starts, indices, values] = [matrix.starts, matrix.indices, matrix.values].map((array) =>
    space.put(array),
  );
  const [from, to] = [space.allocate(8 * columns), space.allocate(8 * rows)];
  const [input, output] = [space.f64(from, columns), space.f64(to, rows)];
  return (x, out) => {
    input.set(x);
    space.kernels.multiplySparse(rows, starts, indices, values, from, to);
    out.set(output);
  };
}

export function diagonalOf({ rows, starts, indices, values }: SparseMatrix): Float64Array {
  const diagonal = new Float64Array(rows);
  for (let i = 0; i < rows; i++)
    for (let k = starts[i]; k < starts[i + 1]; k++) if (indices[k] === i) diagonal[i] += values[k];
  return diagonal;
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
