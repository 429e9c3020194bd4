import { crystalPicture, type CrystalPicture } from '../../src/engine/problems/dendrite/picture';
import type { QueryContext } from '../../src/engine/session/session';

/** The interface, its past and the leaves; with `points`, also the nodes in use and the sources of the flow. */
export default function dendritePicture(
  { display }: QueryContext,
  { points }: { points: boolean },
): CrystalPicture | undefined {
  return crystalPicture(display(), points);
}
