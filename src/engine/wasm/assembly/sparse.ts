import { int, real, realAt, setInt, setReal } from './memory';

// Matrices are in compressed rows: row i has the entries starts[i] to starts[i + 1].

function rowDot(columns: usize, values: usize, from: i32, to: i32, x: usize): f64 {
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

function sortRow(columns: usize, values: usize, from: i32, to: i32): void {
  for (let k = from + 1; k < to; k++) {
    const column = int(columns, k);
    const value = real(values, k);
    let slot = k;
    for (; slot > from && int(columns, slot - 1) > column; slot--) {
      setInt(columns, slot, int(columns, slot - 1));
      setReal(values, slot, real(values, slot - 1));
    }
    setInt(columns, slot, column);
    setReal(values, slot, value);
  }
}

/** Rows are scaled to size 1, so a pivot below 1e-4 has broken down and is replaced. */
function inversePivot(pivot: f64): f64 {
  return 1 / (abs(pivot) < 1e-4 ? copysign(1e-4, pivot) : pivot);
}

/**
 * Rows `from` to `to` of an incomplete LU factorisation without fill, in place. Rows get sorted. They hold
 * their diagonal, which becomes its reciprocal. `row` has room for a double in every column.
 */
export function factorIncomplete(
  from: i32,
  to: i32,
  starts: usize,
  columns: usize,
  values: usize,
  diagonals: usize,
  row: usize,
): void {
  for (let i = from; i < to; i++) {
    const first = int(starts, i);
    const end = int(starts, i + 1);
    sortRow(columns, values, first, end);
    // The row is spread out in full. Fill lands in places that are never read, which is cheaper than testing for it.
    for (let k = first; k < end; k++) setReal(row, int(columns, k), real(values, k));
    let k = first;
    for (; k < end && int(columns, k) < i; k++) {
      const j = int(columns, k);
      const factor = real(row, j) * real(values, int(diagonals, j));
      setReal(values, k, factor);
      for (let q = int(diagonals, j) + 1, stop = int(starts, j + 1); q < stop; q++) {
        const at = realAt(row, int(columns, q));
        store<f64>(at, load<f64>(at) - factor * real(values, q));
      }
    }
    setInt(diagonals, i, k);
    setReal(values, k, inversePivot(real(row, i)));
    for (k++; k < end; k++) setReal(values, k, real(row, int(columns, k)));
  }
}

/** Moves the `most` largest of `count` listed entries of `row` to the front of the list, and returns their number. */
function keepLargest(list: usize, count: i32, most: i32, row: usize): i32 {
  let low = 0;
  let high = count > most ? count - 1 : 0;
  while (low < high) {
    const pivot = abs(real(row, int(list, (low + high) >> 1)));
    let i = low;
    let j = high;
    while (i <= j) {
      while (abs(real(row, int(list, i))) > pivot) i++;
      while (abs(real(row, int(list, j))) < pivot) j--;
      if (i > j) break;
      const held = int(list, i);
      setInt(list, i++, int(list, j));
      setInt(list, j--, held);
    }
    if (most <= j) high = j;
    else if (most >= i) low = i;
    else break;
  }
  return min(count, most);
}

/**
 * Row i of Saad's ILUT, from its `count` given entries, appended to the factors in the form that
 * `solveIncomplete` reads. Entries below `drop` go, and at most `most` stay on either side of the diagonal.
 * `row`, `seen` (zero at first), `lower` and `upper` are work arrays with an entry per column.
 */
export function factorThresholdRow(
  i: i32,
  givenColumns: usize,
  givenValues: usize,
  count: i32,
  drop: f64,
  most: i32,
  starts: usize,
  columns: usize,
  values: usize,
  diagonals: usize,
  row: usize,
  seen: usize,
  lower: usize,
  upper: usize,
): void {
  let lowers = 0;
  let uppers = 0;
  setInt(seen, i, i + 1);
  setReal(row, i, 0);
  // Each pass adds a multiple of one row: first the given one, then that of the leftmost entry not yet eliminated.
  let kept = 0;
  let factor: f64 = 1;
  for (let next = 0; ;) {
    for (let k = 0; k < count; k++) {
      const j = int(givenColumns, k);
      if (int(seen, j) != i + 1) {
        setInt(seen, j, i + 1);
        setReal(row, j, 0);
        if (j < i) setInt(lower, lowers++, j);
        else setInt(upper, uppers++, j);
      }
      setReal(row, j, real(row, j) + factor * real(givenValues, k));
    }
    if (next == lowers) break;
    let best = next;
    for (let k = next + 1; k < lowers; k++) if (int(lower, k) < int(lower, best)) best = k;
    const j = int(lower, best);
    setInt(lower, best, int(lower, next++));
    const diagonal = int(diagonals, j);
    factor = -real(row, j) * real(values, diagonal);
    count = 0;
    if (!(abs(factor) > drop)) continue;
    setReal(row, j, -factor);
    setInt(lower, kept++, j);
    givenColumns = columns + ((<usize>(diagonal + 1)) << 2);
    givenValues = realAt(values, diagonal + 1);
    count = int(starts, j + 1) - diagonal - 1;
  }
  let large = 0;
  for (let k = 0; k < uppers; k++)
    if (abs(real(row, int(upper, k))) > drop) setInt(upper, large++, int(upper, k));

  const diagonal = append(lower, keepLargest(lower, kept, most, row), row, columns, values, int(starts, i));
  setInt(diagonals, i, diagonal);
  setInt(columns, diagonal, i);
  setReal(values, diagonal, inversePivot(real(row, i)));
  setInt(
    starts,
    i + 1,
    append(upper, keepLargest(upper, large, most, row), row, columns, values, diagonal + 1),
  );
}

function append(list: usize, count: i32, row: usize, columns: usize, values: usize, at: i32): i32 {
  for (let k = 0; k < count; k++) {
    setInt(columns, at + k, int(list, k));
    setReal(values, at + k, real(row, int(list, k)));
  }
  return at + count;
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
