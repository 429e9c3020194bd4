import { int, real, realAt, setInt, setReal } from './memory';

// Matrices are in compressed rows: row i has the entries starts[i] to starts[i + 1].

export function rowDot(columns: usize, values: usize, from: i32, to: i32, x: usize): f64 {
  let sums = f64x2.splat(0);
  let k = from;
  for (; k + 1 < to; k += 2) {
    const first = v128.load64_zero(realAt(x, int(columns, k)));
    const both = v128.load64_lane(realAt(x, int(columns, k + 1)), first, 1);
    sums = f64x2.add(sums, f64x2.mul(v128.load(realAt(values, k)), both));
  }
  const sum = f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1);
  return k < to ? sum + real(values, k) * real(x, int(columns, k)) : sum;
}

/** y = A x */
export function multiplySparse(
  rows: i32,
  starts: usize,
  columns: usize,
  values: usize,
  x: usize,
  y: usize,
): void {
  for (let i = 0; i < rows; i++)
    setReal(y, i, inline.always(rowDot(columns, values, int(starts, i), int(starts, i + 1), x)));
}

/**
 * Rows `from` to `to` of an incomplete LU factorisation without fill, in place. Rows are sorted and hold
 * their diagonal, which becomes its reciprocal. `slots` holds −1 for every column.
 */
export function factorIncomplete(
  from: i32,
  to: i32,
  starts: usize,
  columns: usize,
  values: usize,
  diagonals: usize,
  slots: usize,
): void {
  for (let i = from; i < to; i++) {
    const end = int(starts, i + 1);
    for (let k = int(starts, i); k < end; k++) setInt(slots, int(columns, k), k);
    const diagonal = int(slots, i);
    setInt(diagonals, i, diagonal);
    for (let k = int(starts, i); k < diagonal; k++) {
      const j = int(columns, k);
      const factor = real(values, k) * real(values, int(diagonals, j));
      setReal(values, k, factor);
      for (let q = int(diagonals, j) + 1, stop = int(starts, j + 1); q < stop; q++) {
        const slot = int(slots, int(columns, q));
        if (slot >= 0) setReal(values, slot, real(values, slot) - factor * real(values, q));
      }
    }
    // Rows are scaled to size 1, so a pivot this small has broken down and is replaced.
    const pivot = real(values, diagonal);
    setReal(values, diagonal, 1 / (abs(pivot) < 1e-4 ? copysign(1e-4, pivot) : pivot));
    for (let k = int(starts, i); k < end; k++) setInt(slots, int(columns, k), -1);
  }
}

/** x ← (LU)⁻¹ x */
export function solveIncomplete(
  rows: i32,
  starts: usize,
  columns: usize,
  values: usize,
  diagonals: usize,
  x: usize,
): void {
  for (let i = 0; i < rows; i++) {
    setReal(x, i, real(x, i) - inline.always(rowDot(columns, values, int(starts, i), int(diagonals, i), x)));
  }
  for (let i = rows - 1; i >= 0; i--) {
    const diagonal = int(diagonals, i);
    const rest = real(x, i) - inline.always(rowDot(columns, values, diagonal + 1, int(starts, i + 1), x));
    setReal(x, i, rest * real(values, diagonal));
  }
}
