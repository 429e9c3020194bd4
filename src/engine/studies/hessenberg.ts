import { ComputationError } from '../errors';
import type { Job } from '../job';
import { addScaled, dot, maxAbs, norm, scale } from '../linalg/vectors';

// All eigenvalues of a dense matrix (Golub and Van Loan, Matrix Computations, §7.4 to §7.6). Unlike ml-matrix,
// this can be interrupted, and it spends nothing on eigenvectors until one is asked for.

export interface Complex {
  real: number;
  imaginary: number;
}

/** A = Q H Qᵀ, where H is zero below its subdiagonal and Q is a product of reflections I − v vᵀ. */
export interface Hessenberg {
  rows: Float64Array[];
  /** Each acts on the last entries of a vector, as many as it has. */
  reflectors: Float64Array[];
}

/** Turns x into the v whose reflection I − v vᵀ takes x to the first axis. */
function makeReflector(x: Float64Array): Float64Array {
  const length = norm(x);
  if (length === 0) return x;
  scale(x, 1 / length);
  x[0] += x[0] < 0 ? -1 : 1;
  scale(x, 1 / Math.sqrt(Math.abs(x[0])));
  return x;
}

/** The rows are overwritten. */
export async function toHessenberg(rows: Float64Array[], job: Job): Promise<Hessenberg> {
  const n = rows.length;
  const reflectors: Float64Array[] = [];
  for (let k = 1; k < n - 1; k++) {
    const v = makeReflector(Float64Array.from(rows.slice(k), (row) => row[k - 1]));
    const below = rows.slice(k).map((row) => row.subarray(k - 1));
    const sum = new Float64Array(n - k + 1);
    below.forEach((row, i) => addScaled(sum, v[i], row));
    below.forEach((row, i) => addScaled(row, -v[i], sum));
    for (const row of below.slice(1)) row[0] = 0;
    for (const row of rows) addScaled(row.subarray(k), -dot(row.subarray(k), v), v);
    reflectors.push(v);
    await job.tick(1 - (1 - k / n) ** 2);
  }
  return { rows, reflectors };
}

/** One double-shift QR step on rows and columns `low` to `high`. The shifts have this sum and product. */
function francisStep(h: Float64Array[], low: number, high: number, sum: number, product: number): void {
  const [top, second] = [h[low], h[low + 1]];
  const v = Float64Array.of(
    top[low] * (top[low] - sum) + top[low + 1] * second[low] + product,
    second[low] * (top[low] + second[low + 1] - sum),
    second[low] * h[low + 2][low + 1],
  );
  // The last reflection has only two rows, and its third weight is 0.
  const spare = new Float64Array(high + 1);
  for (let k = low; k < high; k++) {
    const [p, q, r] = [h[k], h[k + 1], k + 2 <= high ? h[k + 2] : spare];
    if (k > low) [v[0], v[1], v[2]] = [p[k - 1], q[k - 1], r[k - 1]];
    makeReflector(v);
    const a = v[0],
      b = v[1],
      c = v[2];
    for (let j = Math.max(low, k - 1); j <= high; j++) {
      const s = a * p[j] + b * q[j] + c * r[j];
      p[j] -= s * a;
      q[j] -= s * b;
      r[j] -= s * c;
    }
    if (k > low) q[k - 1] = r[k - 1] = 0;
    for (let i = low, last = Math.min(high, k + 3), third = Math.min(high, k + 2); i <= last; i++) {
      const row = h[i];
      const s = a * row[k] + b * row[k + 1] + c * row[third];
      row[k] -= s * a;
      row[k + 1] -= s * b;
      row[third] -= s * c;
    }
  }
}

const MOST_STEPS = 300;

