import { int, pair, pairAt, real, realAt, setPair, setReal } from './memory';
import { eliminatePolynomials, factorProjected, pad, PADDING, substituteBack } from './nullspace';
import { applyRadial } from './radial';

// RBF-FD weights: [K P; Pᵀ 0][w; c] = [a; b] in coordinates centred on the evaluation point and divided by
// the stencil's radius. wasm/stencil-kernel.ts describes the tables.

/** Below this relative pivot, the polynomial block needs the rank-revealing path. */
const LEAST_PIVOT = 3e-8;
const TERM_SIZE = 7;

let monomials: usize = 0;
let m: i32 = 0;
let radials: usize = 0;
let radialCount: i32 = 0;
let terms: usize = 0;
let termCount: i32 = 0;
let moments: usize = 0;
let orders: usize = 0;
let operatorCount: i32 = 0;

// Work arrays of lane pairs.
let kernel: usize = 0;
let table: usize = 0;
let sides: usize = 0;
let upper: usize = 0;
let coordinates: usize = 0;
let derivatives: usize = 0;
let work: usize = 0;
let order: usize = 0;
let radius: v128 = f64x2.splat(1);

/** Takes the addresses of the tables and work arrays from a list of integers, in the order read here. */
export function prepareStencils(list: usize): void {
  monomials = int(list, 0);
  m = int(list, 1);
  radials = int(list, 2);
  radialCount = int(list, 3);
  terms = int(list, 4);
  termCount = int(list, 5);
  moments = int(list, 6);
  orders = int(list, 7);
  operatorCount = int(list, 8);
  kernel = int(list, 9);
  table = int(list, 10);
  sides = int(list, 11);
  upper = int(list, 12);
  coordinates = int(list, 13);
  derivatives = int(list, 14);
  work = int(list, 15);
  order = int(list, 16);
}

function lanes(first: f64, second: f64): v128 {
  return f64x2.replace_lane(f64x2.splat(first), 1, second);
}

function squaredLength(x: v128, y: v128, z: v128): v128 {
  return f64x2.add(f64x2.add(f64x2.mul(x, x), f64x2.mul(y, y)), f64x2.mul(z, z));
}

function gather(first: usize, second: usize): v128 {
  return v128.load64_lane(second, v128.load64_zero(first), 1);
}

function findRadius(first: usize, second: usize, n: i32): void {
  let largest = f64x2.splat(0);
  for (const end = realAt(first, 3 * n); first < end; first += 24, second += 24) {
    const x = gather(first, second);
    largest = f64x2.pmax(
      largest,
      squaredLength(x, gather(first + 8, second + 8), gather(first + 16, second + 16)),
    );
  }
  radius = v128.bitselect(f64x2.splat(1), f64x2.sqrt(largest), f64x2.eq(largest, f64x2.splat(0)));
}

/** Each node gets four entries: x, y, z and r², on the unit stencil. `pivoted` takes the nodes in the table's order. */
function loadNodes(first: usize, second: usize, n: i32, pivoted: bool): void {
  const inverse = f64x2.div(f64x2.splat(1), radius);
  for (let i = 0, node = coordinates; i < n; i++, node += 64) {
    const p = realAt(first, 3 * (pivoted ? int(order, 2 * i) : i));
    const q = realAt(second, 3 * (pivoted ? int(order, 2 * i + 1) : i));
    const x = f64x2.mul(gather(p, q), inverse);
    const y = f64x2.mul(gather(p + 8, q + 8), inverse);
    const z = f64x2.mul(gather(p + 16, q + 16), inverse);
    v128.store(node, x);
    v128.store(node, y, 16);
    v128.store(node, z, 32);
    v128.store(node, squaredLength(x, y, z), 48);
  }
}

