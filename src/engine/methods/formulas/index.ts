import type { Basis } from '../basis';
import { Status, type CarefulResult } from '../careful';
import { exactPolynomials, unitStencil } from '../node-polynomials';
import type { Operator } from '../operators';
import { monomialCount } from '../polynomials';
import { constraintsOf, costsOf, leastSquares, type Exactness } from './exactness';
import { leastSum } from './least-sum';
import { pivotedFormula } from './pivoted-qr';

/** A rule that picks, with no kernel, one of the many sets of weights that are exact for polynomials. */
export type Formula =
  | { id: 'l1' | 'l2' }
  | { id: 'qr'; byDistance: boolean }
  /** Least squares with the weight exp(−(r / width)²), where r is in stencil radii. */
  | { id: 'wls'; width: number };

function apply(formula: Formula, exactness: Exactness): Float64Array {
  switch (formula.id) {
    case 'l1':
      return leastSum(exactness, costsOf(exactness)).weights;
    case 'l2':
      return leastSquares(exactness, costsOf(exactness));
    case 'qr':
      return pivotedFormula(exactness, formula.byDistance).weights;
    case 'wls':
      return leastSquares(
        exactness,
        exactness.stencil.distances.map((r) => Math.exp(0.5 * (r / formula.width) ** 2)),
      );
  }
}

export function solveFormula(
  formula: Formula,
  { dimension, degree }: Basis,
  operators: readonly Operator[],
  offsets: Float64Array,
): CarefulResult {
  const stencil = unitStencil(offsets);
  const polynomials = exactPolynomials(stencil, dimension, operators, degree);
  if (!polynomials) return { status: Status.inconsistent, weights: [], condition: Infinity };
  const weights = operators.map((operator, k) => {
    const unit = stencil.radius ** operator.order;
    const exactness = { stencil, dimension, degree, operator, ...constraintsOf(polynomials, k, degree) };
    return apply(formula, exactness).map((w) => w / unit);
  });
  const deficient = polynomials.columns.length < monomialCount(dimension, degree);
  return { status: deficient ? Status.deficient : Status.regular, weights, condition: 1 };
}
