import { pair, pairAt, setPair } from './memory';

// Dense steps of the null-space method, on two stencils at once: every entry is a pair of lanes. None of
// them pivots, so the lanes never diverge. Symmetric matrices keep their lower triangle, row after row.

export function rowOf(matrix: usize, i: i32): usize {
  return pairAt(matrix, (i * (i + 1)) >> 1);
}

function dot(a: usize, b: usize, from: i32, to: i32): v128 {
  let even = f64x2.splat(0);
  let odd = even;
  let p = pairAt(a, from);
  let q = pairAt(b, from);
  const end = pairAt(a, to);
  for (; p + 16 < end; p += 32, q += 32) {
    even = f64x2.add(even, f64x2.mul(v128.load(p), v128.load(q)));
    odd = f64x2.add(odd, f64x2.mul(v128.load(p, 16), v128.load(q, 16)));
  }
  if (p < end) even = f64x2.add(even, f64x2.mul(v128.load(p), v128.load(q)));
  return f64x2.add(even, odd);
}

/** y −= factor · x */
function subtract(y: usize, factor: v128, x: usize, from: i32, to: i32): void {
  const end = pairAt(y, to);
  for (let p = pairAt(y, from), q = pairAt(x, from); p < end; p += 16, q += 16) {
    v128.store(p, f64x2.sub(v128.load(p), f64x2.mul(factor, v128.load(q))));
  }
}

/** Applies the reflector I − vvᵀ, which is nonzero from entry j on. */
export function reflect(v: usize, x: usize, j: i32, n: i32): void {
  subtract(x, dot(v, x, j, n), v, j, n);
}

/** The same for three columns that follow one another. */
function reflectThree(v: usize, x: usize, j: i32, n: i32): void {
  const first = (<usize>j) << 4;
  const end = (<usize>n) << 4;
  const y = x + end;
  const z = y + end;
  let a = f64x2.splat(0);
  let b = a;
  let c = a;
  for (let at = first; at < end; at += 16) {
    const entry = v128.load(v + at);
    a = f64x2.add(a, f64x2.mul(entry, v128.load(x + at)));
    b = f64x2.add(b, f64x2.mul(entry, v128.load(y + at)));
    c = f64x2.add(c, f64x2.mul(entry, v128.load(z + at)));
  }
  for (let at = first; at < end; at += 16) {
    const entry = v128.load(v + at);
    v128.store(x + at, f64x2.sub(v128.load(x + at), f64x2.mul(a, entry)));
    v128.store(y + at, f64x2.sub(v128.load(y + at), f64x2.mul(b, entry)));
    v128.store(z + at, f64x2.sub(v128.load(z + at), f64x2.mul(c, entry)));
  }
}

/**
 * Householder QR of the n × m matrix stored by columns. Reflectors replace the lower part and the diagonal
 * of R goes to `diagonal`. Returns the least squared sine between a column and those before it.
 */
export function factorColumns(columns: usize, diagonal: usize, n: i32, m: i32): v128 {
  let least = f64x2.splat(1);
  for (let j = 0; j < m; j++) {
    const v = pairAt(columns, j * n);
    const below = dot(v, v, j, n);
    least = f64x2.min(least, f64x2.div(below, f64x2.add(below, dot(v, v, 0, j))));
    const head = pair(v, j);
    const length = v128.or(f64x2.sqrt(below), v128.and(head, f64x2.splat(-0.0)));
    setPair(diagonal, j, f64x2.neg(length));
    setPair(v, j, f64x2.add(head, length));
    const scale = f64x2.div(f64x2.splat(1), f64x2.sqrt(f64x2.mul(length, pair(v, j))));
    for (let i = j; i < n; i++) setPair(v, i, f64x2.mul(pair(v, i), scale));
    let k = j + 1;
    for (; k + 3 <= m; k += 3) reflectThree(v, pairAt(columns, k * n), j, n);
    for (; k < m; k++) reflect(v, pairAt(columns, k * n), j, n);
  }
  return least;
}

/** Solves Rᵀy = y in place, for the R of `factorColumns`. */
export function solveTransposed(columns: usize, diagonal: usize, y: usize, n: i32, m: i32): void {
  for (let j = 0; j < m; j++) {
    const rest = f64x2.sub(pair(y, j), dot(pairAt(columns, j * n), y, 0, j));
    setPair(y, j, f64x2.div(rest, pair(diagonal, j)));
  }
}

/** y = A x, on the rows and columns from `from` on. */
export function multiplySymmetric(matrix: usize, x: usize, y: usize, from: i32, n: i32): void {
  for (let i = from; i < n; i++) {
    const row = rowOf(matrix, i);
    const xi = pair(x, i);
    let sum = f64x2.mul(pair(row, i), xi);
    const end = (<usize>i) << 4;
    for (let at = (<usize>from) << 4; at < end; at += 16) {
      const entry = v128.load(row + at);
      sum = f64x2.add(sum, f64x2.mul(entry, v128.load(x + at)));
      v128.store(y + at, f64x2.add(v128.load(y + at), f64x2.mul(entry, xi)));
    }
    setPair(y, i, sum);
  }
}

/** An entry less vᵢ wₖ + wᵢ vₖ. */
function updated(entry: v128, vi: v128, wi: v128, vk: v128, wk: v128): v128 {
  return f64x2.sub(entry, f64x2.add(f64x2.mul(vi, wk), f64x2.mul(wi, vk)));
}

/**
 * A ← A − v wᵀ − w vᵀ and then y = A x, on the rows and columns from `from` on. The rows are short, so the loops
 * cost as much as the arithmetic: one pass does both jobs, on two rows.
 */
