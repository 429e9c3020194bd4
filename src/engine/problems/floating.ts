import { Groups } from '../arrays';
import type { Job } from '../job';
import { prepareSolver, type LinearSolver, type SolverSettings } from '../linalg/linear-solver';
import type { PlacedMatrix } from '../linalg/reduce';
import { copyOf, type SparseMatrix } from '../linalg/sparse';

/** The connected parts on which the matrix annihilates constants, as with flux conditions all round. */
export interface Floating {
  /** For each unknown, its floating part or −1. */
  partOf: Int32Array;
  count: number;
}

/** Only the first `valued` unknowns are values of the field. */
export function floatingParts({ rows, starts, indices, values }: SparseMatrix, valued = rows): Floating {
  const isFixed = (i: number): boolean => starts[i + 1] - starts[i] === 1;
  const groups = new Groups(rows);
  const anchors: number[] = [];
  for (let i = 0; i < rows; i++) {
    let [sum, size] = [0, 0];
    for (let k = starts[i]; k < starts[i + 1]; k++) {
      if (indices[k] >= valued) continue;
      sum += values[k];
      size += Math.abs(values[k]);
      groups.join(i, indices[k]);
    }
    if (isFixed(i) || Math.abs(sum) > 1e-12 * size) anchors.push(i);
  }
  const anchored = new Set(anchors.map((i) => groups.find(i)));
  const partOf = new Int32Array(rows).fill(-1);
  let count = 0;
  for (let i = 0; i < rows; i++) {
    const root = groups.find(i);
    if (!anchored.has(root)) partOf[i] = root === i ? count++ : partOf[root];
  }
  return { partOf, count };
}

/** Subtracts from x, on each floating part, its mean with the given weights (one per node; ghosts have none). */
export function removeMeans(
  x: Float64Array,
  { partOf, count }: Floating,
  weights: Float64Array,
): Float64Array {
  if (count === 0) return x;
  const [sums, totals] = [new Float64Array(count), new Float64Array(count)];
  weights.forEach((weight, i) => {
    if (partOf[i] < 0) return;
    sums[partOf[i]] += weight * x[i];
    totals[partOf[i]] += weight;
  });
  return x.map((value, i) => (partOf[i] < 0 ? value : value - sums[partOf[i]] / totals[partOf[i]]));
}

export interface GaugedSolver {
  /** Solves A x + λ·1 = b, with one constant λ in the PDE rows of each floating part. x is left up to constants. */
  solve(
    ...input: Parameters<LinearSolver['solve']>
  ): Promise<Awaited<ReturnType<LinearSolver['solve']>> & { shifts: number[] }>;
}

/**
 * A bordered system would have a dense row and column. Instead one diagonal entry per floating part is
 * doubled, which makes the matrix regular, and the response z to the constant is solved for once. The
 * combination y − λz that vanishes at that entry solves the original equations. `unitLoad` is what a
 * source of 1 gives in each equation, if that is not 1.
 */
export async function gaugedSolver(
  placed: PlacedMatrix,
  floating: Floating,
  equations: Int32Array,
  settings: SolverSettings,
  setup: Job,
  unitLoad?: Float64Array,
): Promise<GaugedSolver> {
  const { partOf, count } = floating;
  const pinned = count > 0 ? { ...placed, matrix: copyOf(placed.matrix), again: undefined } : placed;
  const { matrix } = pinned;
  const { values } = matrix;
  const members = Array.from({ length: count }, (): number[] => []);
  for (const i of equations) if (partOf[i] >= 0) members[partOf[i]].push(i);
  const pins = members.map((rows, part) => {
    const diagonal = (i: number): number => matrix.indices.indexOf(i, matrix.starts[i]);
    // The row most dominated by its diagonal lies in a regular neighbourhood.
    const dominance = (i: number): number =>
      Math.abs(values[diagonal(i)]) /
      values
        .subarray(matrix.starts[i], matrix.starts[i + 1])
        .reduce((sum, value) => sum + Math.abs(value), 0);
    const pin = rows.reduce(
      (best, i) => (dominance(i) > dominance(best) ? i : best),
      rows[0] ?? partOf.indexOf(part),
    );
    values[diagonal(pin)] *= 2;
    return pin;
  });
  const solver = await prepareSolver(pinned, settings, setup);
  const ones = new Float64Array(count > 0 ? matrix.rows : 0);
  if (count > 0) equations.forEach((i, k) => (ones[i] = partOf[i] < 0 ? 0 : (unitLoad?.[k] ?? 1)));
  const z = count > 0 ? (await solver.solve(ones, setup)).x : ones;
  return {
    async solve(b, job, guess) {
      const { x, report } = await solver.solve(b, job, guess);
      const shifts = pins.map((pin) => (z[pin] === 0 ? 0 : x[pin] / z[pin]));
      return {
        x: count > 0 ? x.map((value, i) => (partOf[i] < 0 ? value : value - shifts[partOf[i]] * z[i])) : x,
        report,
        shifts,
      };
    },
  };
}
