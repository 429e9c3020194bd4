import { examine, type Examination } from '../../src/engine/microscope/examine';
import type { Specimen } from '../../src/engine/microscope/specimen';

export default function microscope(_: unknown, specimen: Specimen): Examination {
  return examine(specimen);
}