/** The part of each column below the diagonal, one after the other, and then the diagonal's one value. */
function fillKernel(n: i32, epsilon2: v128): void {
  let out = kernel;
  for (let own = coordinates, end = pairAt(own, 4 * n); own < end; own += 64) {
    const x = v128.load(own);
    const y = v128.load(own, 16);
    const z = v128.load(own, 32);
    for (let node = own + 64; node < end; node += 64, out += 16) {
      const dx = f64x2.sub(x, v128.load(node));
      v128.store(
        out,
        squaredLength(dx, f64x2.sub(y, v128.load(node, 16)), f64x2.sub(z, v128.load(node, 32))),
      );
    }
  }
  v128.store(out, f64x2.splat(0));
  applyRadial(int(radials, 0), kernel, ((n * (n - 1)) >> 1) + 1, epsilon2);
}

function strideFor(n: i32): usize {
  return (<usize>(n + operatorCount + PADDING)) << 4;
}

/** Each monomial is an earlier one times a coordinate. The operators' rows get their moments. */
function fillBasis(n: i32): void {
  const stride = strideFor(n);
  for (let j = 0, column = table; j < m; j++, column += stride) {
    const end = pairAt(column, n);
    if (j == 0) for (let at = column; at < end; at += 16) v128.store(at, f64x2.splat(1));
    else {
      let parent = table + <usize>int(monomials, 2 * j) * stride;
      let axis = pairAt(coordinates, int(monomials, 2 * j + 1));
      for (let at = column; at < end; at += 16, parent += 16, axis += 64)
        v128.store(at, f64x2.mul(v128.load(parent), v128.load(axis)));
    }
    for (let op = 0; op < operatorCount; op++) setPair(end, op, f64x2.splat(real(moments, op * m + j)));
    pad(end, operatorCount);
  }
}

/** Each operator applied to the kernel is a sum of terms c · xᵃ yᵇ zᶜ r²ʲ · F_k, with F_k = (r⁻¹ d/dr)ᵏ φ. */
function fillSides(n: i32, epsilon2: v128): void {
  memory.fill(sides, 0, (<usize>(operatorCount * n)) << 4);
  let chain = f64x2.splat(1);
  for (let k = 0; k < radialCount; k++, chain = f64x2.mul(chain, epsilon2)) {
    let ready = false;
    for (let t = 0; t < termCount; t++) {
      const term = realAt(terms, TERM_SIZE * t);
      if (<i32>real(term, 1) != k) continue;
      if (!ready) {
        for (let i = 0; i < n; i++) setPair(derivatives, i, pair(coordinates, 4 * i + 3));
        applyRadial(int(radials, k), derivatives, n, epsilon2);
        ready = true;
      }
      const coefficient = f64x2.mul(f64x2.splat(real(term, 2)), chain);
      for (let i = 0; i < n; i++) setPair(work, i, f64x2.mul(coefficient, pair(derivatives, i)));
      for (let a = 0; a < 4; a++) {
        for (let power = <i32>real(term, 3 + a); power > 0; power--) {
          for (let i = 0; i < n; i++)
            setPair(work, i, f64x2.mul(pair(work, i), pair(coordinates, 4 * i + a)));
        }
      }
      const side = pairAt(sides, <i32>real(term, 0) * n);
      for (let i = 0; i < n; i++) setPair(side, i, f64x2.add(pair(side, i), pair(work, i)));
    }
  }
}

/** K and a. An ε of 0 stands for a kernel without a shape parameter. */
function evaluateKernel(n: i32, epsilon: v128): void {
  const scaled = v128.bitselect(
    f64x2.splat(1),
    f64x2.mul(epsilon, radius),
    f64x2.eq(epsilon, f64x2.splat(0)),
  );
  const epsilon2 = f64x2.mul(scaled, scaled);
  fillKernel(n, epsilon2);
  fillSides(n, epsilon2);
}

