import type { Job } from '../job';
import type { Part } from '../options';
import { Workspace, type Address } from '../wasm/workspace';
import type { ReducedSystem } from './reduce';
import { diagonalOf, type LinearMap, type SparseMatrix } from './sparse';

export interface Preconditioner extends Part {
  prepare(system: ReducedSystem, job: Job): Promise<LinearMap> | LinearMap;
}

interface Kernels {
  factorIncomplete(
    from: number,
    to: number,
    starts: Address,
    columns: Address,
    values: Address,
    diagonals: Address,
    slots: Address,
  ): void;
  solveIncomplete(
    rows: number,
    starts: Address,
    columns: Address,
    values: Address,
    diagonals: Address,
    x: Address,
  ): void;
}

/** ILU(0) of a matrix whose rows are sorted, have size 1 and hold their diagonal. */
export async function incompleteLu(matrix: SparseMatrix, job: Job): Promise<LinearMap> {
  const { rows } = matrix;
  const space = new Workspace<Kernels>();
  const [starts, columns, values] = [matrix.starts, matrix.indices, matrix.values].map((array) =>
    space.put(array),
  );
  const [diagonals, slots, vector] = [
    space.allocate(4 * rows),
    space.put(new Int32Array(rows).fill(-1)),
    space.allocate(8 * rows),
  ];
  const CHUNK = 2048;
  for (let from = 0; from < rows; from += CHUNK) {
    space.kernels.factorIncomplete(
      from,
      Math.min(rows, from + CHUNK),
      starts,
      columns,
      values,
      diagonals,
      slots,
    );
    await job.tick();
  }
  const view = space.f64(vector, rows);
  return (x, out) => {
    view.set(x);
    space.kernels.solveIncomplete(rows, starts, columns, values, diagonals, vector);
    out.set(view);
  };
}

/** The first is the default. */
export const PRECONDITIONERS: readonly Preconditioner[] = [
  {
    id: 'ilu0',
    label: 'ILU(0)',
    help: 'LU without fill.',
    options: {},
    prepare: ({ matrix }, job) => incompleteLu(matrix, job),
  },
  {
    id: 'jacobi',
    label: 'Jacobi',
    help: 'Division by the diagonal.',
    options: {},
    prepare({ matrix }) {
      const inverse = diagonalOf(matrix).map((entry) => 1 / (entry || 1));
      return (x, out) => {
        for (let i = 0; i < x.length; i++) out[i] = inverse[i] * x[i];
      };
    },
  },
  {
    id: 'none',
    label: 'None',
    help: 'Rows are only scaled.',
    options: {},
    prepare: () => (x, out) => out.set(x),
  },
];
