import { int, real, realAt, setInt, setReal } from './memory';

// The steps that make one multicloud level from the one above (Zamolo, Nobile and Šarler 2019, §4.2). P copies each
// coarse value to its aggregate. A matrix is the address of a record of its row starts, columns and values. Each
// step does the rows `from` to `to`, so that it can be interrupted. Rows are not sorted.

function startsOf(matrix: usize): usize {
  return load<u32>(matrix);
}

function columnsOf(matrix: usize): usize {
  return load<u32>(matrix, 4);
}

function valuesOf(matrix: usize): usize {
  return load<u32>(matrix, 8);
}

function squaredGap(positions: usize, i: i32, j: i32): f64 {
  const p = realAt(positions, 3 * i);
  const q = realAt(positions, 3 * j);
  const dx = load<f64>(p) - load<f64>(q);
  const dy = load<f64>(p, 8) - load<f64>(q, 8);
  const dz = load<f64>(p, 16) - load<f64>(q, 16);
  return dx * dx + dy * dy + dz * dz;
}

/**
 * Each node whose owner is still −1 becomes coarse, which is to own itself, and takes the free ones among the `most`
 * nearest others of its row. `gaps` has room for a row and two more doubles.
 */
export function markCoarse(
  from: i32,
  to: i32,
  matrix: usize,
  positions: usize,
  most: i32,
  owners: usize,
  gaps: usize,
): void {
  const starts = startsOf(matrix);
  for (let i = from; i < to; i++) {
    if (int(owners, i) >= 0) continue;
    setInt(owners, i, i);
    const row = columnsOf(matrix) + ((<usize>int(starts, i)) << 2);
    const size = int(starts, i + 1) - int(starts, i);
    for (let k = 0; k < size; k++) setReal(gaps, k, inline.always(squaredGap(positions, i, int(row, k))));
    setReal(gaps, size, Infinity);
    for (let k = 0; k < size; k++) {
      if (int(owners, int(row, k)) >= 0) continue;
      const gap = f64x2.splat(real(gaps, k));
      let nearer = i64x2.splat(0);
      for (let q = 0; q < size; q += 2) nearer = i64x2.sub(nearer, f64x2.lt(v128.load(realAt(gaps, q)), gap));
      // The node itself is among the nearer ones.
      if (i32x4.extract_lane(nearer, 0) + i32x4.extract_lane(nearer, 2) <= most)
        setInt(owners, int(row, k), i);
    }
  }
}

/** Replaces each owner by the coarse number of the nearest coarse node. `numbers` is −1 for a fine node. */
export function joinNearest(
  from: i32,
  to: i32,
  matrix: usize,
  positions: usize,
  numbers: usize,
  owners: usize,
  list: usize,
): void {
  const starts = startsOf(matrix);
  const columns = columnsOf(matrix);
  for (let i = from; i < to; i++) {
    let best = int(owners, i);
    let count = 0;
    if (best != i) {
      for (let k = int(starts, i), end = int(starts, i + 1); k < end; k++) {
        setInt(list, count, int(columns, k));
        count += <i32>(int(numbers, int(columns, k)) >= 0);
      }
    }
    let least = inline.always(squaredGap(positions, i, best));
    for (let k = 0; k < count; k++) {
      const gap = inline.always(squaredGap(positions, i, int(list, k)));
      best += (int(list, k) - best) & -(<i32>(gap < least));
      least = f64x2.extract_lane(f64x2.pmin(f64x2.splat(least), f64x2.splat(gap)), 0);
    }
    setInt(owners, i, int(numbers, best));
  }
}

// A row is built in `sums`, which has a zero for every column, while `marks` tells which columns it has met.
// Whether a column is new cannot be predicted, so nothing branches on it.

/** Lists the column if the row has not met it. Returns the new end of the list. */
function meet(row: i32, column: i32, marks: usize, list: usize, end: i32): i32 {
  setInt(list, end, column);
  end += <i32>(int(marks, column) != row);
  setInt(marks, column, row);
  return end;
}

