import { PivotedQr } from '../../linalg/dense';
import { dot, maxAbs } from '../../linalg/vectors';
import type { NodePolynomials, UnitStencil } from '../node-polynomials';
import type { Operator } from '../operators';

/** The demand that weights on a unit stencil be exact for polynomials. Some weights are known to meet it. */
export interface Exactness {
  stencil: UnitStencil;
  dimension: number;
  degree: number;
  operator: Operator;
  /** Orthonormal rows A and a right side b, so that the demand is Aw = b. */
  rows: Float64Array[];
  side: Float64Array;
}

/** The rows and the right side for one of the polynomials' functionals. */
export function constraintsOf(
  polynomials: NodePolynomials,
  functional: number,
  degree: number,
): Pick<Exactness, 'rows' | 'side'> {
  const columns = polynomials.columns.slice(0, polynomials.rank(degree));
  return {
    rows: columns.map((column) => column.subarray(0, polynomials.count)),
    side: Float64Array.from(columns, (column) => column[polynomials.count + functional]),
  };
}

/** rⱼ^q with q = degree + 1, which is how much node j adds to the error per unit of its weight. */
export function costsOf({ stencil, degree }: Pick<Exactness, 'stencil' | 'degree'>): Float64Array {
  return stencil.distances.map((r) => r ** (degree + 1));
}

/** Makes the weights that are round-off exactly zero, so that their nodes drop out. */
export function pruned(weights: Float64Array): Float64Array {
  const least = 1e-13 * maxAbs(weights);
  return weights.map((w) => (Math.abs(w) > least ? w : 0));
}

/** The exact weights of least Σ (cⱼwⱼ)². A cost of 0 leaves its weight free. */
export function leastSquares({ rows, side }: Exactness, costs: Float64Array): Float64Array {
  const free = 1e-9 * Math.min(1, ...costs.filter((cost) => cost > 0));
  // With the cheapest nodes first, pivoted QR stays accurate however the costs are graded.
  const order = [...costs.keys()].sort((i, j) => costs[i] - costs[j]);
  const scales = Float64Array.from(order, (j) => 1 / (costs[j] || free));
  const qr = new PivotedQr(
    rows.map((row) => scales.map((scale, k) => scale * row[order[k]])),
    0,
  );
  const y = new Float64Array(costs.length);
  for (let k = 0; k < qr.rank; k++) y[k] = (side[qr.order[k]] - dot(qr.r[k], y)) / qr.r[k][k];
  const weights = new Float64Array(costs.length);
  qr.apply(y).forEach((value, k) => (weights[order[k]] = scales[k] * value));
  return weights;
}
