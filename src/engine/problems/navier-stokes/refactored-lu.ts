import { PackedMatrix, packedVector, type PackedSpace } from '../../linalg/packed';
import type { LinearMap, SparseMatrix } from '../../linalg/sparse';
import { Workspace, type Address } from '../../wasm/workspace';

type Factors = [starts: Address, columns: Address, values: Address, diagonals: Address];

type Kernels = PackedSpace['kernels'] & {
  factorIncomplete(from: number, to: number, ...rest: [...Factors, row: Address]): void;
  solveIncomplete(rows: number, ...rest: [...Factors, x: Address]): void;
};

/** The product and the ILU(0) factors of a matrix whose values change in place. Its rows are sorted and have size 1. */
export class RefactoredLu {
  readonly product: LinearMap;
  readonly apply: LinearMap;
  /** Takes in the present values, and factors them if asked. */
  readonly update: (factor: boolean) => void;

  constructor(matrix: SparseMatrix) {
    const { rows, starts, indices, values } = matrix;
    const space = new Workspace<Kernels>();
    const [from, to] = [packedVector(space, rows), packedVector(space, rows)];
    const packed = new PackedMatrix(space, matrix, from, 'double');
    const factors: Factors = [
      space.put(starts),
      space.put(indices),
      space.put(values),
      space.allocate(4 * rows),
    ];
    const row = space.allocate(8 * rows);
    const [input, output] = [space.f64(from, rows), space.f64(to, rows)];
    const entries = space.f64(factors[2], values.length);
    this.update = (factor) => {
      packed.fill(matrix);
      if (!factor) return;
      entries.set(values);
      space.kernels.factorIncomplete(0, rows, ...factors, row);
    };
    this.product = (x, out) => {
      input.set(x);
      packed.multiply(to);
      out.set(output);
    };
    this.apply = (x, out) => {
      output.set(x);
      space.kernels.solveIncomplete(rows, ...factors, to);
      out.set(output);
    };
  }
}
