import { int, pair, pairAt, real, realAt, setPair, setReal } from './memory';
import { applyRadial } from './radial';

// The local system of a patch, with many right sides. A functional is a sum of operators at a target point, each
// with a factor of its own for every target. The two lanes hold two targets. wasm/patch-kernel.ts describes the
// tables. Targets are stored as three rows of `room` doubles (x, y and z), and their factors as further rows.

const TERM_SIZE = 8;

/** Kernel values are worked out for about this many pairs at a time. */
const BLOCK = 256;

/** Writes the squared distances from one source to the targets. */
function squaredDistances(source: usize, targets: usize, room: i32, pairs: i32, out: usize): void {
  const x = v128.load64_splat(source);
  const y = v128.load64_splat(source, 8);
  const z = v128.load64_splat(source, 16);
  const bytes = (<usize>room) << 3;
  for (const end = pairAt(out, pairs); out < end; out += 16, targets += 16) {
    const dx = f64x2.sub(v128.load(targets), x);
    const dy = f64x2.sub(v128.load(targets + bytes), y);
    const dz = f64x2.sub(v128.load(targets + 2 * bytes), z);
    v128.store(out, f64x2.add(f64x2.add(f64x2.mul(dx, dx), f64x2.mul(dy, dy)), f64x2.mul(dz, dz)));
  }
}

function pairsIn(row: i32, width: i32, lower: bool): i32 {
  return ((lower ? row + 1 : width) + 1) >> 1;
}

/**
 * Adds functionals of the kernels at `count` sources (x, y, z triples) to as many rows. `lower` fills a triangle.
 * `work` holds 3 · (`room` + 2 · BLOCK) doubles.
 */
export function applyToKernels(
  table: usize,
  sources: usize,
  count: i32,
  targets: usize,
  width: i32,
  room: i32,
  epsilon: f64,
  out: usize,
  stride: i32,
  lower: bool,
  work: usize,
): void {
  const squares = work;
  const radial = realAt(work, room + 2 * BLOCK);
  const product = realAt(radial, room + 2 * BLOCK);
  for (let from = 0, to = 0; from < count; from = to) {
    let total = 0;
    for (; to < count && total < BLOCK; total += pairsIn(to++, width, lower)) {
      const pairs = pairsIn(to, width, lower);
      inline.always(squaredDistances(realAt(sources, 3 * to), targets, room, pairs, pairAt(squares, total)));
    }
    let level = -1;
    let chain = 1.0;
    for (let t = 0; t < int(table, 2); t++) {
      const term = realAt(int(table, 1), TERM_SIZE * t);
      if (<i32>real(term, 2) != level) {
        level = <i32>real(term, 2);
        memory.copy(radial, squares, (<usize>total) << 4);
        applyRadial(int(int(table, 0), level), radial, total, f64x2.splat(epsilon * epsilon));
        chain = 1;
        for (let k = 0; k < level; k++) chain *= epsilon * epsilon;
      }
      let values = radial;
      for (let power = <i32>real(term, 7); power > 0; power--, values = product)
        for (let j = 0; j < total; j++) setPair(product, j, f64x2.mul(pair(values, j), pair(squares, j)));
      for (let axis = 0; axis < 3; axis++) {
        for (let power = <i32>real(term, 4 + axis); power > 0; power--, values = product) {
          const along = realAt(targets, axis * room);
          for (let i = from, at = 0; i < to; i++) {
            const source = f64x2.splat(real(sources, 3 * i + axis));
            for (let j = 0, pairs = pairsIn(i, width, lower); j < pairs; j++, at++)
              setPair(product, at, f64x2.mul(pair(values, at), f64x2.sub(pair(along, j), source)));
          }
        }
      }
      const coefficient = chain * real(term, 3);
      const factors = realAt(targets, (3 + <i32>real(term, 1)) * room);
      const first = realAt(out, <i32>real(term, 0) * width);
      for (let i = from; i < to; i++) {
        const pairs = pairsIn(i, width, lower);
        inline.always(addProduct(realAt(first, i * stride), coefficient, factors, values, pairs));
        values = pairAt(values, pairs);
      }
    }
  }
}

function addProduct(out: usize, coefficient: f64, a: usize, b: usize, pairs: i32): void {
  const both = f64x2.splat(coefficient);
  for (const end = pairAt(out, pairs); out < end; out += 16, a += 16, b += 16)
    v128.store(out, f64x2.add(v128.load(out), f64x2.mul(f64x2.mul(both, v128.load(a)), v128.load(b))));
}

