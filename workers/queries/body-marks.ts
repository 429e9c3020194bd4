import { BodyDetails } from '../../src/engine/problems/mechanics/details';
import type { BodyState } from '../../src/engine/problems/mechanics/loading';
import { marksOf, type BodyMarks } from '../../src/engine/problems/mechanics/marks';
import type { Query } from '../../src/engine/session/session';

/** Undefined if the solution is not that of a loaded body. */
const bodyMarks: Query<true, (BodyMarks & { geometryId: number }) | undefined> = ({ display }) => {
  const { result, player, painter } = display();
  const { details } = result.solution;
  if (!(details instanceof BodyDetails)) return undefined;
  const state = player?.present.state as BodyState | undefined;
  return { ...marksOf(result, details, state?.applied), geometryId: painter.id };
};

export default bodyMarks;
