import { range, withRoom } from '../arrays';
import { InputError } from '../errors';
import { gmres } from '../linalg/krylov';
import type { Solver } from '../linalg/solvers';
import { transpose, type SparseMatrix } from '../linalg/sparse';
import { planLu } from '../linalg/sparse-lu';
import { iterating, MOST_LU_BYTES } from '../linalg/strategy';
import { SystemBuilder } from '../linalg/system-builder';
import { fewerNodes } from '../remedies';
import { formatNumber } from '../text';

/** Aᵀ A. */
export function normalMatrix(a: SparseMatrix): SparseMatrix {
  const { starts: from, indices: columns, values: weights } = a;
  const t = transpose(a);
  const size = a.columns;
  const starts = new Int32Array(size + 1);
  const slots = new Int32Array(size).fill(-1);
  let [indices, values, end] = [new Int32Array(4 * weights.length), new Float64Array(4 * weights.length), 0];
  for (let i = 0; i < size; i++) {
    [indices, values] = [withRoom(indices, end + size), withRoom(values, end + size)];
    for (let k = t.starts[i]; k < t.starts[i + 1]; k++) {
      for (let e = from[t.indices[k]], last = from[t.indices[k] + 1]; e < last; e++) {
        const j = columns[e];
        if (slots[j] < starts[i]) indices[(slots[j] = end++)] = j;
        values[slots[j]] += t.values[k] * weights[e];
      }
    }
    starts[i + 1] = end;
  }
  return {
    rows: size,
    columns: size,
    starts,
    indices: indices.subarray(0, end),
    values: values.subarray(0, end),
  };
}

/** [A Cᵀ; C 0] */
export function saddleMatrix(a: SparseMatrix, c: SparseMatrix): SparseMatrix {
  const multipliers = range(c.rows);
  return new SystemBuilder(a.rows + c.rows)
    .addRows(range(a.rows), [{ operator: a }, { operator: transpose(c), offset: a.rows }])
    .addRows(
      multipliers,
      [{ operator: c }],
      multipliers.map((k) => a.rows + k),
    )
    .build();
}

/** The square root of the machine precision balances the change to the matrix against the growth in its factors. */
const REGULARISATION = 1e-8;
const MOST_ITERATIONS = 120;
/** A few minutes. */
const MOST_FLOPS = 2e12;

/**
 * The sparse LU pivots only inside a front, where a multiplier may meet none of its nodes. So the zero block
 * is made slightly negative for the factorisation, and GMRES on the true matrix takes that away again.
 */
export const saddleSolver: Solver = {
  id: 'saddle',
  label: 'Sparse LU + GMRES',
  help: 'For a matrix with a zero block.',
  options: {},
  async prepare({ system, stopping }, job) {
    const { matrix } = system;
    const values = matrix.values.slice();
    for (let i = 0; i < matrix.rows; i++) values[matrix.starts[i]] ||= -REGULARISATION;
    const plan = await planLu({ ...system, matrix: { ...matrix, values } }, job);
    if (plan.bytes > MOST_LU_BYTES || plan.flops > MOST_FLOPS) {
      const share = Math.min((MOST_LU_BYTES / plan.bytes) ** 0.75, Math.sqrt(MOST_FLOPS / plan.flops));
      const fitting = Number((0.8 * share * matrix.rows).toPrecision(2));
      throw new InputError(
        `Unfitted nodes are solved by sparse LU, which would need ${formatNumber(plan.bytes / 1e9, 2)} GB and ${formatNumber(plan.flops, 2)} operations here. The limits are ${MOST_LU_BYTES / 1e9} GB and ${formatNumber(MOST_FLOPS)}.`,
        fewerNodes(fitting),
      );
    }
    const inverse = { apply: await plan.factor(job), work: plan.entries / values.length };
    const maxIterations = Math.min(stopping.maxIterations, MOST_ITERATIONS);
    return iterating(saddleSolver.label, gmres(40), matrix, inverse, { ...stopping, maxIterations });
  },
};
