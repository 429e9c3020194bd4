import type { Radial } from '../kernels/kernel';
import { FixedPoint } from './fixed-point';

/** A radial function in extended precision. Its argument is s². */
export type ExactRadial = (square: bigint) => bigint;

/** The two series of a Bessel function have poles at whole orders, so these are moved by 2^−NUDGE. */
const NUDGE = 64;
const MOST_REMEMBERED = 200;

/** Γ is slow and the same for every stencil. */
const besselFactors = new Map<string, bigint[]>();

/** s^μ K_μ(s) = 2^(μ−1) Γ(μ) ₀F₁(1 − μ; s²/4) + 2^(−μ−1) Γ(−μ) s^2μ ₀F₁(1 + μ; s²/4) */
function bessel(outer: FixedPoint, order: number): ExactRadial {
  const whole = Number.isInteger(order);
  const real = new FixedPoint(outer.bits + 2 * NUDGE);
  const { one } = real;
  const guard = real.shift - outer.shift;
  const mu = real.from(order) + (whole ? one >> BigInt(NUDGE) : 0n);
  const key = `${order} ${real.bits}`;
  const factors =
    besselFactors.get(key) ??
    [mu, -mu].map((m) => real.times(real.exp(real.times(m - one, real.log(2n * one))), real.gamma(m)));
  if (besselFactors.size > MOST_REMEMBERED) besselFactors.clear();
  besselFactors.set(key, factors);
  const hypergeometric = (first: bigint, m: bigint, square: bigint): bigint =>
    real.series(first, (term, k) => (term * square) / (4n * k * (k * one + m)));
  const halves = !whole && Number.isInteger(2 * order);
  // Beyond this the two series cancel to less than their round-off.
  const far = outer.from((0.35 * (outer.bits + NUDGE)) ** 2);

  return (given) => {
    if (given === 0n) return order > 0 ? factors[0] >> guard : 0n;
    if (given > far) return 0n;
    const square = given << guard;
    const front = halves
      ? real.power(real.sqrt(square), 2 * order)
      : real.exp(real.times(mu, real.log(square)));
    const rough = real.times(front, hypergeometric(factors[1], mu, square));
    return (hypergeometric(factors[0], -mu, square) + rough) >> guard;
  };
}

function halfPower(real: FixedPoint, base: bigint, halves: number): bigint {
  return halves % 2 === 0 ? real.power(base, halves / 2) : real.power(real.sqrt(base), halves);
}

function shapeOf(real: FixedPoint, { family, power, coefficients = [], atZero }: Radial): ExactRadial {
  const { one } = real;
  const exact = coefficients.map((value) => real.from(value));
  switch (family) {
    case 'gaussian':
      return (square) => real.exp(-square);
    case 'quadric':
      return (square) => halfPower(real, one + square, power);
    case 'bessel':
      return bessel(real, power);
    case 'power':
      return (square) => {
        if (square === 0n) return 0n;
        const factor = exact.length > 0 ? exact[0] + real.times(exact[1], real.log(square)) / 2n : one;
        return real.times(halfPower(real, square, power), factor);
      };
    case 'compact':
      return (square) => {
        if (square === 0n) return real.from(atZero);
        if (square >= one) return 0n;
        const s = real.sqrt(square);
        const polynomial = exact.slice(1).reduceRight((value, c) => real.times(value, s) + c);
        return real.times(real.times(real.power(one - s, power), real.power(s, coefficients[0])), polynomial);
      };
  }
}

export function exactRadial(real: FixedPoint, radial: Radial): ExactRadial {
  const [shape, amplitude] = [shapeOf(real, radial), real.from(radial.amplitude)];
  return (square) => real.times(amplitude, shape(square));
}
