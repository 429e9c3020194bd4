import type { Job } from '../job';
import { norm, scale } from '../linalg/vectors';

// The ε-pseudospectrum is where the least singular value of A − z is below ε. A Hessenberg form has the same
// singular values, and each z then costs n² and not n³.

/** A rectangle of the complex plane that is symmetric about the real axis. */
export interface Window {
  real: readonly [number, number];
  /** The greatest imaginary part. */
  reach: number;
}

/** log₁₀ of the least singular value on a grid over a window, row by row from the bottom. */
export interface Pseudospectrum extends Window {
  columns: number;
  rows: number;
  values: Float64Array;
}

const COLUMNS = 36;
/** Rows from the real axis up. A real matrix has the mirror image below. */
const HALF = 14;
const MOST_STEPS = 12;
const SETTLED = 0.01;

/** Makes H − z triangular by Givens rotations. Entries are (real, imaginary) pairs, by rows. */
function triangulate(h: readonly Float64Array[], x: number, y: number, r: Float64Array): void {
  const n = h.length;
  for (let j = 0; j < n; j++) [r[2 * j], r[2 * j + 1]] = j === 0 ? [h[0][0] - x, -y] : [h[0][j], 0];
  for (let i = 0; i + 1 < n; i++) {
    const [top, next, row] = [2 * i * n, 2 * (i + 1) * n, h[i + 1]];
    const length = Math.hypot(r[top + 2 * i], r[top + 2 * i + 1], row[i]);
    const [a, b, s] =
      length > 0 ? [r[top + 2 * i] / length, r[top + 2 * i + 1] / length, row[i] / length] : [1, 0, 0];
    for (let j = i; j < n; j++) {
      const re = r[top + 2 * j];
      const im = r[top + 2 * j + 1];
      const lowRe = j === i + 1 ? row[j] - x : row[j];
      const lowIm = j === i + 1 ? -y : 0;
      r[top + 2 * j] = a * re + b * im + s * lowRe;
      r[top + 2 * j + 1] = a * im - b * re + s * lowIm;
      r[next + 2 * j] = a * lowRe - b * lowIm - s * re;
      r[next + 2 * j + 1] = a * lowIm + b * lowRe - s * im;
    }
  }
}

/** v ← (RᴴR)⁻¹ v. */
function solveNormal(r: Float64Array, v: Float64Array, n: number): void {
  /** Entry i becomes re + i·im over the diagonal entry, or over its conjugate. */
  const divide = (i: number, re: number, im: number, sign: number): void => {
    const a = r[2 * i * (n + 1)];
    const b = sign * r[2 * i * (n + 1) + 1];
    v[2 * i] = (re * a + im * b) / (a * a + b * b);
    v[2 * i + 1] = (im * a - re * b) / (a * a + b * b);
  };
  for (let i = 0; i < n; i++) {
    divide(i, v[2 * i], v[2 * i + 1], -1);
    const re = v[2 * i];
    const im = v[2 * i + 1];
    for (let j = 2 * i + 2, at = 2 * i * n; j < 2 * n; j += 2) {
      v[j] -= r[at + j] * re + r[at + j + 1] * im;
      v[j + 1] -= r[at + j] * im - r[at + j + 1] * re;
    }
  }
  for (let i = n - 1; i >= 0; i--) {
    let re = v[2 * i];
    let im = v[2 * i + 1];
    for (let j = 2 * i + 2, at = 2 * i * n; j < 2 * n; j += 2) {
      re -= r[at + j] * v[j] - r[at + j + 1] * v[j + 1];
      im -= r[at + j] * v[j + 1] + r[at + j + 1] * v[j];
    }
    divide(i, re, im, 1);
  }
}

/** By inverse iteration, to a few per cent. `h` holds the rows of a Hessenberg matrix. */
export async function pseudospectrumOf(
  h: readonly Float64Array[],
  window: Window,
  job: Job,
): Promise<Pseudospectrum> {
  const n = h.length;
  const { real, reach } = window;
  const r = new Float64Array(2 * n * n);
  const v = new Float64Array(2 * n);
  const values = new Float64Array(2 * HALF * COLUMNS);
  for (let k = 0; k < HALF * COLUMNS; k++) {
    const [row, column] = [Math.floor(k / COLUMNS), k % COLUMNS];
    triangulate(
      h,
      real[0] + ((column + 0.5) / COLUMNS) * (real[1] - real[0]),
      ((row + 0.5) / HALF) * reach,
      r,
    );
    // The last point's vector is a good start, but may lack the direction that is needed here.
    for (let i = 0; i < v.length; i++) v[i] = (v[i] || 0) + Math.sin(1 + i * i) / Math.sqrt(n);
    scale(v, 1 / norm(v));
    let growth = 0;
    for (let step = 0, last = -1; step < MOST_STEPS && growth - last > SETTLED * growth; step++) {
      solveNormal(r, v, n);
      [last, growth] = [growth, norm(v)];
      scale(v, 1 / growth);
    }
    const value = growth < Infinity ? -Math.log10(growth) / 2 : -150;
    values[(HALF + row) * COLUMNS + column] = values[(HALF - 1 - row) * COLUMNS + column] = value;
    await job.tick(k / (HALF * COLUMNS));
  }
  return { ...window, columns: COLUMNS, rows: 2 * HALF, values };
}
