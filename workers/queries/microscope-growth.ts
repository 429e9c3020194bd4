import { compareGrowth, type GrowthRow } from '../../src/engine/microscope/growth';
import type { Specimen } from '../../src/engine/microscope/specimen';

export default function microscopeGrowth(_: unknown, specimen: Specimen): GrowthRow[] {
  return compareGrowth(specimen);
}
