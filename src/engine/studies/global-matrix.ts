import { InputError } from '../errors';
import type { SparseMatrix } from '../linalg/sparse';
import type { Layout } from '../problems/boundary/layout';
import type { Solution } from '../problems/problem';
import type { Stepping } from '../time/stepping';

/** The assembled equations of one or more fields, which share a layout and lie one after another. */
export interface GlobalMatrix {
  layout: Layout;
  /** `sign` times the operator in the rows of the PDE, and the boundary conditions in the rest. */
  matrix: SparseMatrix;
  sign: 1 | -1;
  /** The place of each unknown. */
  positions: Float64Array;
  stepping?: Stepping;
  note?: string;
}

/** The matrix of a run, with its coefficients as they are at a time. */
export function globalMatrixOf({ steady, evolution }: Solution, time = 0): GlobalMatrix {
  if (steady) {
    const { layout, note } = steady;
    return { layout, note, matrix: steady.assemble(), sign: -1, positions: layout.points.positions };
  }
  if (!evolution?.linear) throw new InputError('This problem has no single global matrix to show.');
  const { system, stepping } = evolution.linear;
  const { layout } = system.equation;
  const { positions: once } = layout.points;
  const positions = new Float64Array(3 * system.size).map((_, k) => once[k % once.length]);
  return { layout, matrix: system.shifted(time, 0), sign: 1, positions, stepping };
}
