import { sampleBackdrop, type Backdrop, type Samples } from '../../src/engine/microscope/fields';
import type { Specimen, Window } from '../../src/engine/microscope/specimen';
import type { QueryContext } from '../../src/engine/session/session';

export default async function microscopeBackdrop(
  { job }: QueryContext,
  { specimen, backdrop, window }: { specimen: Specimen; backdrop: Backdrop; window: Window },
): Promise<Samples & { backdrop: Backdrop }> {
  return { ...(await sampleBackdrop(specimen, backdrop, window, job)), backdrop };
}
