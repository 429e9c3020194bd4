import { ellipseErrors } from '../../src/engine/microscope/experiments';
import type { Specimen } from '../../src/engine/microscope/specimen';

export default function microscopeEllipse(_: unknown, specimen: Specimen): { value: number; slope: number } {
  return ellipseErrors(specimen);
}
