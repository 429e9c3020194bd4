import type { QueryContext } from '../../src/engine/session/session';
import { shownRun, viewSpectrum, type SpectrumView } from '../../src/engine/studies/spectrum-view';

export default function spectrum({ display, job }: QueryContext, runId: number): Promise<SpectrumView> {
  return viewSpectrum(shownRun(display(), runId), job);
}
