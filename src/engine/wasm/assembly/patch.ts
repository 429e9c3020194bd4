import { int, pair, real, realAt, setPair, setReal } from './memory';
import { applyRadial } from './radial';

// The local system of a patch, with many right sides. A functional is a sum of operators at a target point, each
// with a factor of its own for every target. The two lanes hold two targets. wasm/patch-kernel.ts describes the
// tables. Targets are stored as three rows of `room` doubles (x, y and z), and their factors as further rows.

const TERM_SIZE = 8;

/** Adds functionals of the kernels at `count` sources (x, y, z triples) to as many rows. `lower` fills a triangle. */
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
  const radials = <usize>int(table, 0);
  const terms = <usize>int(table, 1);
  const epsilon2 = f64x2.splat(epsilon * epsilon);
  const squares = realAt(work, 3 * room);
  const radial = realAt(work, 4 * room);
  const product = realAt(work, 5 * room);
  for (let i = 0; i < count; i++) {
    const pairs = ((lower ? i + 1 : width) + 1) >> 1;
    const x = f64x2.splat(real(sources, 3 * i));
    const y = f64x2.splat(real(sources, 3 * i + 1));
    const z = f64x2.splat(real(sources, 3 * i + 2));
    for (let j = 0; j < pairs; j++) {
      const dx = f64x2.sub(pair(targets, j), x);
      const dy = f64x2.sub(pair(realAt(targets, room), j), y);
      const dz = f64x2.sub(pair(realAt(targets, 2 * room), j), z);
      setPair(work, j, dx);
      setPair(realAt(work, room), j, dy);
      setPair(realAt(work, 2 * room), j, dz);
      setPair(squares, j, f64x2.add(f64x2.add(f64x2.mul(dx, dx), f64x2.mul(dy, dy)), f64x2.mul(dz, dz)));
    }
    let level = -1;
    let chain = 1.0;
    for (let t = 0; t < int(table, 2); t++) {
      const term = realAt(terms, TERM_SIZE * t);
      if (<i32>real(term, 2) != level) {
        level = <i32>real(term, 2);
        for (let j = 0; j < pairs; j++) setPair(radial, j, pair(squares, j));
        applyRadial(int(radials, level), radial, pairs, epsilon2);
        chain = 1;
        for (let k = 0; k < level; k++) chain *= epsilon * epsilon;
      }
      let values = radial;
      for (let a = 0; a < 4; a++) {
        for (let power = <i32>real(term, 4 + a); power > 0; power--) {
          for (let j = 0; j < pairs; j++)
            setPair(product, j, f64x2.mul(pair(values, j), pair(realAt(work, a * room), j)));
          values = product;
        }
      }
      const row = realAt(out, i * stride + <i32>real(term, 0) * width);
      addProduct(row, chain * real(term, 3), realAt(targets, (3 + <i32>real(term, 1)) * room), values, pairs);
    }
  }
}

function addProduct(out: usize, coefficient: f64, a: usize, b: usize, pairs: i32): void {
  const both = f64x2.splat(coefficient);
  for (let j = 0; j < pairs; j++)
    setPair(out, j, f64x2.add(pair(out, j), f64x2.mul(f64x2.mul(both, pair(a, j)), pair(b, j))));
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

/** Eight columns of row i become (themselves − Σ row[k] · row k, for k from `from` to `to`) · scale. */
function eliminate(x: usize, bytes: usize, i: i32, row: usize, from: i32, to: i32, scale: f64): void {
  const own = x + <usize>i * bytes;
  let a = v128.load(own);
  let b = v128.load(own, 16);
  let c = v128.load(own, 32);
  let d = v128.load(own, 48);
  const end = realAt(row, to);
  for (
    let entry = realAt(row, from), known = x + <usize>from * bytes;
    entry < end;
    entry += 8, known += bytes
  ) {
    const factor = v128.load64_splat(entry);
    a = f64x2.sub(a, f64x2.mul(factor, v128.load(known)));
    b = f64x2.sub(b, f64x2.mul(factor, v128.load(known, 16)));
    c = f64x2.sub(c, f64x2.mul(factor, v128.load(known, 32)));
    d = f64x2.sub(d, f64x2.mul(factor, v128.load(known, 48)));
  }
  const both = f64x2.splat(scale);
  v128.store(own, f64x2.mul(a, both));
  v128.store(own, f64x2.mul(b, both), 16);
  v128.store(own, f64x2.mul(c, both), 32);
  v128.store(own, f64x2.mul(d, both), 48);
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
  for (let column = 0; column < stride; column += 8) {
    const x = realAt(sides, column);
    for (let i = 1; i < size; i++) inline.always(eliminate(x, bytes, i, realAt(factors, i * size), 0, i, 1));
    for (let i = size - 1; i >= 0; i--) {
      const row = realAt(factors, i * size);
      inline.always(eliminate(x, bytes, i, row, i + 1, size, 1 / real(row, i)));
    }
  }
}

/** Copies `width` columns of `count` entries to consecutive rows of `out`, times a factor. */
export function copyColumns(from: usize, stride: i32, count: i32, width: i32, factor: f64, out: usize): void {
  for (let j = 0; j < width; j++)
    for (let i = 0; i < count; i++) setReal(out, j * count + i, factor * real(from, i * stride + j));
}
