import type { Vec3 } from '../../src/engine/geometry/vector';
import { describeCover, type CoverReport } from '../../src/engine/methods/patches/report';
import type { QueryContext } from '../../src/engine/session/session';

/** The patches of the run on screen, if its method has any, with outlines relative to an origin. */
export default function patchCover({ display }: QueryContext, origin: Vec3): CoverReport | undefined {
  return describeCover(display().result, origin);
}
