import { pair, real, setPair, setReal } from './memory';

// A radial function of s = εr is a record of doubles: family, amplitude, power, value at s = 0, number of
// coefficients, then the coefficients. methods/kernels/kernel.ts writes the records and defines the families.

const POWER = 0;
const GAUSSIAN = 1;
const QUADRIC = 2;
const BESSEL = 3;
const COEFFICIENTS = 5;

/** base^(halves / 2), in both lanes. */
function halfPower(base: v128, halves: i32): v128 {
  const size = abs(halves);
  let result = size & 1 ? f64x2.sqrt(base) : f64x2.splat(1);
  for (let k = size >> 1; k > 0; k--) result = f64x2.mul(result, base);
  return halves < 0 ? f64x2.div(f64x2.splat(1), result) : result;
}

// A constant in a loop is built anew from integers each time, so these are read from memory.
const DECAY = memory.data<f64>([
  // Adding this rounds to a whole number, and leaves that number plus the exponent's bias in the lowest bits.
  6755399441056767, 1.4426950408889634,
  // ln 2 in two parts, so that the first product is exact.
  0.6931471803691238, 1.9082149292705877e-10, 708, 1,
  // 1/2!, 1/3! and so on.
  0.5, 0.16666666666666666, 0.041666666666666664, 0.008333333333333333, 0.001388888888888889,
  0.0001984126984126984, 2.48015873015873e-5, 2.7557319223985893e-6, 2.755731922398589e-7,
  2.505210838544172e-8, 2.08767569878681e-9, 1.6059043836821613e-10,
]);

function constant(k: i32): v128 {
  return v128.load64_splat(DECAY + 8 * k);
}

/** Two terms of the series, from the k-th constant on. */
function twoTerms(k: i32, r: v128): v128 {
  return f64x2.add(constant(k), f64x2.mul(constant(k + 1), r));
}

/** e⁻ˣ for x ≥ 0, to within one unit in the last place: 2ᵏ times a Taylor series on |r| ≤ ½ ln 2. */
function decay(x: v128): v128 {
  const shift = constant(0);
  const shifted = f64x2.sub(shift, f64x2.mul(x, constant(1)));
  const k = f64x2.sub(shift, shifted);
  const r = f64x2.add(f64x2.sub(f64x2.mul(k, constant(2)), x), f64x2.mul(k, constant(3)));
  const r2 = f64x2.mul(r, r);
  const r4 = f64x2.mul(r2, r2);
  const low = f64x2.add(twoTerms(6, r), f64x2.mul(twoTerms(8, r), r2));
  const middle = f64x2.add(twoTerms(10, r), f64x2.mul(twoTerms(12, r), r2));
  const high = f64x2.add(twoTerms(14, r), f64x2.mul(twoTerms(16, r), r2));
  const series = f64x2.add(low, f64x2.mul(f64x2.add(middle, f64x2.mul(high, r4)), r4));
  const near = f64x2.add(constant(5), f64x2.add(r, f64x2.mul(series, r2)));
  return v128.andnot(f64x2.mul(near, i64x2.shl(shifted, 52)), f64x2.gt(x, constant(4)));
}

/** s^μ K_μ(s), with K the modified Bessel function of the second kind. */
function besselPower(order: f64, s: f64): f64 {
  const size = abs(order);
  if (size - floor(size) == 0.5) {
    // Half-integer orders are elementary: g(μ + 1) = 2μ g(μ) + s² g(μ − 1).
    let current = sqrt(Math.PI / 2) * Math.exp(-s);
    let previous = current / s;
    for (let mu = 0.5; mu < size; mu += 1) {
      const next = 2 * mu * current + s * s * previous;
      previous = current;
      current = next;
    }
    return order < 0 ? current * Math.pow(s, 2 * order) : current;
  }
  // K_μ(s) = ∫ exp(−s cosh t) cosh μt dt over t > 0, on which the trapezoidal rule converges geometrically.
  const step = min(0.2, 0.55 / sqrt(s + size));
  const growth = Math.exp(step);
  const orderGrowth = Math.exp(size * step);
  let e = 1.0;
  let orderE = 1.0;
  let sum = 0.5 * Math.exp(-s);
  for (let k = 0; k < 2000; k++) {
    e *= growth;
    orderE *= orderGrowth;
    const term = Math.exp(-0.5 * s * (e + 1 / e)) * 0.5 * (orderE + 1 / orderE);
    sum += term;
    if (!(term > 1e-18 * sum)) break;
  }
  return Math.pow(s, order) * step * sum;
}

function transcendental(record: usize, family: i32, s2: f64): f64 {
  const power = real(record, 2);
  if (family == POWER)
    return real(record, COEFFICIENTS) + 0.5 * real(record, COEFFICIENTS + 1) * Math.log(s2);
  const s = sqrt(s2);
  if (family == BESSEL) return s > 0 ? besselPower(power, s) : 0;
  if (s >= 1) return 0;
  // Compact support: (1 − s)^power times a Laurent polynomial, whose lowest exponent is listed first.
  let value = 0.0;
  for (let k = <i32>real(record, 4) - 1; k > 0; k--) value = value * s + real(record, COEFFICIENTS + k);
  for (let k = <i32>real(record, COEFFICIENTS); k < 0; k++) value /= s;
  for (let k = <i32>power; k > 0; k--) value *= 1 - s;
  return power < 0 ? value * Math.pow(1 - s, power) : value;
}

/** Replaces each pair of squared distances r² by the function's value at s² = scale · r². */
export function applyRadial(record: usize, values: usize, count: i32, scale: v128): void {
  const family = <i32>real(record, 0);
  const amplitude = f64x2.splat(real(record, 1));
  const power = <i32>real(record, 2);
  const atZero = f64x2.splat(real(record, 3));
  const algebraic = family == QUADRIC || (family == POWER && real(record, 4) == 0);
  if (algebraic && family == POWER && power == 3) {
    // The default kernel, r³, is worth a loop without branches.
    for (let i = 0; i < count; i++) {
      const s2 = f64x2.mul(pair(values, i), scale);
      setPair(values, i, f64x2.mul(f64x2.mul(amplitude, s2), f64x2.sqrt(s2)));
    }
    return;
  }
  if (family == GAUSSIAN) {
    for (let i = 0; i < count; i++)
      setPair(values, i, f64x2.mul(amplitude, inline.always(decay(f64x2.mul(pair(values, i), scale)))));
    return;
  }
  for (let i = 0; i < count; i++) {
    const s2 = f64x2.mul(pair(values, i), scale);
    let value = amplitude;
    if (family == POWER) value = f64x2.mul(value, halfPower(s2, power));
    if (family == QUADRIC) value = f64x2.mul(value, halfPower(f64x2.add(s2, f64x2.splat(1)), power));
    if (!algebraic) {
      const first = transcendental(record, family, f64x2.extract_lane(s2, 0));
      const second = transcendental(record, family, f64x2.extract_lane(s2, 1));
      value = f64x2.mul(value, f64x2.replace_lane(f64x2.splat(first), 1, second));
    }
    setPair(values, i, v128.bitselect(atZero, value, f64x2.eq(s2, f64x2.splat(0))));
  }
}

/** The same for an array of doubles s², which must have room for an even number of them. */
export function evaluateRadial(record: usize, values: usize, count: i32): void {
  if (count & 1) setReal(values, count, 0);
  applyRadial(record, values, (count + 1) >> 1, f64x2.splat(1));
}
