import { addScaled, dot, maxAbs, norm, scale } from './vectors';

/** Householder QR with column pivoting, stopped at the numerical rank: AΠ = QR. */
export class PivotedQr {
  /** Column k of R belongs to column `order[k]` of A. */
  readonly order: number[];
  /** The columns of R, valid down to the rank. */
  readonly r: Float64Array[];
  private readonly reflectors: Float64Array[] = [];

  /** Stops when what is left of every column is below `tolerance` times the longest column. */
  constructor(columns: readonly Float64Array[], tolerance: number) {
    const r = (this.r = columns.map((column) => column.slice()));
    const order = (this.order = columns.map((_, j) => j));
    const floor = tolerance * Math.max(0, ...r.map(norm));
    for (let k = 0; k < r.length && k < r[0].length; k++) {
      const lengths = r.map((column, j) => (j < k ? -1 : norm(column.subarray(k))));
      const best = lengths.indexOf(Math.max(...lengths));
      if (!(lengths[best] > floor)) break;
      [r[k], r[best]] = [r[best], r[k]];
      [order[k], order[best]] = [order[best], order[k]];
      const v = r[k].slice().fill(0, 0, k);
      v[k] += v[k] < 0 ? -lengths[best] : lengths[best];
      scale(v, Math.SQRT2 / norm(v));
      this.reflectors.push(v);
      for (let j = k; j < r.length; j++) addScaled(r[j], -dot(v, r[j]), v);
    }
  }

  get rank(): number {
    return this.reflectors.length;
  }

  /** x ← Qᵀx */
  applyTransposed(x: Float64Array): Float64Array {
    for (const v of this.reflectors) addScaled(x, -dot(v, x), v);
    return x;
  }

  /** x ← Qx */
  apply(x: Float64Array): Float64Array {
    for (const v of this.reflectors.toReversed()) addScaled(x, -dot(v, x), v);
    return x;
  }
}

/** LU with partial pivoting, of a matrix given by rows. */
export class DenseLu {
  /** 0 when the matrix is singular. */
  readonly leastPivot: number;
  private readonly rows: Float64Array[];
  private readonly order: number[];

  constructor(matrix: readonly Float64Array[]) {
    const rows = (this.rows = matrix.map((row) => row.slice()));
    const order = (this.order = rows.map((_, i) => i));
    let least = Infinity;
    for (let k = 0; k < rows.length && least > 0; k++) {
      let best = k;
      for (let i = k + 1; i < rows.length; i++) if (Math.abs(rows[i][k]) > Math.abs(rows[best][k])) best = i;
      [rows[k], rows[best]] = [rows[best], rows[k]];
      [order[k], order[best]] = [order[best], order[k]];
      const pivotRow = rows[k];
      least = Math.min(least, Math.abs(pivotRow[k]));
      for (let i = k + 1; i < rows.length; i++) {
        const row = rows[i];
        const factor = (row[k] /= pivotRow[k]);
        for (let j = k + 1; j < rows.length; j++) row[j] -= factor * pivotRow[j];
      }
    }
    this.leastPivot = least || 0;
  }

  solve(b: ArrayLike<number>): Float64Array {
    const { rows } = this;
    const x = Float64Array.from(this.order, (i) => b[i]);
    for (let i = 0; i < x.length; i++) for (let j = 0; j < i; j++) x[i] -= rows[i][j] * x[j];
    for (let i = x.length - 1; i >= 0; i--) {
      for (let j = i + 1; j < x.length; j++) x[i] -= rows[i][j] * x[j];
      x[i] /= rows[i][i];
    }
    return x;
  }
}

export const largestEntry = (rows: readonly Float64Array[]): number => Math.max(0, ...rows.map(maxAbs));