function updateAndMultiply(matrix: usize, v: usize, w: usize, x: usize, y: usize, from: i32, n: i32): void {
  let i = from;
  if ((n - from) & 1) {
    const row = rowOf(matrix, i);
    const entry = updated(pair(row, i), pair(v, i), pair(w, i), pair(v, i), pair(w, i));
    setPair(row, i, entry);
    setPair(y, i, f64x2.mul(entry, pair(x, i)));
    i++;
  }
  for (; i < n; i += 2) {
    const upper = rowOf(matrix, i);
    const lower = rowOf(matrix, i + 1);
    const v0 = pair(v, i);
    const v1 = pair(v, i + 1);
    const w0 = pair(w, i);
    const w1 = pair(w, i + 1);
    const x0 = pair(x, i);
    const x1 = pair(x, i + 1);
    const first = updated(pair(upper, i), v0, w0, v0, w0);
    const corner = updated(pair(lower, i), v1, w1, v0, w0);
    const last = updated(pair(lower, i + 1), v1, w1, v1, w1);
    setPair(upper, i, first);
    setPair(lower, i, corner);
    setPair(lower, i + 1, last);
    let sum0 = f64x2.add(f64x2.mul(first, x0), f64x2.mul(corner, x1));
    let sum1 = f64x2.add(f64x2.mul(corner, x0), f64x2.mul(last, x1));
    for (let at = (<usize>from) << 4, end = (<usize>i) << 4; at < end; at += 16) {
      const vk = v128.load(v + at);
      const wk = v128.load(w + at);
      const a = updated(v128.load(upper + at), v0, w0, vk, wk);
      const b = updated(v128.load(lower + at), v1, w1, vk, wk);
      v128.store(upper + at, a);
      v128.store(lower + at, b);
      const xk = v128.load(x + at);
      sum0 = f64x2.add(sum0, f64x2.mul(a, xk));
      sum1 = f64x2.add(sum1, f64x2.mul(b, xk));
      v128.store(y + at, f64x2.add(v128.load(y + at), f64x2.add(f64x2.mul(a, x0), f64x2.mul(b, x1))));
    }
    setPair(y, i, sum0);
    setPair(y, i + 1, sum1);
  }
}

/** A ← QᵀAQ for the m reflectors of `factorColumns`, keeping only the block from m on. `work` holds 2n pairs. */
export function reflectSymmetric(matrix: usize, columns: usize, work: usize, n: i32, m: i32): void {
  if (m > 0) multiplySymmetric(matrix, columns, work, 0, n);
  for (let j = 0; j < m; j++) {
    const v = pairAt(columns, j * n);
    const w = pairAt(work, (j & 1) * n);
    subtract(w, f64x2.mul(f64x2.splat(0.5), dot(v, w, j, n)), v, j, n);
    updateAndMultiply(matrix, v, w, j + 1 < m ? pairAt(v, n) : v, pairAt(work, (~j & 1) * n), j + 1, n);
  }
}

/** Cholesky of the block from m on, storing reciprocals on the diagonal. Returns the least pivot. */
export function cholesky(matrix: usize, m: i32, n: i32): v128 {
  let least = f64x2.splat(Infinity);
  for (let j = m; j < n; j++) {
    const pivotRow = rowOf(matrix, j);
    const pivot = f64x2.sub(pair(pivotRow, j), dot(pivotRow, pivotRow, m, j));
    least = f64x2.min(least, pivot);
    const inverse = f64x2.div(f64x2.splat(1), f64x2.sqrt(pivot));
    setPair(pivotRow, j, inverse);
    for (let i = j + 1; i < n; i++) {
      const row = rowOf(matrix, i);
      setPair(row, j, f64x2.mul(f64x2.sub(pair(row, j), dot(row, pivotRow, m, j)), inverse));
    }
  }
  return least;
}

export function solveCholesky(matrix: usize, x: usize, m: i32, n: i32): void {
  for (let i = m; i < n; i++) {
    const row = rowOf(matrix, i);
    setPair(x, i, f64x2.mul(f64x2.sub(pair(x, i), dot(row, x, m, i)), pair(row, i)));
  }
  for (let i = n - 1; i >= m; i--) {
    const row = rowOf(matrix, i);
    const value = f64x2.mul(pair(x, i), pair(row, i));
    setPair(x, i, value);
    subtract(x, value, row, m, i);
  }
}

/** LDLᵀ of the block from m on, for when round-off has made it indefinite. Returns the least size of a pivot. */
export function factorIndefinite(matrix: usize, scaled: usize, m: i32, n: i32): v128 {
  let least = f64x2.splat(Infinity);
  for (let j = m; j < n; j++) {
    const pivotRow = rowOf(matrix, j);
    for (let k = m; k < j; k++) setPair(scaled, k, f64x2.mul(pair(pivotRow, k), pair(rowOf(matrix, k), k)));
    const pivot = f64x2.sub(pair(pivotRow, j), dot(pivotRow, scaled, m, j));
    least = f64x2.min(least, f64x2.abs(pivot));
    setPair(pivotRow, j, pivot);
    for (let i = j + 1; i < n; i++) {
      const row = rowOf(matrix, i);
      setPair(row, j, f64x2.div(f64x2.sub(pair(row, j), dot(row, scaled, m, j)), pivot));
    }
  }
  return least;
}

export function solveIndefinite(matrix: usize, x: usize, m: i32, n: i32): void {
  for (let i = m; i < n; i++) setPair(x, i, f64x2.sub(pair(x, i), dot(rowOf(matrix, i), x, m, i)));
  for (let i = m; i < n; i++) setPair(x, i, f64x2.div(pair(x, i), pair(rowOf(matrix, i), i)));
  for (let i = n - 1; i >= m; i--) subtract(x, pair(x, i), rowOf(matrix, i), m, i);
}
