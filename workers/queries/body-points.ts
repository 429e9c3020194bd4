import { BodyDetails } from '../../src/engine/problems/mechanics/details';
import { pointMarksOf, type PointMarks } from '../../src/engine/problems/mechanics/marks';
import type { Query } from '../../src/engine/session/session';

/** The stress points of a loaded body. */
const bodyPoints: Query<true, PointMarks | undefined> = ({ display }) => {
  const { result } = display();
  const { details } = result.solution;
  return details instanceof BodyDetails ? pointMarksOf(result, details) : undefined;
};

export default bodyPoints;
