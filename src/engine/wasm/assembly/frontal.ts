import { int, real, realAt, setInt, setReal } from './memory';

// Dense steps of the multifrontal LU. A front is a size × size matrix stored by rows, whose first `own`
// unknowns are eliminated. The rest are its border.

/** Rows are scaled to size 1. A smaller pivot is raised to this, and refinement mends the difference. */
const LEAST_PIVOT = 1e-13;
/** A panel is updated this many rows at a time, which then stay in the cache. */
const STRIP = 32;

/** y −= factor · x, on `count` doubles. */
function subtractRow(y: usize, factor: f64, x: usize, count: i32): void {
  const both = f64x2.splat(factor);
  let k = 0;
  for (; k + 1 < count; k += 2) {
    v128.store(realAt(y, k), f64x2.sub(v128.load(realAt(y, k)), f64x2.mul(both, v128.load(realAt(x, k)))));
  }
  if (k < count) setReal(y, k, real(y, k) - factor * real(x, k));
}

function dotRow(a: usize, b: usize, count: i32): f64 {
  let sums = f64x2.splat(0);
  let k = 0;
  for (; k + 1 < count; k += 2)
    sums = f64x2.add(sums, f64x2.mul(v128.load(realAt(a, k)), v128.load(realAt(b, k))));
  const sum = f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1);
  return k < count ? sum + real(a, k) * real(b, k) : sum;
}

function subtractFour(at: usize, left: v128, right: v128): void {
  v128.store(at, f64x2.sub(v128.load(at), left));
  v128.store(at, f64x2.sub(v128.load(at, 16), right), 16);
}

/** C −= A B for a 4 × 4 tile of C, summed in registers. B is packed four columns at a time. */
function updateTile(c: usize, a: usize, packed: usize, depth: i32, stride: usize): void {
  let c00 = f64x2.splat(0);
  let c01 = c00,
    c10 = c00,
    c11 = c00,
    c20 = c00,
    c21 = c00,
    c30 = c00,
    c31 = c00;
  for (const end = realAt(a, depth); a < end; a += 8, packed += 32) {
    const left = v128.load(packed);
    const right = v128.load(packed, 16);
    let entry = v128.load64_splat(a);
    c00 = f64x2.add(c00, f64x2.mul(entry, left));
    c01 = f64x2.add(c01, f64x2.mul(entry, right));
    entry = v128.load64_splat(a + stride);
    c10 = f64x2.add(c10, f64x2.mul(entry, left));
    c11 = f64x2.add(c11, f64x2.mul(entry, right));
    entry = v128.load64_splat(a + 2 * stride);
    c20 = f64x2.add(c20, f64x2.mul(entry, left));
    c21 = f64x2.add(c21, f64x2.mul(entry, right));
    entry = v128.load64_splat(a + 3 * stride);
    c30 = f64x2.add(c30, f64x2.mul(entry, left));
    c31 = f64x2.add(c31, f64x2.mul(entry, right));
  }
  subtractFour(c, c00, c01);
  subtractFour(c + stride, c10, c11);
  subtractFour(c + 2 * stride, c20, c21);
  subtractFour(c + 3 * stride, c30, c31);
}

/** Subtracts the product of the panel's columns and rows from everything after it. */
function updateTrailing(front: usize, size: i32, from: i32, to: i32, packed: usize): void {
  const depth = to - from;
  const tiled = to + ((size - to) & ~3);
  for (let j = to, out = packed; j < tiled; j += 4) {
    for (let k = from; k < to; k++, out += 32) {
      v128.store(out, v128.load(realAt(front, k * size + j)));
      v128.store(out, v128.load(realAt(front, k * size + j), 16), 16);
    }
  }
  for (let i = to; i < tiled; i += 4) {
    const row = realAt(front, i * size);
    for (let j = to; j < tiled; j += 4) {
      updateTile(
        realAt(row, j),
        realAt(row, from),
        realAt(packed, (j - to) * depth),
        depth,
        (<usize>size) << 3,
      );
    }
  }
  for (let i = tiled == size ? size : to; i < size; i++) {
    const row = realAt(front, i * size);
    const first = i < tiled ? tiled : to;
    for (let k = from; k < to; k++)
      subtractRow(realAt(row, first), real(row, k), realAt(front, k * size + first), size - first);
  }
}

/** The first of `count` entries, `bytes` apart, with the largest size. */
function largestOf(entry: usize, count: i32, bytes: usize): i32 {
  // Sizes are ordered as their bits are, and integers can be chosen without a branch.
  let largest: i64 = -1;
  let best = 0;
  for (let i = 0; i < count; i++, entry += bytes) {
    const bits = load<i64>(entry) & i64.MAX_VALUE;
    best = select<i32>(i, best, bits > largest);
    largest = select<i64>(bits, largest, bits > largest);
  }
  return best;
}

