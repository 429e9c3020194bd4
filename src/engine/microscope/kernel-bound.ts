import { unitStencil } from '../methods/node-polynomials';
import { factorial } from '../methods/operators';
import { monomialCount, monomials } from '../methods/polynomials';
import type { OwnStencil } from '../methods/single-stencil';
import { kernelScale } from './power-function';
import { radialFunctions } from './radial';

/** Maxima are sampled at this many radii per halving, and down to this many halvings beyond the last. */
const PER_HALVING = 6;
const BEYOND = 8;

/** The powers of the monomials of exactly this degree. */
const indicesOf = (dimension: number, degree: number): number[][] =>
  monomials(dimension, degree)
    .slice(monomialCount(dimension, degree - 1))
    .map(({ powers }) => powers);

/** c such that ∂^γ φ at the point r·u is Σⱼ cⱼ r^(|γ|−2j) F_(|γ|−j). Each axis brings a Hermite polynomial. */
function hermiteProduct(gamma: readonly number[], u: readonly number[]): number[] {
  return gamma.reduce(
    (product, g, axis) => {
      const next = new Array<number>(product.length + (g >> 1)).fill(0);
      for (let j = 0; 2 * j <= g; j++) {
        const term = (factorial(g) / (factorial(j) * factorial(g - 2 * j) * 2 ** j)) * u[axis] ** (g - 2 * j);
        product.forEach((known, i) => (next[i + j] += known * term));
      }
      return next;
    },
    [1],
  );
}

/**
 * √M_q / q! for the stencil halved 0, 1, … times. The power function is at most this times the growth
 * function (Davydov and Schaback 2016, eqs 30 and 32). For a radial kernel M_q² = Σ ((2q)!/γ!) max|∂^γ φ|²
 * over |γ| = 2q, with the maxima sampled on the ball that holds all differences of points of the stencil.
 */
export function kernelFactors(
  { basis, offsets, epsilon }: OwnStencil,
  q: number,
  halvings: number,
): number[] {
  const { radius } = unitStencil(offsets);
  const scaled = epsilon * radius || 1;
  const count = PER_HALVING * (halvings + BEYOND);
  const radii = new Float64Array(count).map((_, i) => 2 * scaled * 2 ** (-i / PER_HALVING));
  const radial = radialFunctions(basis);
  const profiles = Array.from({ length: q + 1 }, (_, j) =>
    radial(
      2 * q - j,
      radii.map((s) => s * s),
    ).map((value, i) => value * radii[i] ** (2 * q - 2 * j)),
  );
  const directions = indicesOf(basis.dimension, basis.dimension === 2 ? 12 : 6).map((v) =>
    v.map((x) => x / Math.hypot(...v)),
  );

  const squares = new Float64Array(count);
  for (const gamma of indicesOf(basis.dimension, 2 * q)) {
    const products = directions.map((u) => hermiteProduct(gamma, u));
    const ways = gamma.reduce((value, g) => value / factorial(g), factorial(2 * q));
    for (let i = count - 1, most = 0; i >= 0; i--) {
      for (const product of products) {
        let sum = 0;
        for (let j = 0; j < product.length; j++) sum += product[j] * profiles[j][i];
        most = Math.max(most, Math.abs(sum));
      }
      squares[i] += ways * most * most;
    }
  }
  const factor = (kernelScale(basis, radius) * (scaled / radius) ** q) / factorial(q);
  return Array.from({ length: halvings + 1 }, (_, n) => factor * squares[PER_HALVING * n] ** 0.25);
}
