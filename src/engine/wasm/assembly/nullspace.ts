import { int, pair, pairAt, setInt, setPair } from './memory';

// The null-space method by elimination, on two stencils at once: every entry is a pair of lanes.
//
// The table is [P | K], stored by columns `stride` bytes apart, with only the lower triangle of K. It has a row for each
// of the n nodes, then one for each operator, then PADDING rows of zeros. Pivoting brings m nodes to the top on
// which the polynomials can be interpolated. Every other row is then a combination G of those, so that Z = [−G I]ᵀ
// spans the null space of Pᵀ, and ZᵀKZ is definite. An operator is treated as one more node, which yields
// its right side along the way. Each lane has pivots of its own, but both take the same steps.

export const PADDING = 3;

function less(sum: v128, entry: v128, factor: v128): v128 {
  return f64x2.sub(sum, f64x2.mul(entry, factor));
}

/**
 * y −= A v, for `count` rows and `length` columns. The entries of v are `step` bytes apart. Nearly all the
 * arithmetic is done here, eight or four rows at a time, so it may run on into the padding.
 */
function subtractColumns(
  y: usize,
  count: i32,
  a: usize,
  stride: usize,
  v: usize,
  step: usize,
  length: i32,
): void {
  const end = v + <usize>length * step;
  if (length == 0) return;
  for (; count > 0; count -= 8, y += 128, a += 128) {
    let y0 = v128.load(y),
      y1 = v128.load(y, 16),
      y2 = v128.load(y, 32),
      y3 = v128.load(y, 48);
    if (count > 4) {
      let y4 = v128.load(y, 64),
        y5 = v128.load(y, 80),
        y6 = v128.load(y, 96),
        y7 = v128.load(y, 112);
      for (let column = a, at = v; at < end; column += stride, at += step) {
        const factor = v128.load(at);
        y0 = less(y0, v128.load(column), factor);
        y1 = less(y1, v128.load(column, 16), factor);
        y2 = less(y2, v128.load(column, 32), factor);
        y3 = less(y3, v128.load(column, 48), factor);
        y4 = less(y4, v128.load(column, 64), factor);
        y5 = less(y5, v128.load(column, 80), factor);
        y6 = less(y6, v128.load(column, 96), factor);
        y7 = less(y7, v128.load(column, 112), factor);
      }
      v128.store(y, y4, 64);
      v128.store(y, y5, 80);
      v128.store(y, y6, 96);
      v128.store(y, y7, 112);
    } else {
      for (let column = a, at = v; at < end; column += stride, at += step) {
        const factor = v128.load(at);
        y0 = less(y0, v128.load(column), factor);
        y1 = less(y1, v128.load(column, 16), factor);
        y2 = less(y2, v128.load(column, 32), factor);
        y3 = less(y3, v128.load(column, 48), factor);
      }
    }
    v128.store(y, y0);
    v128.store(y, y1, 16);
    v128.store(y, y2, 32);
    v128.store(y, y3, 48);
  }
}

/** Divides the entries below row j by the one in it. */
function divideBelow(column: usize, j: i32, rows: i32): void {
  const inverse = f64x2.div(f64x2.splat(1), pair(column, j));
  for (let at = pairAt(column, j + 1), end = pairAt(column, rows); at < end; at += 16)
    v128.store(at, f64x2.mul(v128.load(at), inverse));
}

/** Exchanges each lane at `own` with that lane at another address. Returns what `own` then holds. */
function exchange(own: usize, first: usize, second: usize): v128 {
  const held = v128.load(own);
  const taken = v128.load64_lane(second + 8, v128.load64_zero(first), 1);
  v128.store64_lane(first, held, 0);
  v128.store64_lane(second + 8, held, 1);
  v128.store(own, taken);
  return taken;
}

/** The row from j on with the largest entry, as a 64-bit integer in each lane. */
function pivotRows(column: usize, j: i32, n: i32): v128 {
  const one = i64x2.splat(1);
  let row = i64x2.splat(j);
  let best = row;
  let largest = f64x2.splat(0);
  for (let at = pairAt(column, j), end = pairAt(column, n); at < end; at += 16, row = i64x2.add(row, one)) {
    const size = f64x2.abs(v128.load(at));
    best = i32x4.max_s(best, v128.and(row, f64x2.gt(size, largest)));
    largest = f64x2.pmax(largest, size);
  }
  return best;
}

/**
 * Factors P = LU with row pivoting, and leaves G = L₂L₁⁻¹ in the rows from m on. `order` gets the node in each row,
 * for one lane and then the other. `upper` has m columns of the table's size, for the rows of U. Returns the least
 * ratio of a pivot to the largest entry in its column of U.
 */
