import { int, pair, pairAt, real, realAt, setPair, setReal } from './memory';
import {
  cholesky,
  factorColumns,
  factorIndefinite,
  multiplySymmetric,
  reflect,
  reflectSymmetric,
  rowOf,
  solveCholesky,
  solveIndefinite,
  solveTransposed,
} from './nullspace';
import { applyRadial } from './radial';

// RBF-FD weights: [K P; Pᵀ 0][w; c] = [a; b] in coordinates centred on the evaluation point and divided by
// the stencil's radius. With P = QR, w = w₀ + Q₂u, where w₀ = Q₁R⁻ᵀb and Q₂ᵀKQ₂ u = Q₂ᵀ(a − Kw₀).
// wasm/stencil-kernel.ts describes the tables.

/** Below this squared sine, the polynomial block needs the rank-revealing path. */
const LEAST_SQUARED_SINE = 1e-15;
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
let basis: usize = 0;
let sides: usize = 0;
let coordinates: usize = 0;
let derivatives: usize = 0;
let particular: usize = 0;
let diagonal: usize = 0;
let work: usize = 0;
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
  basis = int(list, 10);
  sides = int(list, 11);
  coordinates = int(list, 12);
  derivatives = int(list, 13);
  particular = int(list, 14);
  diagonal = int(list, 15);
  work = int(list, 16);
}

function lanes(first: f64, second: f64): v128 {
  return f64x2.replace_lane(f64x2.splat(first), 1, second);
}

function squaredLength(x: v128, y: v128, z: v128): v128 {
  return f64x2.add(f64x2.add(f64x2.mul(x, x), f64x2.mul(y, y)), f64x2.mul(z, z));
}

/** Each node gets four entries: x, y, z and r², on the unit stencil. */
function loadNodes(first: usize, second: usize, n: i32): void {
  let largest = f64x2.splat(0);
  for (let i = 0; i < n; i++) {
    const node = pairAt(coordinates, 4 * i);
    for (let a = 0; a < 3; a++) setPair(node, a, lanes(real(first, 3 * i + a), real(second, 3 * i + a)));
    largest = f64x2.pmax(largest, squaredLength(pair(node, 0), pair(node, 1), pair(node, 2)));
  }
  radius = v128.bitselect(f64x2.splat(1), f64x2.sqrt(largest), f64x2.eq(largest, f64x2.splat(0)));
  const inverse = f64x2.div(f64x2.splat(1), radius);
  for (let i = 0; i < n; i++) {
    const node = pairAt(coordinates, 4 * i);
    for (let a = 0; a < 3; a++) setPair(node, a, f64x2.mul(pair(node, a), inverse));
    setPair(node, 3, squaredLength(pair(node, 0), pair(node, 1), pair(node, 2)));
  }
}

function fillKernel(n: i32, epsilon2: v128): void {
  for (let i = 0; i < n; i++) {
    const row = rowOf(kernel, i);
    const x = pair(coordinates, 4 * i);
    const y = pair(coordinates, 4 * i + 1);
    const z = pair(coordinates, 4 * i + 2);
    for (let j = 0, node = coordinates; j <= i; j++, node += 64) {
      const dx = f64x2.sub(x, v128.load(node));
      setPair(
        row,
        j,
        squaredLength(dx, f64x2.sub(y, v128.load(node, 16)), f64x2.sub(z, v128.load(node, 32))),
      );
    }
  }
  applyRadial(int(radials, 0), kernel, (n * (n + 1)) >> 1, epsilon2);
}

