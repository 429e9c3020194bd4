import { range } from '../../arrays';
import type { SparseMatrix } from '../../linalg/sparse';
import { SystemBuilder } from '../../linalg/system-builder';
import type { Stages } from '../../pipeline/stages';
import { searchOf, type Cloud } from '../../stencils/cloud';
import { SELECTIONS } from '../../stencils/selections';
import { localOperators } from '../local-operators';
import type { MethodSettings, OperatorRequest } from '../method';
import { straddlesGap } from './build-cover';
import { patchesBehind, recordPatches } from './record';

// A few rows of a method with patches come from RBF-FD stencils, because no shared patch is sound there.

/** A wall that turns inwards by more than this among the points near a ghost is not resolved. */
const SHARP = Math.cos((50 * Math.PI) / 180);
const NEAR = { 2: 20, 3: 50 };

/**
 * Marks the nodes near ghosts at re-entrant corners and tiny holes. Ghosts crowd there, and a formula that is not
 * centred on its node gives the Laplacian growing modes.
 */
export function besideSharpWalls(sources: Cloud, count: number): Uint8Array {
  const { sight, positions, dimension } = sources;
  const marked = new Uint8Array(count);
  for (let ghost = count; sight && ghost < sources.count; ghost++) {
    const near = searchOf(sources)
      .nearest(positions.subarray(3 * ghost, 3 * ghost + 3), Math.min(NEAR[dimension], sources.count))
      .filter((i) => i < count);
    if (straddlesGap(sight, positions, near, SHARP)) for (const i of near) marked[i] = 1;
  }
  return marked;
}

/** The matrices, with stencils of r³ in the rows that the request lists. */
export async function withOwnRows(
  matrices: SparseMatrix[],
  request: OperatorRequest & { rows: Int32Array },
  settings: MethodSettings,
  stages: Stages,
): Promise<SparseMatrix[]> {
  if (request.rows.length === 0) return matrices;
  const slot = `${request.slot} own rows`;
  const basis = { ...settings.basis, kernel: 'phs', values: { power: 3 } };
  const selection = { part: SELECTIONS[0], values: {} };
  const own = await localOperators(
    { ...request, slot },
    { ...settings, basis, selection, formula: undefined },
    stages,
  );
  return stages.cached('weights', `${slot} merged`, [matrices, own], () =>
    matrices.map((operator, k) => {
      const merged = new SystemBuilder(operator.rows, operator.columns)
        .addRows(range(operator.rows), [{ operator }, { operator: own[k] }])
        .build();
      const record = patchesBehind(operator);
      if (record) recordPatches(merged, record);
      return merged;
    }),
  );
}
