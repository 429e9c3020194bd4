import { gather, range } from '../arrays';
import { ComputationError } from '../errors';
import { partOf, withoutProgress, type Job } from '../job';
import { dominantEigenpairs, type Eigenpair } from '../linalg/eigen';
import { prepareSolver, readSolverSettings } from '../linalg/linear-solver';
import { fastProduct } from '../linalg/sparse';
import { SystemBuilder } from '../linalg/system-builder';
import { maxAbs } from '../linalg/vectors';
import { fewerNodes } from '../remedies';
import { constraintsOf } from '../time/constraints';
import type { GlobalMatrix } from './global-matrix';
import { eigenvaluesOf, eigenvectorOf, toHessenberg, type Complex } from './hessenberg';

/** The most unknowns for which every eigenvalue is found. The work grows with their cube. */
export const MOST_DENSE = 1200;

/** How many eigenvalues are sought at each end of a large spectrum, and the residual that they must reach. */
const EXTREME = { count: 12, tolerance: 1e-4, mostSteps: 200, accepted: 1e-2, rough: 0.1 };

export interface Spectrum {
  /** The unknowns that are left when the boundary conditions are eliminated. */
  size: number;
  /** All of them, or else those of greatest modulus and those nearest zero. */
  eigenvalues: Complex[];
  /** An eigenvalue's mode in the first field, at every point of the layout. Of a complex mode, one real part. */
  mode(index: number): Float64Array;
  /** The rows of an orthogonally similar Hessenberg matrix, if all eigenvalues were found. */
  hessenberg?: readonly Float64Array[];
}

/** The operator as it acts on the unknowns that have a PDE row, when the rest obey homogeneous conditions. */
interface Eliminated {
  rows: Int32Array;
  extend(v: Float64Array): Float64Array;
  apply(v: Float64Array): Float64Array;
}

async function eliminate({ layout, matrix, sign }: GlobalMatrix, job: Job): Promise<Eliminated> {
  const { equations, points } = layout;
  const block = points.count;
  const rows = range((equations.length * matrix.rows) / block).map(
    (k) => equations[k % equations.length] + block * Math.floor(k / equations.length),
  );
  const constrain = await constraintsOf(layout, job);
  const product = fastProduct(matrix);
  const [zero, out] = [new Float64Array(block), new Float64Array(matrix.rows)];
  const extend = (v: Float64Array): Float64Array => {
    const y = new Float64Array(matrix.rows);
    rows.forEach((row, k) => (y[row] = v[k]));
    for (let from = 0; from < y.length; from += block) constrain(zero, y.subarray(from, from + block));
    return y;
  };
  return {
    rows,
    extend,
    apply(v) {
      product(extend(v), out);
      return gather(out, rows).map((value) => sign * value);
    },
  };
}

/** Eigenvalues, and a way to their vectors. */
type Found = Pick<Spectrum, 'eigenvalues' | 'mode' | 'hessenberg'>;

async function everyEigenvalue({ rows: { length: size }, apply }: Eliminated, job: Job): Promise<Found> {
  const dense = Array.from({ length: size }, () => new Float64Array(size));
  for (let j = 0; j < size; j++) {
    apply(new Float64Array(size).fill(1, j, j + 1)).forEach((value, i) => (dense[i][j] = value));
    await job.tick();
  }
  const hessenberg = await toHessenberg(dense, partOf(job, 0, 0.35));
  const eigenvalues = await eigenvaluesOf(hessenberg, partOf(job, 0.35, 1));
  return {
    eigenvalues,
    hessenberg: hessenberg.rows,
    mode(index) {
      const [real, imaginary] = eigenvectorOf(hessenberg, eigenvalues[index]);
      return maxAbs(real) >= maxAbs(imaginary) ? real : imaginary;
    },
  };
}

const within = (pairs: readonly Eigenpair[], most: number): Eigenpair[] =>
  pairs.filter(({ residual }) => residual < most);

