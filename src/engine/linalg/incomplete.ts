import type { Job } from '../job';
import { inChunks } from '../pipeline/pool';
import { Workspace, type Address } from '../wasm/workspace';
import type { ApproximateInverse, SparseMatrix } from './sparse';

type Factors = [starts: Address, columns: Address, values: Address, diagonals: Address];
type Scratch = [row: Address, seen: Address, lower: Address, upper: Address];

interface Kernels {
  factorIncomplete(from: number, to: number, ...rest: [...Factors, row: Address]): void;
  factorThresholdRow(
    i: number,
    columns: Address,
    values: Address,
    count: number,
    drop: number,
    most: number,
    ...rest: [...Factors, ...Scratch]
  ): void;
  solveIncomplete(rows: number, ...rest: [...Factors, x: Address]): void;
}

function inverseOf(
  space: Workspace<Kernels>,
  { rows, values }: SparseMatrix,
  factors: Factors,
): ApproximateInverse {
  const vector = space.allocate(8 * rows);
  const view = space.f64(vector, rows);
  return {
    work: space.i32(factors[0], rows + 1)[rows] / Math.max(1, values.length),
    apply(x, out) {
      view.set(x);
      space.kernels.solveIncomplete(rows, ...factors, vector);
      out.set(view);
    },
  };
}

/** ILU(0) of a matrix whose rows have size 1 and hold their diagonal. */
export async function incompleteLu(matrix: SparseMatrix, job: Job): Promise<ApproximateInverse> {
  const { rows, starts, indices, values } = matrix;
  const space = new Workspace<Kernels>();
  const factors: Factors = [
    space.put(starts),
    space.put(indices),
    space.put(values),
    space.allocate(4 * rows),
  ];
  const row = space.allocate(8 * rows);
  await inChunks(rows, 2048, job, (from, to) => space.kernels.factorIncomplete(from, to, ...factors, row));
  return inverseOf(space, matrix, factors);
}

/**
 * Saad's ILUT (1994) of a matrix whose rows have size 1. Entries below `drop` are left out, and each row of the
 * factors holds at most `fill` times the entries of an average row.
 */
export async function thresholdLu(
  matrix: SparseMatrix,
  drop: number,
  fill: number,
  job: Job,
): Promise<ApproximateInverse> {
  const { rows, starts } = matrix;
  const most = Math.min(rows, Math.ceil((fill * starts[rows]) / (2 * rows || 1)));
  const room = rows * (2 * most + 1);
  const space = new Workspace<Kernels>();
  const allocate = (bytes: number): Address => space.allocate(bytes);
  const [columns, values] = [space.put(matrix.indices), space.put(matrix.values)];
  const factors = [4 * (rows + 1), 4 * room, 8 * room, 4 * rows].map(allocate) as Factors;
  const scratch = [8 * rows, 4 * rows, 4 * rows, 4 * rows].map(allocate) as Scratch;
  await inChunks(rows, 128, job, (from, to) => {
    for (let i = from; i < to; i++) {
      const first = starts[i];
      space.kernels.factorThresholdRow(
        i,
        columns + 4 * first,
        values + 8 * first,
        starts[i + 1] - first,
        drop,
        most,
        ...factors,
        ...scratch,
      );
    }
  });
  return inverseOf(space, matrix, factors);
}