export async function eigenvaluesOf({ rows }: Hessenberg, job: Job): Promise<Complex[]> {
  const h = rows.map((row) => row.slice());
  const negligible = Number.EPSILON * rows.reduce((most, row) => Math.max(most, maxAbs(row)), 0);
  const found: Complex[] = [];
  for (let high = h.length - 1, steps = 0; high >= 0; high = h.length - 1 - found.length) {
    let low = high;
    while (low > 0 && Math.abs(h[low][low - 1]) > negligible) low--;
    const d = h[high][high];
    if (low === high) {
      found.push({ real: d, imaginary: 0 });
      steps = 0;
      continue;
    }
    const [a, coupling] = [h[high - 1][high - 1], h[high - 1][high] * h[high][high - 1]];
    if (low === high - 1) {
      const discriminant = ((a - d) / 2) ** 2 + coupling;
      const root = Math.sqrt(Math.abs(discriminant));
      const [along, across] = discriminant < 0 ? [0, root] : [root, 0];
      for (const sign of [1, -1])
        found.push({ real: (a + d) / 2 + sign * along, imaginary: sign * across || 0 });
      steps = 0;
      continue;
    }
    if (++steps > MOST_STEPS) throw new ComputationError('The eigenvalues did not converge.');
    // Now and then an unrelated shift breaks a cycle.
    const jolt = d + Math.abs(h[high][high - 1]) + Math.abs(h[high - 1][high - 2]);
    if (steps % 10 === 0) francisStep(h, low, high, 2 * jolt, jolt ** 2);
    else francisStep(h, low, high, a + d, a * d - coupling);
    await job.tick(1 - (high / h.length) ** 3);
  }
  return found;
}

/** Complex vectors, as their real and imaginary parts. */
type Split = [Float64Array, Float64Array];

/** The eigenvector of an eigenvalue, by inverse iteration, as its real and imaginary parts. */
export function eigenvectorOf({ rows, reflectors }: Hessenberg, { real, imaginary }: Complex): Split {
  const n = rows.length;
  const tiny = Number.EPSILON * rows.reduce((most, row) => Math.max(most, maxAbs(row)), 0) || 1;
  const u = rows.map((row, i): Split => {
    const parts: Split = [row.slice(), new Float64Array(n)];
    parts[0][i] -= real;
    parts[1][i] = -imaginary;
    return parts;
  });
  const sizeAt = (i: number, j: number): number => Math.hypot(u[i][0][j], u[i][1][j]);
  const overPivot = (re: number, im: number, i: number): [number, number] => {
    const [a, b] = [u[i][0][i], u[i][1][i]];
    return [(re * a + im * b) / (a * a + b * b), (im * a - re * b) / (a * a + b * b)];
  };
  // H − λ is made triangular. The right side is arbitrary, so it need not follow the row operations.
  for (let i = 0; i < n; i++) {
    if (i + 1 < n && sizeAt(i + 1, i) > sizeAt(i, i)) [u[i], u[i + 1]] = [u[i + 1], u[i]];
    if (sizeAt(i, i) < tiny) u[i][0][i] = tiny;
    if (i + 1 === n) break;
    const [[re, im], [nextRe, nextIm]] = [u[i], u[i + 1]];
    const [a, b] = overPivot(nextRe[i], nextIm[i], i);
    addScaled(nextRe, -a, re);
    addScaled(nextRe, b, im);
    addScaled(nextIm, -a, im);
    addScaled(nextIm, -b, re);
  }
  const x: Split = [new Float64Array(n), new Float64Array(n)];
  for (let i = n - 1; i >= 0; i--) {
    const [re, im] = u[i];
    const given = tiny * (2 + Math.sin(i * i));
    [x[0][i], x[1][i]] = overPivot(given - dot(re, x[0]) + dot(im, x[1]), -dot(re, x[1]) - dot(im, x[0]), i);
  }
  for (const part of x) {
    for (const v of reflectors.toReversed()) {
      const tail = part.subarray(n - v.length);
      addScaled(tail, -dot(tail, v), v);
    }
  }
  return x;
}
