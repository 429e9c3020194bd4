import { readStencil, weightsOf } from '../../src/engine/methods/single-stencil';
import type { Specimen } from '../../src/engine/microscope/specimen';
import { readTest, trial, type Trial } from '../../src/engine/microscope/test-function';

export default function microscopeTrial(_: unknown, specimen: Specimen): Trial {
  const own = readStencil(specimen);
  return trial(own, weightsOf(own), readTest(specimen));
}
