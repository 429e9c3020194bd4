import { centerOf, type Bounds, type Vec3 } from '../../src/engine/geometry/vector';
import { relativeTo } from '../../src/engine/picture/picture';
import type { QueryContext } from '../../src/engine/session/session';

export interface IdleNodes {
  origin: Vec3;
  positions: Float32Array;
  /** The cloud's spacing, if it is the same everywhere. */
  spacing?: number;
}

/** The nodes of an unfitted cloud that lie outside the domain: in a window, or else in the bounding box. */
export default function idleNodes(
  { display }: QueryContext,
  { window }: { window?: Bounds },
): IdleNodes | undefined {
  const { idle, domain, spacing } = display().result;
  const origin = centerOf(domain.bounds);
  return (
    idle && {
      origin,
      positions: relativeTo(origin, idle(window ?? domain.bounds)),
      spacing: spacing.constant,
    }
  );
}
