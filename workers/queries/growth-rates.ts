import { dispersionOf, type Dispersion } from '../../src/engine/problems/reaction-diffusion/dispersion';
import type { QueryContext } from '../../src/engine/session/session';

/** The growth rate of small waves in the reaction-diffusion scene on screen, at some wavenumbers. */
export default function growthRates({ display }: QueryContext, samples: number): Dispersion {
  return dispersionOf(display().result, samples);
}
