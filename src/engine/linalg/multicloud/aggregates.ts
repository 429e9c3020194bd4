import { indicesWhere } from '../../arrays';
import type { Job } from '../../job';
import { inChunks } from '../../pipeline/pool';
import type { PlacedMatrix } from '../reduce';

/** A division of one level's unknowns among those of the next. */
export interface Aggregates {
  /** The unknown that each coarse one sits on. */
  centres: Int32Array;
  /** The coarse unknown nearest to each unknown. */
  aggregateOf: Int32Array;
}

/** How many neighbours a coarse node makes fine. The count then falls about 2^D-fold. */
const NEIGHBOURS: Readonly<Record<number, number>> = { 1: 2, 2: 6, 3: 13 };
const CHUNK = 16_384;

/**
 * Zamolo, Nobile and Šarler (2019), §4.2.1: each node in turn that is still unmarked becomes coarse, and its nearest
 * neighbours fine. Neighbours are taken from the node's row, so no aggregate spans a gap that no stencil spans.
 */
export async function aggregate(
  { matrix, positions, dimension }: PlacedMatrix,
  job: Job,
): Promise<Aggregates> {
  const { rows, starts, indices } = matrix;
  const most = NEIGHBOURS[dimension];
  /** The coarse node that marked each node. */
  const owner = new Int32Array(rows).fill(-1);
  const nearest = new Int32Array(most + 1);
  const gaps = new Float64Array(most + 1);
  const gap = (i: number, j: number): number => {
    const dx = positions[3 * i] - positions[3 * j];
    const dy = positions[3 * i + 1] - positions[3 * j + 1];
    const dz = positions[3 * i + 2] - positions[3 * j + 2];
    return dx * dx + dy * dy + dz * dz;
  };

  const mark = (from: number, to: number): void => {
    for (let i = from; i < to; i++) {
      if (owner[i] >= 0) continue;
      owner[i] = i;
      let found = 0;
      for (let k = starts[i]; k < starts[i + 1]; k++) {
        const j = indices[k];
        if (j === i) continue;
        const distance = gap(i, j);
        let slot = found;
        for (; slot > 0 && gaps[slot - 1] > distance; slot--) {
          gaps[slot] = gaps[slot - 1];
          nearest[slot] = nearest[slot - 1];
        }
        gaps[slot] = distance;
        nearest[slot] = j;
        if (found < most) found++;
      }
      for (let k = 0; k < found; k++) if (owner[nearest[k]] < 0) owner[nearest[k]] = i;
    }
  };
  await inChunks(rows, CHUNK, job, mark);

  const centres = indicesWhere(rows, (i) => owner[i] === i);
  const coarseNumber = new Int32Array(rows).fill(-1);
  for (let k = 0; k < centres.length; k++) coarseNumber[centres[k]] = k;
  const aggregateOf = new Int32Array(rows);
  await inChunks(rows, CHUNK, job, (from, to) => {
    for (let i = from; i < to; i++) {
      let best = owner[i];
      let least = gap(i, best);
      for (let k = starts[i]; k < starts[i + 1] && least > 0; k++) {
        const j = indices[k];
        if (coarseNumber[j] < 0) continue;
        const distance = gap(i, j);
        if (distance >= least) continue;
        best = j;
        least = distance;
      }
      aggregateOf[i] = coarseNumber[best];
    }
  });
  return { centres, aggregateOf };
}
