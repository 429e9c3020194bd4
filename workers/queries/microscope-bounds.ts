import { boundsOf, type Bounds, type Measure } from '../../src/engine/microscope/bounds';
import type { Specimen } from '../../src/engine/microscope/specimen';
import type { QueryContext } from '../../src/engine/session/session';

export default function microscopeBounds(
  { job }: QueryContext,
  input: { specimen: Specimen; measure: Measure },
): Promise<Bounds> {
  return boundsOf(input.specimen, input.measure, job);
}