export function eliminatePolynomials(
  table: usize,
  stride: usize,
  n: i32,
  m: i32,
  rows: i32,
  upper: usize,
  order: usize,
): v128 {
  for (let i = 0; i < 2 * n; i++) setInt(order, i, i >> 1);
  let least = f64x2.splat(1);
  for (let j = 0, column = table, row = upper; j < m; j++, column += stride, row += stride) {
    subtractColumns(pairAt(column, j), rows - j, pairAt(table, j), stride, pairAt(upper, j), stride, j);
    const pivots = inline.always(pivotRows(column, j, n));
    const first = i32x4.extract_lane(pivots, 0);
    const second = i32x4.extract_lane(pivots, 2);
    for (let c = 0, at = table; c < m; c++, at += stride)
      setPair(row, c, inline.always(exchange(pairAt(at, j), pairAt(at, first), pairAt(at, second))));
    for (let lane = 0; lane < 2; lane++) {
      const other = 2 * (lane == 0 ? first : second) + lane;
      const held = int(order, other);
      setInt(order, other, int(order, 2 * j + lane));
      setInt(order, 2 * j + lane, held);
    }
    inline.always(divideBelow(column, j, rows));
    inline.always(pad(row, m));
    subtractColumns(pairAt(row, j + 1), m - j - 1, pairAt(upper, j + 1), stride, row, 16, j);
    let largest = f64x2.splat(0);
    for (let at = pairAt(upper, j), end = pairAt(row, j); at <= end; at += stride)
      largest = f64x2.pmax(largest, f64x2.abs(v128.load(at)));
    least = f64x2.min(least, f64x2.div(f64x2.abs(pair(row, j)), largest));
  }
  for (let j = m - 2; j >= 0; j--) {
    const column = table + <usize>j * stride;
    const own = pairAt(column, m);
    subtractColumns(own, rows - m, own + stride, stride, pairAt(column, j + 1), 16, m - j - 1);
  }
  return least;
}

export function pad(column: usize, rows: i32): void {
  const zero = f64x2.splat(0);
  v128.store(pairAt(column, rows), zero);
  v128.store(pairAt(column, rows), zero, 16);
  v128.store(pairAt(column, rows), zero, 32);
}

/**
 * With T = K₂₁ − ½ G K₁₁, the projected matrix is K₂₂ − G Tᵀ − T Gᵀ. This forms it and factors it as L D Lᵀ, a column at
 * a time, which leaves [G | T | L] in the rows from m on. `work` holds m + n pairs. Returns the least pivot, or
 * with `indefinite` the least in size.
 */
export function factorProjected(
  table: usize,
  stride: usize,
  n: i32,
  m: i32,
  rows: i32,
  work: usize,
  indefinite: bool,
): v128 {
  const kernel = table + <usize>m * stride;
  const half = f64x2.splat(0.5);
  for (let j = 0, column = kernel; j < m; j++, column += stride) {
    for (let t = 0, at = pairAt(kernel, j); t < m; at += t++ < j ? stride : 16)
      setPair(work, t, f64x2.mul(half, v128.load(at)));
    subtractColumns(pairAt(column, m), rows - m, pairAt(table, m), stride, work, 16, m);
  }
  let least = f64x2.splat(Infinity);
  for (let j = m, column = kernel + <usize>m * stride; j < n; j++, column += stride) {
    let at = pairAt(kernel, j);
    for (let t = 0; t < m; t++, at += stride) {
      setPair(work, t, v128.load(at));
      setPair(work, m + t, v128.load(at - (kernel - table)));
    }
    for (let t = m; t < j; t++, at += stride)
      setPair(work, m + t, f64x2.mul(v128.load(at), v128.load(pairAt(at, t - j))));
    subtractColumns(pairAt(column, j), rows - j, pairAt(table, j), stride, work, 16, m + j);
    least = f64x2.min(least, indefinite ? f64x2.abs(pair(column, j)) : pair(column, j));
    inline.always(divideBelow(column, j, rows));
  }
  return least;
}

/** The weights of the operator in a row of the factored table, in the order of its rows. */
export function substituteBack(table: usize, stride: usize, n: i32, m: i32, row: i32, weights: usize): void {
  for (let j = n - 1; j >= 0; j--) {
    const column = table + <usize>(j < m ? j : m + j) * stride;
    let weight = pair(column, row);
    // The newest weight comes last, so the sums of successive columns overlap in time.
    for (let i = n - 1, first = max(j + 1, m); i >= first; i--)
      weight = less(weight, pair(column, i), pair(weights, i));
    setPair(weights, j, weight);
  }
}
