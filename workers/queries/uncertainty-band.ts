import type { Vec3 } from '../../src/engine/geometry/vector';
import type { QueryContext } from '../../src/engine/session/session';
import { bandOf, type BandPoint } from '../../src/engine/uncertainty/band';
import { analysisOf } from '../../src/engine/uncertainty/on-screen';

/** The mean and the deviation of a field along a line. */
export default function band(
  { display, job }: QueryContext,
  { field, line }: { field: string; line: readonly [Vec3, Vec3] },
): Promise<BandPoint[]> {
  return bandOf(analysisOf(display()).analysis, display().result, field, line, job);
}
