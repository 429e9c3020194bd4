import { BodyDetails } from '../../src/engine/problems/mechanics/details';
import { pointMarksOf, type PointMarks } from '../../src/engine/problems/mechanics/marks';
import type { QueryContext } from '../../src/engine/session/session';

/** The stress points of a loaded body. */
export default function bodyPoints({ display }: QueryContext, _: true): PointMarks | undefined {
  const { result } = display();
  const { details } = result.solution;
  return details instanceof BodyDetails ? pointMarksOf(result, details) : undefined;
}
