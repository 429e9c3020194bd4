import { readStencil } from '../../src/engine/methods/single-stencil';
import { pivotsOf, type Pivots } from '../../src/engine/microscope/pivots';
import type { Specimen } from '../../src/engine/microscope/specimen';

export default function microscopePivots(
  _: unknown,
  input: { specimen: Specimen; byDistance: boolean },
): Pivots {
  return pivotsOf(readStencil(input.specimen), input.byDistance);
}
