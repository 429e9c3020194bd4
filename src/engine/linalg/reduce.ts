import { gather } from '../arrays';
import type { SparseMatrix } from './sparse';

/** A square matrix whose rows hold their diagonal, and the place of each unknown. Orderings and coarsening use the places. */
export interface PlacedMatrix {
  matrix: SparseMatrix;
  positions: Float64Array;
  dimension: number;
  /** The caller has no more use for the matrix, so its memory may be written over. */
  disposable?: true;
  /** Makes the same matrix anew, for those who study it after the run. Given this, a solver may free the matrix. */
  again?: () => SparseMatrix;
}

/** The system without the unknowns that it fixes directly, and with every row scaled to size 1. */
export interface ReducedSystem extends PlacedMatrix {
  /** The original number of each remaining unknown. */
  free: Int32Array;
  /** Writes the fixed unknowns to x, and returns the reduced right side. */
  reduce(b: Float64Array, x: Float64Array): Float64Array;
}

/** The entries of free rows in fixed columns, scaled as their rows are. */
interface Couplings {
  rows: number[];
  columns: number[];
  values: number[];
}

/** Copies the free rows and columns to `out`, which may share the arrays of `full`. Returns each row's factor. */
function copyScaled(
  full: SparseMatrix,
  free: Int32Array,
  renumbered: Int32Array,
  out: SparseMatrix,
  couplings: Couplings,
): Float64Array {
  const { starts, indices, values } = full;
  const { indices: outIndices, values: outValues } = out;
  const scales = new Float64Array(free.length);
  for (let row = 0, size = 0; row < free.length; row++) {
    const i = free[row];
    const end = starts[i + 1];
    let largest = 0;
    let diagonal = 0;
    for (let k = starts[i]; k < end; k++) {
      const entry = Math.abs(values[k]);
      if (entry > largest) largest = entry;
      if (indices[k] === i) diagonal = values[k];
    }
    const factor = (scales[row] = (diagonal < 0 ? -1 : 1) / (largest || 1));
    for (let k = starts[i]; k < end; k++) {
      const column = renumbered[indices[k]];
      if (column >= 0) {
        outValues[size] = factor * values[k];
        outIndices[size++] = column;
      } else {
        couplings.rows.push(row);
        couplings.columns.push(indices[k]);
        couplings.values.push(factor * values[k]);
      }
    }
    out.starts[row + 1] = size;
  }
  return scales;
}

function reducer(
  fixed: Int32Array,
  fixedScales: Float64Array,
  free: Int32Array,
  scales: Float64Array,
  { rows, columns, values }: Couplings,
): ReducedSystem['reduce'] {
  return (b, x) => {
    for (let k = 0; k < fixed.length; k++) x[fixed[k]] = b[fixed[k]] * fixedScales[k];
    const reduced = new Float64Array(free.length);
    for (let row = 0; row < free.length; row++) reduced[row] = scales[row] * b[free[row]];
    for (let k = 0; k < rows.length; k++) reduced[rows[k]] -= values[k] * x[columns[k]];
    return reduced;
  };
}

export function reduceSystem({
  matrix: full,
  positions,
  dimension,
  disposable,
}: PlacedMatrix): ReducedSystem {
  const { rows, starts, indices, values } = full;
  const renumbered = new Int32Array(rows);
  let count = 0;
  for (let i = 0; i < rows; i++)
    renumbered[i] =
      starts[i + 1] - starts[i] === 1 && values[starts[i]] !== 0 && indices[starts[i]] === i ? -1 : count++;
  const [free, fixed] = [new Int32Array(count), new Int32Array(rows - count)];
  const fixedScales = new Float64Array(fixed.length);
  for (let i = 0, k = 0; i < rows; i++) {
    if (renumbered[i] >= 0) free[renumbered[i]] = i;
    else [fixed[k], fixedScales[k++]] = [i, 1 / values[starts[i]]];
  }
  const room = starts[rows] - fixed.length;
  const matrix: SparseMatrix = {
    rows: count,
    columns: count,
    starts: new Int32Array(count + 1),
    indices: disposable ? indices : new Int32Array(room),
    values: disposable ? values : new Float64Array(room),
  };
  const couplings: Couplings = { rows: [], columns: [], values: [] };
  const scales = copyScaled(full, free, renumbered, matrix, couplings);
  matrix.indices = matrix.indices.subarray(0, matrix.starts[count]);
  matrix.values = matrix.values.subarray(0, matrix.starts[count]);
  return {
    matrix,
    positions: gather(positions, free, 3),
    dimension,
    free,
    reduce: reducer(fixed, fixedScales, free, scales, couplings),
  };
}