function addTo(sums: usize, column: i32, value: f64): void {
  setReal(sums, column, real(sums, column) + value);
}

function closeRow(out: usize, row: i32, end: i32, sums: usize): void {
  const columns = columnsOf(out);
  const values = valuesOf(out);
  for (let k = int(startsOf(out), row); k < end; k++) {
    setReal(values, k, real(sums, int(columns, k)));
    setReal(sums, int(columns, k), 0);
  }
  setInt(startsOf(out), row + 1, end);
}

/** A P: each row with its columns merged by aggregate. */
export function mergeColumns(
  from: i32,
  to: i32,
  out: usize,
  marks: usize,
  sums: usize,
  matrix: usize,
  aggregates: usize,
): void {
  const starts = startsOf(matrix);
  const columns = columnsOf(matrix);
  const values = valuesOf(matrix);
  const list = columnsOf(out);
  for (let i = from; i < to; i++) {
    let end = int(startsOf(out), i);
    for (let k = int(starts, i), stop = int(starts, i + 1); k < stop; k++) {
      const column = int(aggregates, int(columns, k));
      end = inline.always(meet(i, column, marks, list, end));
      inline.always(addTo(sums, column, real(values, k)));
    }
    inline.always(closeRow(out, i, end, sums));
  }
}

/** Pᵀ(I − A W) for a diagonal matrix W, or Pᵀ if `weights` is 0. `members` is the pattern of Pᵀ. */
export function smoothRestriction(
  from: i32,
  to: i32,
  out: usize,
  marks: usize,
  sums: usize,
  matrix: usize,
  members: usize,
  weights: usize,
): void {
  const starts = startsOf(matrix);
  const columns = columnsOf(matrix);
  const values = valuesOf(matrix);
  const list = columnsOf(out);
  for (let row = from; row < to; row++) {
    let end = int(startsOf(out), row);
    for (let m = int(startsOf(members), row); m < int(startsOf(members), row + 1); m++) {
      const i = int(columnsOf(members), m);
      end = inline.always(meet(row, i, marks, list, end));
      inline.always(addTo(sums, i, 1));
      if (weights == 0) continue;
      for (let k = int(starts, i), stop = int(starts, i + 1); k < stop; k++) {
        const column = int(columns, k);
        end = inline.always(meet(row, column, marks, list, end));
        inline.always(addTo(sums, column, -real(values, k) * real(weights, column)));
      }
    }
    inline.always(closeRow(out, row, end, sums));
  }
}

/**
 * R (A P). With lumping, a row keeps only the columns of the aggregates that its restriction touches. Any other entry
 * goes to the aggregate of the fine row that it came from, which preserves row sums.
 */
export function restrictRows(
  from: i32,
  to: i32,
  out: usize,
  marks: usize,
  sums: usize,
  merged: usize,
  restriction: usize,
  aggregates: usize,
  lumping: bool,
): void {
  const starts = startsOf(merged);
  const columns = columnsOf(merged);
  const values = valuesOf(merged);
  const fine = columnsOf(restriction);
  const list = columnsOf(out);
  for (let row = from; row < to; row++) {
    const first = int(startsOf(restriction), row);
    const last = int(startsOf(restriction), row + 1);
    let end = int(startsOf(out), row);
    for (let r = first; r < last; r++)
      end = inline.always(meet(row, int(aggregates, int(fine, r)), marks, list, end));
    for (let r = first; r < last; r++) {
      const i = int(fine, r);
      const weight = real(valuesOf(restriction), r);
      const own = int(aggregates, i);
      for (let k = int(starts, i), stop = int(starts, i + 1); k < stop; k++) {
        let column = int(columns, k);
        if (lumping) column += (own - column) & -(<i32>(int(marks, column) != row));
        else end = inline.always(meet(row, column, marks, list, end));
        inline.always(addTo(sums, column, weight * real(values, k)));
      }
    }
    inline.always(closeRow(out, row, end, sums));
  }
}