function swapRows(a: usize, b: usize, count: i32): void {
  for (const end = realAt(a, count & ~1); a < end; a += 16, b += 16) {
    const held = v128.load(a);
    v128.store(a, v128.load(b));
    v128.store(b, held);
  }
  if (count & 1) {
    const held = load<f64>(a);
    store<f64>(a, load<f64>(b));
    store<f64>(b, held);
  }
}

/** From the `count` entries after each one of a column, subtracts that one times those after the pivot. */
function subtractOuter(column: usize, end: usize, bytes: usize, pivot: usize, count: i32): void {
  let offset: usize = 8;
  if (count & 1) {
    const above = load<f64>(pivot, 8);
    for (let at = column; at < end; at += bytes) store<f64>(at, load<f64>(at, 8) - load<f64>(at) * above, 8);
    offset += 8;
  }
  for (; count > 1; count -= 2, offset += 16) {
    const above = v128.load(pivot + offset);
    for (let at = column; at < end; at += bytes)
      v128.store(at + offset, f64x2.sub(v128.load(at + offset), f64x2.mul(v128.load64_splat(at), above)));
  }
}

/** Eliminates unknowns `from` to `to`, pivoting among the front's own rows. `packed` holds (to − from) · size. */
export function factorPanel(
  front: usize,
  size: i32,
  own: i32,
  from: i32,
  to: i32,
  pivots: usize,
  packed: usize,
): void {
  const bytes = (<usize>size) << 3;
  for (let k = from; k < to; k++) {
    const row = realAt(front, k * size);
    const best = k + largestOf(realAt(row, k), own - k, bytes);
    setInt(pivots, k, best);
    if (best != k) swapRows(row, realAt(front, best * size), size);
    if (abs(real(row, k)) < LEAST_PIVOT) setReal(row, k, copysign(LEAST_PIVOT, real(row, k)));
    const inverse = 1 / real(row, k);
    for (let i = k + 1; i < size; i += STRIP) {
      const column = realAt(front, i * size + k);
      const end = column + <usize>min(STRIP, size - i) * bytes;
      for (let entry = column; entry < end; entry += bytes) store<f64>(entry, load<f64>(entry) * inverse);
      subtractOuter(column, end, bytes, realAt(row, k), to - k - 1);
    }
  }
  for (let i = from + 1; i < to; i++) {
    const row = realAt(front, i * size);
    for (let k = from; k < i; k++)
      inline.always(subtractRow(realAt(row, to), real(row, k), realAt(front, k * size + to), size - to));
  }
  updateTrailing(front, size, from, to, packed);
}

/** Adds a child's count × count update to the front, at the rows and columns that `places` lists. */
export function addUpdate(front: usize, size: i32, update: usize, places: usize, count: i32): void {
  for (let i = 0; i < count; i++) {
    const row = realAt(front, int(places, i) * size);
    const source = realAt(update, i * count);
    for (let j = 0; j < count; j++) setReal(row, int(places, j), real(row, int(places, j)) + real(source, j));
  }
}

/** Copies the own rows and then the border's multipliers to `factors`, and the rest to `update`. */
export function splitFront(front: usize, size: i32, own: i32, factors: usize, update: usize): void {
  const border = size - own;
  memory.copy(factors, front, (<usize>(own * size)) << 3);
  for (let i = 0; i < border; i++) {
    const row = realAt(front, (own + i) * size);
    memory.copy(realAt(factors, own * size + i * own), row, (<usize>own) << 3);
    memory.copy(realAt(update, i * border), realAt(row, own), (<usize>border) << 3);
  }
}

/** Forward substitution for the front whose own unknowns start at x[first]. */
export function forwardFront(
  factors: usize,
  size: i32,
  own: i32,
  pivots: usize,
  border: usize,
  x: usize,
  first: i32,
): void {
  const y = realAt(x, first);
  for (let i = 0; i < own; i++) {
    const value = real(y, int(pivots, i));
    setReal(y, int(pivots, i), real(y, i));
    setReal(y, i, value - dotRow(realAt(factors, i * size), y, i));
  }
  for (let i = 0; i < size - own; i++) {
    const at = int(border, i);
    setReal(x, at, real(x, at) - dotRow(realAt(factors, own * size + i * own), y, own));
  }
}

/** Back substitution. `work` holds `size` doubles. */
export function backwardFront(
  factors: usize,
  size: i32,
  own: i32,
  border: usize,
  x: usize,
  first: i32,
  work: usize,
): void {
  for (let i = own; i < size; i++) setReal(work, i, real(x, int(border, i - own)));
  for (let i = own - 1; i >= 0; i--) {
    const diagonal = realAt(factors, i * size + i);
    const value =
      (real(x, first + i) - dotRow(diagonal + 8, realAt(work, i + 1), size - i - 1)) / load<f64>(diagonal);
    setReal(work, i, value);
    setReal(x, first + i, value);
  }
}
