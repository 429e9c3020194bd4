import { PivotedQr } from '../../linalg/dense';
import { norm } from '../../linalg/vectors';
import { moment } from '../operators';
import { monomials } from '../polynomials';
import { costsOf, pruned, type Exactness } from './exactness';

export interface PivotedFormula {
  weights: Float64Array;
  /** The node of each column of R. The first `kept` of them, and the centre, make the stencil. */
  nodes: number[];
  kept: number;
  /** The columns of R, and Qᵀb. */
  r: Float64Array[];
  side: Float64Array;
}

/** Solves R₁x = b, where R₁ is the leading block of R of the same size as b. */
export function solveUpper(r: readonly Float64Array[], b: Float64Array): Float64Array {
  const x = b.slice();
  for (let k = x.length - 1; k >= 0; k--) {
    x[k] /= r[k][k];
    for (let i = 0; i < k; i++) x[i] -= r[k][i] * x[k];
  }
  return x;
}

/** Sparse weights from QR with column pivoting on the monomials (Davydov 2019, arXiv:1908.01567). */
export function pivotedFormula(exactness: Exactness, byDistance: boolean): PivotedFormula {
  const { stencil, dimension, degree, operator, rows } = exactness;
  const { points, distances } = stencil;
  // The centre's weight is free, so it takes care of the constant and both are left out.
  const centre = distances.indexOf(0);
  const dropped = centre >= 0 && degree >= 0 ? 1 : 0;
  const others = [...distances.keys()].filter((j) => j !== centre);
  const list = monomials(dimension, degree);
  const costs = byDistance ? costsOf(exactness) : distances.map(() => 1);
  const columns = others.map((j) => {
    const column = new Float64Array(list.length);
    list.forEach(
      ({ parent, axis }, i) => (column[i] = i === 0 ? 1 / costs[j] : column[parent] * points[3 * j + axis]),
    );
    return column.subarray(dropped);
  });
  const moments = Float64Array.from(list, ({ powers }) => moment(operator, powers));

  // The rank is already known. A test relative to R₁₁ would fail where a node is very near the centre.
  const qr = new PivotedQr(columns, 0);
  const side = qr.applyTransposed(moments.slice(dropped));
  const least = 1e-12 * norm(side);
  const kept = side.subarray(0, rows.length - dropped).findLastIndex((value) => Math.abs(value) > least) + 1;
  const nodes = qr.order.map((k) => others[k]);
  const weights = new Float64Array(distances.length);
  solveUpper(qr.r, side.subarray(0, kept)).forEach(
    (value, k) => (weights[nodes[k]] = value / costs[nodes[k]]),
  );
  if (dropped) weights[centre] = weights.reduce((rest, w) => rest - w, moments[0]);
  return { weights: pruned(weights), nodes, kept, r: qr.r, side };
}
