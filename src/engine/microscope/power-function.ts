import { kernelOf, type Basis } from '../methods/basis';
import { exactPolynomials, unitStencil } from '../methods/node-polynomials';
import type { Operator } from '../methods/operators';
import type { OwnStencil } from '../methods/single-stencil';
import { extendedSystem } from '../methods/stable/extended';
import { bitLength } from '../methods/stable/fixed-point';

/** The worst errors over the unit ball of a kernel's native space (Davydov and Schaback 2016, eqs 21 to 23). */
export interface WorstCase {
  /** The power function: that of the kernel's own weights, which no others beat. */
  power: number;
  /** That of the weights that were given. */
  score?: number;
}

/** Whether the operator is bounded on the native space of a kernel with these polynomials. */
export function hasNativeNorm(basis: Basis, operator: Operator): boolean {
  const kernel = kernelOf(basis);
  const { family, power } = kernel.radial(basis.values, 0);
  // A kernel that grows like r^power is positive definite only on what annihilates degree ⌊power/2⌋.
  const grows = family === 'power' || (family === 'quadric' && power > 0);
  return (
    kernel.order(basis.values) >= 2 * operator.order && (!grows || basis.degree >= Math.floor(power / 2))
  );
}

/** How much larger a kernel's square root is on a stencil of this radius than on radius 1. */
export function kernelScale(basis: Basis, radius: number): number {
  const { family, power } = kernelOf(basis).radial(basis.values, 0);
  return family === 'power' ? radius ** (power / 2) : 1;
}

/**
 * √Q, with Q(w) = DˣDʸK − 2wᵀa + wᵀKw. On a small stencil its terms cancel to dozens of digits, so all of it
 * is in extended precision. `weights` must be exact for the basis's polynomials.
 */
export function worstCase(
  { basis, operator, offsets, epsilon }: OwnStencil,
  weights?: Float64Array,
): WorstCase {
  const stencil = unitStencil(offsets);
  const { radius } = stencil;
  const powers = exactPolynomials(stencil, basis.dimension, [operator], basis.degree)?.powers;
  const system = powers && extendedSystem({ basis, offsets, radius, epsilon: epsilon * radius, powers }, 160);
  if (!system) return { power: Infinity };

  const { real, kernel } = system;
  const { partials, laplacians, order } = operator;
  const twice = {
    partials: partials.map((times) => 2 * times),
    laplacians: 2 * laplacians,
    order: 2 * order,
  };
  const both = BigInt((-1) ** order) * system.kernelSide(twice, [[0n, 0n, 0n]])[0];
  const side = system.kernelSide(operator);
  const rootOf = (w: bigint[]): number => {
    const square =
      both -
      2n * real.dot(w, side) +
      real.dot(
        w,
        kernel.map((row) => real.dot(row, w)),
      );
    // Q is 0 to within the last bits when the value is wanted at a node. A negative Q beyond that is lost.
    if (bitLength(square) < 32) return 0;
    return square < 0n
      ? NaN
      : (real.toNumber(real.sqrt(square)) * kernelScale(basis, radius)) / radius ** order;
  };
  const unit = real.power(real.from(radius), order);
  return {
    power: rootOf(system.weights(operator)),
    score: weights && rootOf(Array.from(weights, (w) => real.times(real.from(w), unit))),
  };
}
