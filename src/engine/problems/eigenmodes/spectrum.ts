import { gather } from '../../arrays';
import { diagonalOf } from '../../geometry/vector';
import { withoutProgress, type Job } from '../../job';
import { dominantEigenpairs, type Eigenpair } from '../../linalg/eigen';
import { prepareSolver, type SolveReport } from '../../linalg/linear-solver';
import type { SparseMatrix } from '../../linalg/sparse';
import { collocate, rightSide, type Layout } from '../boundary/layout';
import type { Setting } from '../problem';

export const EIGEN_TOLERANCE = 1e-7;

/**
 * The eigenvalues nearest zero of an operator under homogeneous boundary conditions, with their modes at the
 * nodes. They are the largest of (σ − L)⁻¹, and the small shift σ keeps that regular when constants are a mode.
 */
export async function lowestModes(
  { domain, nodes, solver: settings }: Setting,
  layout: Layout,
  operator: SparseMatrix,
  count: number,
  job: Job,
): Promise<{ modes: Eigenpair[]; report?: SolveReport }> {
  const { points, equations } = layout;
  const shift = 1 / diagonalOf(domain.bounds) ** 2;
  const matrix = collocate(layout, [{ factor: shift }, { operator, factor: -1 }]);
  const solver = await prepareSolver({ ...points, matrix }, { ...settings, rightSides: 6 * count + 30 }, job);
  const quiet = withoutProgress(job);
  const zeros = new Float64Array(nodes.count);
  let report: SolveReport | undefined;
  const respond = async (v: Float64Array): Promise<Float64Array> => {
    const solved = await solver.solve(rightSide(layout, v, zeros), quiet);
    report = solved.report;
    return solved.x;
  };
  const apply = async (v: Float64Array): Promise<Float64Array> => gather(await respond(v), equations);
  const modes: Eigenpair[] = [];
  for (const { real, imaginary, vector, residual } of await dominantEigenpairs(
    { apply, size: equations.length, count, tolerance: EIGEN_TOLERANCE },
    job,
  )) {
    const modulus2 = real ** 2 + imaginary ** 2;
    // One more solve gives the mode its boundary values.
    modes.push({
      real: shift - real / modulus2,
      imaginary: imaginary / modulus2,
      vector: (await respond(vector)).subarray(0, nodes.count),
      residual,
    });
  }
  return { modes: modes.sort((a, b) => b.real - a.real), report };
}
