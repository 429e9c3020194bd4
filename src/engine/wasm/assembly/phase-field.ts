import { real } from './memory';

// One forward Euler step of the phase-field model (Dobravec et al. 2023, eqs. 4 to 8).
// problems/dendrite/stepper.ts lays out the memory.
//
// There are six planes of `plane` bytes, with a pair of doubles per point. A point is named by the address of
// its pair in the first: (ψ, θ), (Ax, Ay), (a, v·∇θ), (ψx, ψy), (Δψ, Δθ), (vx, vy).
// A row is three addresses: its point, its first entry and the end of its entries.

const ROW = 12;
/** The weights of ∂x, ∂y and Δ, then the point. */
const STENCIL_ENTRY = 28;
/** The weights for fields that are even and odd at a wall, then the point. */
const SUM_ENTRY = 20;
/** Before the entries of a sum is the wall's normal. */
const SUM_HEADER = 16;

function low(both: v128): f64 {
  return f64x2.extract_lane(both, 0);
}

function high(both: v128): f64 {
  return f64x2.extract_lane(both, 1);
}

function storePair(at: usize, first: f64, second: f64): void {
  v128.store(at, f64x2.replace_lane(f64x2.splat(first), 1, second));
}

function addProduct(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

/** The first sweep: derivatives of ψ and θ, and the anisotropy of a crystal turned by the angle of (cos, sin). */
export function phaseSlopes(rows: usize, count: i32, plane: usize, strength: f64, cos: f64, sin: f64): void {
  for (const last = rows + <usize>count * ROW; rows < last; rows += ROW) {
    let dx = f64x2.splat(0);
    let dy = dx;
    let laplacian = dx;
    for (let at = load<u32>(rows, 4), end = load<u32>(rows, 8); at < end; at += STENCIL_ENTRY) {
      const both = v128.load(load<u32>(at, 24));
      dx = addProduct(dx, both, v128.load64_splat(at));
      dy = addProduct(dy, both, v128.load64_splat(at, 8));
      laplacian = addProduct(laplacian, both, v128.load64_splat(at, 16));
    }
    const point = <usize>load<u32>(rows);
    const along = cos * low(dx) + sin * low(dy);
    const across = cos * low(dy) - sin * low(dx);
    const square = along * along + across * across;
    let a = 1.0;
    let first = 0.0;
    let second = 0.0;
    // On the plateaus that the clamp leaves, the normal is 0/0.
    if (square > 1e-16) {
      const share = (along * along) / square;
      const q = share * share + (1 - share) * (1 - share);
      a += strength * (4 * q - 3);
      first = 16 * strength * a * along * (share - q);
      second = 16 * strength * a * across * (1 - share - q);
    }
    const velocity = v128.load(point + 5 * plane);
    storePair(point + plane, cos * first - sin * second, sin * first + cos * second);
    storePair(point + 2 * plane, a, low(velocity) * high(dx) + high(velocity) * high(dy));
    storePair(point + 3 * plane, low(dx), low(dy));
    v128.store(point + 4 * plane, laplacian);
  }
}

/** The second sweep, which updates ψ and θ in place. `table` holds tanh(ψ/√2) from −clamp on, `density` per unit. */
export function phaseStep(
  rows: usize,
  count: i32,
  plane: usize,
  dt: f64,
  diffusivity: f64,
  coupling: f64,
  clamp: f64,
  table: usize,
  density: f64,
): void {
  const pitch = Math.SQRT1_2 / density;
  for (const last = rows + <usize>count * ROW; rows < last; rows += ROW) {
    let slope = f64x2.splat(0);
    let spread = slope;
    for (let at = load<u32>(rows, 4), end = load<u32>(rows, 8); at < end; at += STENCIL_ENTRY) {
      const other = load<u32>(at, 24) + plane;
      const weights = v128.load(at);
      spread = addProduct(spread, weights, v128.load(other));
      slope = addProduct(slope, weights, v128.load64_splat(other + plane));
    }
    const point = <usize>load<u32>(rows);
    const psi = load<f64>(point);
    const theta = load<f64>(point, 8);

    // A cubic Taylor polynomial about the nearest entry of the table.
    const place = psi > -clamp ? (psi < clamp ? psi + clamp : 2 * clamp) * density : 0;
    const index = <i32>(place + 0.5);
    const t = real(table, index);
    const d = (place - <f64>index) * pitch;
    const phi = t + (1 - t * t) * d * (1 - d * (t - d * (t * t - 1.0 / 3)));

    const a = load<f64>(point + 2 * plane);
    const gradient = v128.load(point + 3 * plane);
    const laplacian = v128.load(point + 4 * plane);
    const damping = Math.SQRT2 * phi;
    const bend = f64x2.add(v128.load(point + plane), f64x2.mul(f64x2.splat(a * a), gradient));
    const pull = f64x2.sub(f64x2.mul(f64x2.splat(2 * a), slope), f64x2.mul(f64x2.splat(damping), bend));
    const terms = addProduct(spread, gradient, pull);
    const well = 1 - phi * phi;
    const rate =
      (damping - Math.SQRT2 * coupling * well * theta + low(terms) + high(terms)) / (a * a) + low(laplacian);
    const carried = 0.5 * (1 - phi) * load<f64>(point + 2 * plane, 8);
    const warming = diffusivity * high(laplacian) + 0.5 * Math.SQRT1_2 * well * rate - carried;
    const next = psi + dt * rate;
    storePair(point, next < -clamp ? -clamp : next > clamp ? clamp : next, theta + dt * warming);
  }
}

/** Sets each row's pair of scalars, in the plane that starts `shift` bytes on, to its weighted sum. */
export function fillScalars(rows: usize, count: i32, shift: usize): void {
  for (const last = rows + <usize>count * ROW; rows < last; rows += ROW) {
    let sum = f64x2.splat(0);
    for (let at = load<u32>(rows, 4) + SUM_HEADER, end = load<u32>(rows, 8); at < end; at += SUM_ENTRY)
      sum = addProduct(sum, v128.load64_splat(at), v128.load(load<u32>(at, 16) + shift));
    v128.store(load<u32>(rows) + shift, sum);
  }
}

/** The same for a vector at a wall, whose normal part is odd. */
export function fillVectors(rows: usize, count: i32, shift: usize): void {
  for (const last = rows + <usize>count * ROW; rows < last; rows += ROW) {
    let even = f64x2.splat(0);
    let odd = even;
    const header = load<u32>(rows, 4);
    for (let at = header + SUM_HEADER, end = load<u32>(rows, 8); at < end; at += SUM_ENTRY) {
      const vector = v128.load(load<u32>(at, 16) + shift);
      even = addProduct(even, v128.load64_splat(at), vector);
      odd = addProduct(odd, v128.load64_splat(at, 8), vector);
    }
    const normal = v128.load(header);
    const parts = f64x2.mul(f64x2.sub(odd, even), normal);
    v128.store(load<u32>(rows) + shift, addProduct(even, f64x2.splat(low(parts) + high(parts)), normal));
  }
}
