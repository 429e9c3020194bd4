import type { Vec3 } from '../../src/engine/geometry/vector';
import type { Specimen } from '../../src/engine/microscope/specimen';
import { wavesOf, type Wave } from '../../src/engine/microscope/waves';

export default function microscopeWaves(_: unknown, input: { specimen: Specimen; direction: Vec3 }): Wave[] {
  return wavesOf(input.specimen, input.direction);
}
