import { ComputationError } from '../errors';
import { norm } from '../linalg/vectors';
import { costsOf, leastSquares } from '../methods/formulas/exactness';
import { leastSum } from '../methods/formulas/least-sum';
import { pivotedFormula, solveUpper } from '../methods/formulas/pivoted-qr';
import { singularValuesOf } from '../methods/local-matrix';
import type { OwnStencil } from '../methods/single-stencil';
import { exactnessOf, weightedNorm } from './growth';

export interface Rival {
  id: 'qr' | 'l1' | 'l2';
  weights: Float64Array;
  /** The number of nonzero weights, and ‖w‖₁,q and ‖w‖₂,q. */
  size: number;
  sum: number;
  length: number;
}

/** Pivoted QR on a stencil's nodes, step by step, beside the two minimal formulas (Davydov 2019). */
export interface Pivots {
  order: number;
  /** The nodes in the order in which they are picked. */
  picked: number[];
  /** After 0, 1, … picks: the share of the moments that is still unmet, and what is left of each node's column. */
  steps: { unmet: number; merits: Float64Array }[];
  /** F = √(1 + ‖R₁⁻¹R₂‖²), the most by which ‖w‖₂,q exceeds the least possible. */
  factor: number;
  rivals: Rival[];
}

export function pivotsOf(own: OwnStencil, byDistance: boolean): Pivots {
  const degree = Math.max(own.basis.degree, own.operator.order);
  const exactness = exactnessOf(own, degree);
  if (!exactness) throw new ComputationError(`No choice among these nodes is exact for degree ${degree}.`);
  const { weights, nodes, kept, r, side } = pivotedFormula(exactness, byDistance);
  const steps = Array.from({ length: kept + 1 }, (_, step) => {
    const merits = new Float64Array(weights.length);
    for (let k = step; k < nodes.length; k++) merits[nodes[k]] = norm(r[k].subarray(step));
    return { unmet: norm(side.subarray(step)) / (norm(side) || 1), merits };
  });
  const [spread = 0] = singularValuesOf(
    r.slice(kept).map((column) => solveUpper(r, column.subarray(0, kept))),
  );
  const costs = costsOf(exactness);
  const unit = exactness.stencil.radius ** own.operator.order;
  const rival = (id: Rival['id'], found: Float64Array): Rival => {
    const scaled = found.map((w) => w / unit);
    const [sum, length] = ([1, 2] as const).map((p) => weightedNorm(own, scaled, degree + 1, p));
    return { id, weights: scaled, size: scaled.filter(Boolean).length, sum, length };
  };
  return {
    order: degree + 1,
    picked: nodes.slice(0, kept),
    steps,
    factor: Math.hypot(1, spread),
    rivals: [
      rival('qr', weights),
      rival('l1', leastSum(exactness, costs).weights),
      rival('l2', leastSquares(exactness, costs)),
    ],
  };
}
