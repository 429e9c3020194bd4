import { range } from '../../src/engine/arrays';
import { BodyDetails } from '../../src/engine/problems/mechanics/details';
import type { BodyState } from '../../src/engine/problems/mechanics/loading';
import type { Query } from '../../src/engine/session/session';
import { portrait, type Portrait } from '../../src/engine/studies/sparsity';

export interface BodyHistory {
  /** One entry per saved moment, and the number of the one on screen. */
  moments: { time: number; travel: number; force: number }[];
  present: number;
  attempts: BodyState['attempts'];
  matrix: Portrait & { perRow: number };
}

/** The load curve, Newton's residuals in the increment on screen, and the pattern of the tangent. */
const bodyHistory: Query<true, BodyHistory | undefined> = ({ display }) => {
  const { result, player } = display();
  const { details, quantities } = result.solution;
  if (!(details instanceof BodyDetails)) return undefined;
  const { matrix } = details;
  const saved = player?.moments ?? [{ state: { time: 0 }, quantities }];
  const state = player?.present.state as BodyState | undefined;
  return {
    moments: saved.map(({ state: { time }, quantities: { travel, force } }) => ({ time, travel, force })),
    present: player ? player.moments.indexOf(player.present) : 0,
    attempts: (state && details.failures.get(state)) ?? state?.attempts ?? [],
    matrix: {
      ...portrait('Tangent', matrix, range(matrix.rows)),
      perRow: matrix.indices.length / matrix.rows,
    },
  };
};

export default bodyHistory;
