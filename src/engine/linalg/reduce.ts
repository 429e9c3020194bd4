import { gather, indicesWhere } from '../arrays';
import { multiply, type SparseMatrix } from './sparse';

/** A square matrix with sorted rows, and the place of each unknown. Orderings and coarsening use the places. */
export interface PlacedMatrix {
  matrix: SparseMatrix;
  positions: Float64Array;
  dimension: number;
}

/** The system without the unknowns that it fixes directly, and with every row scaled to size 1. */
export interface ReducedSystem extends PlacedMatrix {
  /** The original number of each remaining unknown. */
  free: Int32Array;
  /** Writes the fixed unknowns to x, and returns the reduced right side. */
  reduce(b: Float64Array, x: Float64Array): Float64Array;
}

export function reduceSystem({ matrix: full, positions, dimension }: PlacedMatrix): ReducedSystem {
  const { rows, starts, indices, values } = full;
  const isFixed = (i: number): boolean => starts[i + 1] - starts[i] === 1 && values[starts[i]] !== 0;
  const fixed = indicesWhere(rows, isFixed);
  const fixedScale = Float64Array.from(fixed, (i) => 1 / values[starts[i]]);
  const free = indicesWhere(rows, (i) => !isFixed(i));
  const renumbered = new Int32Array(rows).fill(-1);
  free.forEach((i, k) => (renumbered[i] = k));

  let couplings = 0;
  for (const i of free)
    for (let k = starts[i]; k < starts[i + 1]; k++) if (renumbered[indices[k]] < 0) couplings++;
  const empty = (columns: number, size: number): SparseMatrix => ({
    rows: free.length,
    columns,
    starts: new Int32Array(free.length + 1),
    indices: new Int32Array(size),
    values: new Float64Array(size),
  });
  const matrix = empty(free.length, starts[rows] - fixed.length - couplings);
  const coupling = empty(rows, couplings);
  const scales = new Float64Array(free.length);
  free.forEach((i, row) => {
    let largest = 0;
    let sign = 1;
    for (let k = starts[i]; k < starts[i + 1]; k++) {
      largest = Math.max(largest, Math.abs(values[k]));
      if (indices[k] === i && values[k] < 0) sign = -1;
    }
    const factor = (scales[row] = sign / (largest || 1));
    let inner = matrix.starts[row];
    let outer = coupling.starts[row];
    for (let k = starts[i]; k < starts[i + 1]; k++) {
      const column = renumbered[indices[k]];
      if (column >= 0) {
        matrix.indices[inner] = column;
        matrix.values[inner++] = factor * values[k];
      } else {
        coupling.indices[outer] = indices[k];
        coupling.values[outer++] = factor * values[k];
      }
    }
    matrix.starts[row + 1] = inner;
    coupling.starts[row + 1] = outer;
  });

  return {
    matrix,
    positions: gather(positions, free, 3),
    dimension,
    free,
    reduce(b, x) {
      fixed.forEach((i, k) => (x[i] = b[i] * fixedScale[k]));
      const reduced = multiply(coupling, x);
      for (let row = 0; row < free.length; row++) reduced[row] = scales[row] * b[free[row]] - reduced[row];
      return reduced;
    },
  };
}