/** Where the edge of the spectrum is crowded, as under hyperviscosity on even nodes, no single eigenvalue converges. */
async function greatest({ rows, apply }: Eliminated, job: Job): Promise<Eigenpair[]> {
  const pairs = await dominantEigenpairs({ ...EXTREME, apply, size: rows.length }, job);
  const [sharp, rough] = [within(pairs, EXTREME.accepted), within(pairs, EXTREME.rough)];
  if (sharp.length > 0) return sharp;
  if (rough.length === 0)
    throw new ComputationError('The greatest eigenvalues did not converge.', fewerNodes(MOST_DENSE / 2));
  const percent = Math.ceil(100 * Math.max(...rough.map(({ residual }) => residual)));
  job.warn({ message: `The greatest are crowded, and only estimated: their residuals reach ${percent}%.` });
  return rough;
}

/** The eigenvalues of L nearest the shift σ are the greatest of (L − σ)⁻¹. */
async function nearest(
  global: GlobalMatrix,
  rows: Int32Array,
  shift: number,
  job: Job,
): Promise<Eigenpair[]> {
  const { sign, positions, layout } = global;
  const size = global.matrix.rows;
  const matrix = new SystemBuilder(size)
    .addRows(range(size), [{ operator: global.matrix }])
    .addRows(rows, [{ factor: -sign * shift }])
    .build();
  const settings = { ...readSolverSettings(undefined, new Map()), rightSides: EXTREME.mostSteps };
  const quiet = withoutProgress(job);
  const solver = await prepareSolver(
    { matrix, positions, dimension: layout.points.dimension },
    settings,
    quiet,
  );
  const invert = async (v: Float64Array): Promise<Float64Array> => {
    const b = new Float64Array(size);
    rows.forEach((row, k) => (b[row] = sign * v[k]));
    return gather((await solver.solve(b, quiet)).x, rows);
  };
  const pairs = await dominantEigenpairs({ ...EXTREME, apply: invert, size: rows.length }, job);
  return within(pairs, EXTREME.accepted).map(({ real, imaginary, ...pair }) => {
    const modulus2 = real ** 2 + imaginary ** 2;
    return { ...pair, real: shift + real / modulus2, imaginary: -imaginary / modulus2 || 0 };
  });
}

async function extremeEigenvalues(global: GlobalMatrix, eliminated: Eliminated, job: Job): Promise<Found> {
  const { rows } = eliminated;
  const outer = await greatest(eliminated, partOf(job, 0, 0.4));
  // A shift of about the least eigenvalue of a Laplacian keeps the matrix regular when constants are a mode.
  const shift = Math.hypot(outer[0].real, outer[0].imaginary) / rows.length;
  const inner = await nearest(global, rows, shift, partOf(job, 0.4, 1)).catch((error: unknown) => {
    if (!(error instanceof ComputationError)) throw error;
    job.warn({ message: `The eigenvalues nearest 0 were not found. ${error.message}` });
    return [];
  });
  const pairs = [...outer, ...inner];
  return {
    eigenvalues: pairs.map(({ real, imaginary }) => ({ real, imaginary })),
    mode: (index) => pairs[index].vector,
  };
}

/** The spectrum of a problem's operator, with the boundary conditions eliminated. */
export async function spectrumOf(global: GlobalMatrix, job: Job, mostDense = MOST_DENSE): Promise<Spectrum> {
  const eliminated = await eliminate(global, partOf(job, 0, 0));
  const size = eliminated.rows.length;
  const { eigenvalues, mode, hessenberg } = await (size <= mostDense
    ? everyEigenvalue(eliminated, job)
    : extremeEigenvalues(global, eliminated, job));
  return {
    size,
    eigenvalues,
    hessenberg,
    mode: (index) => eliminated.extend(mode(index)).subarray(0, global.layout.points.count),
  };
}