/** Copies K and a into the table, and returns max|K|. */
function placeKernel(n: i32): v128 {
  const stride = strideFor(n);
  const operators = operatorCount;
  const diagonal = pair(kernel, (n * (n - 1)) >> 1);
  let largest = f64x2.abs(diagonal);
  for (let j = 0, from = kernel, column = table + <usize>m * stride; j < n; j++, column += stride) {
    const end = pairAt(column, n);
    setPair(column, j, diagonal);
    for (let at = pairAt(column, j + 1); at < end; at += 16, from += 16) {
      const entry = v128.load(from);
      v128.store(at, entry);
      largest = f64x2.pmax(largest, f64x2.abs(entry));
    }
    for (let op = 0; op < operators; op++) setPair(end, op, pair(sides, op * n + j));
    pad(end, operators);
  }
  return largest;
}

/** Leaves P, K and a of one stencil in the table, and returns its radius. */
export function assembleStencil(offsets: usize, n: i32, epsilon: f64): f64 {
  findRadius(offsets, offsets, n);
  loadNodes(offsets, offsets, n, false);
  fillBasis(n);
  evaluateKernel(n, f64x2.splat(epsilon));
  placeKernel(n);
  return f64x2.extract_lane(radius, 0);
}

/** Factors the systems of two stencils. Returns max|K| over the least pivot, or NaN on failure. */
function factor(first: usize, second: usize, n: i32, epsilon: v128, indefinite: bool): v128 {
  const stride = strideFor(n);
  const rows = n + operatorCount;
  findRadius(first, second, n);
  loadNodes(first, second, n, false);
  fillBasis(n);
  const independence = eliminatePolynomials(table, stride, n, m, rows, upper, order);
  loadNodes(first, second, n, true);
  evaluateKernel(n, epsilon);
  const largest = placeKernel(n);
  const pivot = factorProjected(table, stride, n, m, rows, work, indefinite);
  const sound = v128.and(f64x2.gt(independence, f64x2.splat(LEAST_PIVOT)), f64x2.gt(pivot, f64x2.splat(0)));
  return v128.bitselect(f64x2.max(f64x2.div(largest, pivot), f64x2.splat(1)), f64x2.splat(NaN), sound);
}

/** Writes one operator's weights on the two stencils that were factored last. */
function storeWeights(op: i32, n: i32, first: usize, second: usize): void {
  substituteBack(table, strideFor(n), n, m, n + op, work);
  let scale = f64x2.splat(1);
  for (let k = int(orders, op); k > 0; k--) scale = f64x2.div(scale, radius);
  for (let i = 0; i < n; i++) {
    const weight = f64x2.mul(pair(work, i), scale);
    v128.store64_lane(realAt(first, int(order, 2 * i)), weight, 0);
    v128.store64_lane(realAt(second, int(order, 2 * i + 1)), weight, 1);
  }
}

/**
 * Stencil s has the nodes starts[s] to starts[s + 1] of `offsets`. The weights of each operator follow one
 * another in `weights`. Neighbouring stencils of equal size share a pass.
 */
export function solveStencils(
  offsets: usize,
  starts: usize,
  epsilons: usize,
  count: i32,
  weights: usize,
  conditions: usize,
  indefinite: bool,
): void {
  const total = int(starts, count);
  for (let s = 0; s < count; s++) {
    const start = int(starts, s);
    const n = int(starts, s + 1) - start;
    if (n == 0 || n < m) {
      setReal(conditions, s, n == 0 ? 1 : NaN);
      continue;
    }
    const partner = s + 1 < count && int(starts, s + 2) - int(starts, s + 1) == n ? s + 1 : s;
    const partnerStart = int(starts, partner);
    const condition = factor(
      realAt(offsets, 3 * start),
      realAt(offsets, 3 * partnerStart),
      n,
      lanes(real(epsilons, s), real(epsilons, partner)),
      indefinite,
    );
    setReal(conditions, s, f64x2.extract_lane(condition, 0));
    setReal(conditions, partner, f64x2.extract_lane(condition, 1));
    for (let op = 0; op < operatorCount; op++) {
      const out = realAt(weights, op * total);
      storeWeights(op, n, realAt(out, start), realAt(out, partnerStart));
    }
    s = partner;
  }
}
