import { InputError } from '../errors';
import type { SparseMatrix } from '../linalg/sparse';
import { globalMatrixOf } from '../studies/global-matrix';
import type { Layout } from './boundary/layout';
import type { AssembledSystem, Solution } from './problem';

/** The equations of one scalar field on `count` nodes. */
export function scalarSystem(
  { points }: Layout,
  count: number,
  matrix: SparseMatrix,
  right?: Float64Array,
  singular = false,
): AssembledSystem {
  const rest = points.count > count ? ' The rest serve the boundary conditions, as ghost nodes do.' : '';
  const notes = [
    `The first ${count} unknowns are the values at the nodes, in the order of the CSV file.${rest}`,
  ];
  if (singular)
    notes.push('With only flux conditions the matrix is singular. The lab takes the solution with mean 0.');
  return { matrix, right, positions: points.positions, notes };
}

/** A run's linear equations, or else just its matrix. */
export async function systemOf(solution: Solution, count: number): Promise<AssembledSystem> {
  if (solution.system) return solution.system();
  if (!solution.steady && !solution.evolution?.linear)
    throw new InputError('This problem has no single linear system to export.');
  const { layout, matrix, positions, sign, note } = globalMatrixOf(solution);
  const fields = matrix.rows / layout.points.count;
  const notes = [
    `The rows of the equation hold ${sign < 0 ? 'minus ' : ''}its spatial operator${solution.steady ? '' : ' at t = 0'}, and the others the boundary conditions. There is no right side.`,
    ...scalarSystem(layout, count, matrix).notes,
    ...(fields > 1
      ? [`${fields} fields follow one another, each with ${layout.points.count} unknowns.`]
      : []),
    ...(note ? [note] : []),
  ];
  return { matrix, positions, notes };
}
