import { DenseLu, largestEntry, PivotedQr } from '../linalg/dense';
import { dot, maxAbs } from '../linalg/vectors';
import type { LocalSystem } from '../wasm/stencil-kernel';
import { RANK_TOLERANCE } from './node-polynomials';

/** What became of a stencil. */
export const Status = {
  regular: 0,
  /** Some polynomial vanishes on it, yet the weights exist and are unique. */
  deficient: 1,
  /** No weights are exact for its polynomials. */
  inconsistent: 2,
  /** The kernel block cannot be solved, as with repeated nodes. */
  singular: 3,
  /** It waits for the stable evaluation. */
  deferred: 4,
} as const;

const CONSISTENCY_TOLERANCE = 1e-8;

export interface CarefulResult {
  status: number;
  /** Per operator. Empty unless the stencil is usable. */
  weights: Float64Array[];
  condition: number;
}

/** The null-space method with a rank-revealing QR, which also serves deficient sets (Davydov 2020). */
export function solveCarefully({ kernel, polynomials, sides, radius }: LocalSystem): CarefulResult {
  const n = kernel.length;
  const qr = new PivotedQr(polynomials, RANK_TOLERANCE);
  const { rank, r, order } = qr;

  const particular = sides.map(({ b }) => {
    const y = new Float64Array(n);
    for (let k = 0; k < rank; k++) y[k] = (b[order[k]] - dot(r[k], y)) / r[k][k];
    const missed = Math.max(
      0,
      ...r.slice(rank).map((column, k) => Math.abs(dot(column, y) - b[order[rank + k]])),
    );
    return missed <= CONSISTENCY_TOLERANCE * Math.max(1, maxAbs(b)) ? qr.apply(y) : undefined;
  });
  if (!particular.every((w0) => w0 !== undefined))
    return { status: Status.inconsistent, weights: [], condition: Infinity };

  const half = kernel.map((row) => qr.applyTransposed(row.slice()));
  const projected = Array.from({ length: n - rank }, (_, j) =>
    qr.applyTransposed(Float64Array.from(half, (row) => row[rank + j])).subarray(rank),
  );
  const lu = new DenseLu(projected);
  const weights = sides.map(({ a, order: derivatives }, k) => {
    const w0 = particular[k];
    const rest = qr.applyTransposed(a.map((value, i) => value - dot(kernel[i], w0)));
    rest.set(lu.solve(rest.subarray(rank)), rank);
    return qr.apply(rest.fill(0, 0, rank)).map((value, i) => (value + w0[i]) / radius ** derivatives);
  });
  if (lu.leastPivot === 0 || !weights.every((w) => w.every(Number.isFinite)))
    return { status: Status.singular, weights: [], condition: Infinity };
  return {
    status: rank < polynomials.length ? Status.deficient : Status.regular,
    weights,
    condition: Math.max(1, largestEntry(kernel) / lu.leastPivot),
  };
}