/** Adds the same functionals of the monomials, one to a row. */
export function applyToMonomials(
  table: usize,
  targets: usize,
  width: i32,
  room: i32,
  out: usize,
  stride: i32,
  work: usize,
): void {
  const monomials = <usize>int(table, 3);
  const terms = <usize>int(table, 5);
  const pairs = (width + 1) >> 1;
  for (let j = 0; j < pairs; j++) setPair(work, j, f64x2.splat(1));
  for (let k = 1; k < int(table, 4); k++) {
    const parent = realAt(work, int(monomials, 2 * k) * room);
    const axis = realAt(targets, int(monomials, 2 * k + 1) * room);
    for (let j = 0; j < pairs; j++)
      setPair(realAt(work, k * room), j, f64x2.mul(pair(parent, j), pair(axis, j)));
  }
  for (let t = 0; t < int(table, 6); t++) {
    const term = realAt(terms, 5 * t);
    addProduct(
      realAt(out, <i32>real(term, 2) * stride + <i32>real(term, 0) * width),
      real(term, 4),
      realAt(targets, (3 + <i32>real(term, 1)) * room),
      realAt(work, <i32>real(term, 3) * room),
      pairs,
    );
  }
}

/** Copies the lower triangle to the upper, and returns the largest size of an entry. */
export function mirrorLower(matrix: usize, size: i32): f64 {
  let largest = 0.0;
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      const entry = real(matrix, i * size + j);
      setReal(matrix, j * size + i, entry);
      if (abs(entry) > largest) largest = abs(entry);
    }
  }
  return largest;
}

function less(sum: v128, factor: v128, value: v128): v128 {
  return f64x2.sub(sum, f64x2.mul(factor, value));
}

/** Stores two columns of a finished row, and of the row that also depends on it. */
function finish(own: usize, next: usize, a: v128, b: v128, link: v128, scale: v128, nextScale: v128): void {
  const value = f64x2.mul(a, scale);
  v128.store(own, value);
  v128.store(next, f64x2.mul(less(b, link, value), nextScale));
}

/**
 * Two steps of substitution on eight columns: rows i and then j, given the rows from `from` to `to`. Two at once
 * halve the loads and hide the latency of the sums.
 */
function substitute(
  factors: usize,
  size: i32,
  x: usize,
  bytes: usize,
  i: i32,
  j: i32,
  from: i32,
  to: i32,
): void {
  const own = x + <usize>i * bytes;
  const next = x + <usize>j * bytes;
  let a0 = v128.load(own),
    a1 = v128.load(own, 16),
    a2 = v128.load(own, 32),
    a3 = v128.load(own, 48);
  let b0 = v128.load(next),
    b1 = v128.load(next, 16),
    b2 = v128.load(next, 32),
    b3 = v128.load(next, 48);
  let first = realAt(factors, i * size + from);
  let second = realAt(factors, j * size + from);
  const end = x + <usize>to * bytes;
  for (let known = x + <usize>from * bytes; known < end; known += bytes, first += 8, second += 8) {
    const p = v128.load64_splat(first);
    const q = v128.load64_splat(second);
    let value = v128.load(known);
    a0 = less(a0, p, value);
    b0 = less(b0, q, value);
    value = v128.load(known, 16);
    a1 = less(a1, p, value);
    b1 = less(b1, q, value);
    value = v128.load(known, 32);
    a2 = less(a2, p, value);
    b2 = less(b2, q, value);
    value = v128.load(known, 48);
    a3 = less(a3, p, value);
    b3 = less(b3, q, value);
  }
  // Going up, the factor is U, whose diagonal is not 1.
  const scale = f64x2.splat(j < i ? 1 / real(factors, i * size + i) : 1);
  const nextScale = f64x2.splat(j < i ? 1 / real(factors, j * size + j) : 1);
  const link = f64x2.splat(real(factors, j * size + i));
  inline.always(finish(own, next, a0, b0, link, scale, nextScale));
  inline.always(finish(own + 16, next + 16, a1, b1, link, scale, nextScale));
  inline.always(finish(own + 32, next + 32, a2, b2, link, scale, nextScale));
  inline.always(finish(own + 48, next + 48, a3, b3, link, scale, nextScale));
}

/** Solves in place with the factors that `factorPanel` left. `stride`, the number of right sides, is a multiple of 8. */
export function solveColumns(factors: usize, size: i32, pivots: usize, sides: usize, stride: i32): void {
  for (let i = 0; i < size; i++) {
    const own = realAt(sides, i * stride);
    const other = realAt(sides, int(pivots, i) * stride);
    for (let j = 0; other != own && j < stride >> 1; j++) {
      const held = pair(own, j);
      setPair(own, j, pair(other, j));
      setPair(other, j, held);
    }
  }
  const bytes = (<usize>stride) << 3;
  const odd = size & 1;
  for (let column = 0; column < stride; column += 8) {
    const x = realAt(sides, column);
    for (let i = odd; i < size; i += 2) substitute(factors, size, x, bytes, i, i + 1, 0, i);
    const last = realAt(x, (size - 1) * stride);
    for (let k = 0; k < 8 * odd; k++) setReal(last, k, real(last, k) / real(factors, size * size - 1));
    for (let i = size - 1 - odd; i > 0; i -= 2) substitute(factors, size, x, bytes, i, i - 1, i + 1, size);
  }
}

/** Copies `width` columns of `count` entries to consecutive rows of `out`, times a factor. */
export function copyColumns(from: usize, stride: i32, count: i32, width: i32, factor: f64, out: usize): void {
  for (let j = 0; j < width; j++)
    for (let i = 0; i < count; i++) setReal(out, j * count + i, factor * real(from, i * stride + j));
}
