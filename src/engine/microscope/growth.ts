import { dot, maxAbs } from '../linalg/vectors';
import { constraintsOf, costsOf, type Exactness } from '../methods/formulas/exactness';
import { leastSum } from '../methods/formulas/least-sum';
import {
  functionalOf,
  NodePolynomials,
  RANK_TOLERANCE,
  unitStencil,
  type Functional,
} from '../methods/node-polynomials';
import { monomials } from '../methods/polynomials';
import { readStencil, type OwnStencil } from '../methods/single-stencil';
import { exactDegreeOf, weightsIfAny } from './examine';
import type { Specimen } from './specimen';

/** The growth function of order q (Davydov and Schaback 2016), which concerns polynomials of degree below q. */
export interface Growth {
  order: number;
  /** ρ = min Σ|wⱼ| rⱼ^q over all exact weights; ∞ if there are none. */
  value: number;
  /** The weights that attain it. */
  weights?: Float64Array;
}

/** Nodes very near a curve still give exact weights, if enormous ones, down to this size of polynomial. */
const FINE_TOLERANCE = 2e-15;
const MOST_WEIGHT = 1e14;
const HIGHEST_ORDER = 8;

/** Σ (|wⱼ| rⱼ^q)^p to the power 1/p. */
export function weightedNorm(
  { offsets }: OwnStencil,
  weights: Float64Array,
  order: number,
  p: 1 | 2,
): number {
  const { distances, radius } = unitStencil(offsets);
  const sum = weights.reduce((total, w, j) => total + Math.abs(w * distances[j] ** order) ** p, 0);
  return sum ** (1 / p) * radius ** order;
}

/** Nothing if no weights are exact. `more` are further functionals to be carried along. */
export function exactnessOf(
  { basis: { dimension }, operator, offsets }: OwnStencil,
  degree: number,
  more: readonly Functional[] = [],
): (Exactness & { polynomials: NodePolynomials }) | undefined {
  const stencil = unitStencil(offsets);
  for (const tolerance of [RANK_TOLERANCE, FINE_TOLERANCE]) {
    const polynomials = new NodePolynomials(
      stencil.points,
      dimension,
      [functionalOf(operator), ...more],
      tolerance,
    );
    if (polynomials.raiseTo(degree).exactTo[0] === degree)
      return { stencil, dimension, degree, operator, polynomials, ...constraintsOf(polynomials, 0, degree) };
  }
  return undefined;
}

export function growthOf(own: OwnStencil, order: number): Growth {
  const exactness = exactnessOf(own, order - 1);
  if (!exactness) return { order, value: Infinity };
  const unit = exactness.stencil.radius ** own.operator.order;
  const weights = leastSum(exactness, costsOf(exactness)).weights.map((w) => w / unit);
  // Weights this large come from the rounding of coordinates that were meant to lie on a curve.
  if (maxAbs(weights) * unit > MOST_WEIGHT) return { order, value: Infinity };
  return { order, value: weightedNorm(own, weights, order, 1), weights };
}

/** From the lowest order that converges, up to the first that is out of reach. */
export function growthFunctions(own: OwnStencil): Growth[] {
  const all = [growthOf(own, own.operator.order + 1)];
  for (let last = all[0]; last.weights && last.order < Math.max(HIGHEST_ORDER, own.basis.degree + 1);)
    all.push((last = growthOf(own, last.order + 1)));
  return all;
}

/**
 * The polynomial of degree below q with the greatest Dp(centre) among those with |p(xⱼ)| ≤ rⱼ^q, as
 * coefficients of the monomials on the stencil scaled to radius 1.
 */
export function extremalPolynomial(own: OwnStencil, order: number): Float64Array | undefined {
  const list = monomials(own.basis.dimension, order - 1);
  const coefficients = list.map(
    ({ powers }): Functional =>
      (other) =>
        +powers.every((power, axis) => power === other[axis]),
  );
  const exactness = exactnessOf(own, order - 1, coefficients);
  if (!exactness) return undefined;
  const { extremal } = leastSum(exactness, costsOf(exactness));
  const parts = Float64Array.from(exactness.rows, (row) => dot(row, extremal));
  return Float64Array.from(list, (_, i) =>
    dot(parts, constraintsOf(exactness.polynomials, i + 1, order - 1).side),
  );
}

export interface GrowthRow extends Growth {
  /** Σ|wⱼ| rⱼ^q of the stencil's own weights, if they reach this order. */
  own?: number;
}

export function compareGrowth(specimen: Specimen): GrowthRow[] {
  const own = readStencil(specimen);
  const weights = weightsIfAny(own);
  const reached = weights instanceof Float64Array ? exactDegreeOf(own, weights) + 1 : 0;
  return growthFunctions(own).map((growth) => ({
    ...growth,
    own:
      weights instanceof Float64Array && growth.order <= reached
        ? weightedNorm(own, weights, growth.order, 1)
        : undefined,
  }));
}
