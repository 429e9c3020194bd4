import type { QueryContext } from '../../src/engine/session/session';
import { paintMode, type ModePicture } from '../../src/engine/studies/spectrum-view';

export default function spectrumMode({ display }: QueryContext, index: number): ModePicture {
  return paintMode(display(), index);
}