/** Each monomial is an earlier one times a coordinate. */
function fillBasis(n: i32): void {
  if (m > 0) for (let i = 0; i < n; i++) setPair(basis, i, f64x2.splat(1));
  for (let j = 1; j < m; j++) {
    const column = pairAt(basis, j * n);
    const parent = pairAt(basis, int(monomials, 2 * j) * n);
    const axis = pairAt(coordinates, int(monomials, 2 * j + 1));
    for (let i = 0; i < n; i++) setPair(column, i, f64x2.mul(pair(parent, i), pair(axis, 4 * i)));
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

/** An ε of 0 stands for a kernel without a shape parameter. */
function assemble(first: usize, second: usize, n: i32, epsilon: v128): void {
  loadNodes(first, second, n);
  const scaled = v128.bitselect(
    f64x2.splat(1),
    f64x2.mul(epsilon, radius),
    f64x2.eq(epsilon, f64x2.splat(0)),
  );
  const epsilon2 = f64x2.mul(scaled, scaled);
  fillKernel(n, epsilon2);
  fillBasis(n);
  fillSides(n, epsilon2);
}

/** Leaves K, P and a of one stencil in the work arrays, and returns its radius. */
export function assembleStencil(offsets: usize, n: i32, epsilon: f64): f64 {
  assemble(offsets, offsets, n, f64x2.splat(epsilon));
  return f64x2.extract_lane(radius, 0);
}

/** Replaces each right side by its weights. Returns max|K| over the least pivot, or NaN on failure. */
function solve(n: i32, indefinite: bool): v128 {
  let largest = f64x2.splat(0);
  for (let i = ((n * (n + 1)) >> 1) - 1; i >= 0; i--)
    largest = f64x2.pmax(largest, f64x2.abs(pair(kernel, i)));
  const squaredSine = factorColumns(basis, diagonal, n, m);

  for (let op = 0; op < operatorCount; op++) {
    const side = pairAt(sides, op * n);
    const w0 = pairAt(particular, op * n);
    for (let i = 0; i < n; i++) setPair(w0, i, f64x2.splat(i < m ? real(moments, op * m + i) : 0));
    solveTransposed(basis, diagonal, w0, n, m);
    for (let j = m - 1; j >= 0; j--) reflect(pairAt(basis, j * n), w0, j, n);
    multiplySymmetric(kernel, w0, work, 0, n);
    for (let i = 0; i < n; i++) setPair(side, i, f64x2.sub(pair(side, i), pair(work, i)));
    for (let j = 0; j < m; j++) reflect(pairAt(basis, j * n), side, j, n);
  }

  reflectSymmetric(kernel, basis, work, n, m);
  const pivot = indefinite ? factorIndefinite(kernel, work, m, n) : cholesky(kernel, m, n);

  for (let op = 0; op < operatorCount; op++) {
    const side = pairAt(sides, op * n);
    const w0 = pairAt(particular, op * n);
    if (indefinite) solveIndefinite(kernel, side, m, n);
    else solveCholesky(kernel, side, m, n);
    for (let j = 0; j < m; j++) setPair(side, j, f64x2.splat(0));
    for (let j = m - 1; j >= 0; j--) reflect(pairAt(basis, j * n), side, j, n);
    let scale = f64x2.splat(1);
    for (let k = int(orders, op); k > 0; k--) scale = f64x2.div(scale, radius);
    for (let i = 0; i < n; i++) setPair(side, i, f64x2.mul(f64x2.add(pair(side, i), pair(w0, i)), scale));
  }
  const sound = v128.and(
    f64x2.gt(squaredSine, f64x2.splat(LEAST_SQUARED_SINE)),
    f64x2.gt(pivot, f64x2.splat(0)),
  );
  return v128.bitselect(f64x2.max(f64x2.div(largest, pivot), f64x2.splat(1)), f64x2.splat(NaN), sound);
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
    assemble(
      realAt(offsets, 3 * start),
      realAt(offsets, 3 * partnerStart),
      n,
      lanes(real(epsilons, s), real(epsilons, partner)),
    );
    const condition = solve(n, indefinite);
    setReal(conditions, s, f64x2.extract_lane(condition, 0));
    setReal(conditions, partner, f64x2.extract_lane(condition, 1));
    for (let op = 0; op < operatorCount; op++) {
      const out = realAt(weights, op * total);
      for (let i = 0; i < n; i++) {
        setReal(out, start + i, real(sides, 2 * (op * n + i)));
        setReal(out, partnerStart + i, real(sides, 2 * (op * n + i) + 1));
      }
    }
    s = partner;
  }
}
