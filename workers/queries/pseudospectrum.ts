import type { QueryContext } from '../../src/engine/session/session';
import { pseudospectrumOf, type Pseudospectrum, type Window } from '../../src/engine/studies/pseudospectrum';
import { spectrumShown } from '../../src/engine/studies/spectrum-view';

/** For the spectrum on screen, if all of it was found. */
export default async function pseudospectrum(
  { display, job }: QueryContext,
  window: Window,
): Promise<Pseudospectrum | undefined> {
  const { hessenberg } = spectrumShown(display());
  return hessenberg && pseudospectrumOf(hessenberg, window, job);
}
