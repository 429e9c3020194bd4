import type { Vec3 } from '../../src/engine/geometry/vector';
import { placeFor } from '../../src/engine/nodes/edits';
import type { QueryContext } from '../../src/engine/session/session';

export default function nodePlace(
  { display }: QueryContext,
  { point, boundary }: { point: Vec3; boundary?: boolean },
): ReturnType<typeof placeFor> {
  const { domain, spacing } = display().result;
  return placeFor(domain, spacing, point, boundary);
}
