import { kernelOf, type Basis } from '../methods/basis';
import { radialRecord } from '../methods/kernels/kernel';
import { Workspace, type Address } from '../wasm/workspace';

interface Kernels {
  evaluateRadial(record: Address, values: Address, count: number): void;
}

/** (s⁻¹ d/ds)ⁿ φ at the given values of s², by the code that the solves use. */
export function radialFunctions(basis: Basis): (n: number, squares: Float64Array) => Float64Array {
  const space = new Workspace<Kernels>();
  const records: Float64Array[] = [];
  return (n, squares) => {
    space.reset();
    const record = space.put((records[n] ??= radialRecord(kernelOf(basis).radial(basis.values, n))));
    const values = space.put(squares);
    // They are evaluated in pairs, so an odd count needs room for one more.
    space.allocate(16);
    space.kernels.evaluateRadial(record, values, squares.length);
    return space.f64(values, squares.length).slice();
  };
}
