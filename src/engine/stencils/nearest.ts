import { range } from '../arrays';
import { squaredGap } from '../geometry/vector';
import type { Job } from '../job';
import type { Pattern } from '../linalg/sparse';
import { boundaryFilter } from './boundary-filter';
import { searchOf, sees, type Cloud, type Sight } from './cloud';

export interface StencilRequest {
  sources: Cloud;
  centres: Cloud;
  /** The centres that need a stencil, in increasing order. By default, all. */
  rows?: Int32Array;
  /** Centres marked 1 use only themselves and the sources marked 1 in `open`. */
  restrict?: { centres: Uint8Array; open: Uint8Array };
  /** The normals of the centres, which are also the first sources, if the boundary filter applies. */
  filter?: Float64Array;
}

/** The search widens to this many times the stencil size when neighbours are hidden. */
const WIDENINGS = [2, 6];

/** Whether the boundary is farther from the centre than its farthest candidate. */
function isClear({ eyes, depth }: Sight, centre: number, { positions }: Cloud, farthest: number): boolean {
  return squaredGap(eyes, centre, positions, farthest) < depth[centre] ** 2;
}

/**
 * The nearest sources that each centre can see, nearest first. Hidden nodes are never used, so no stencil
 * reaches across a gap; where too few are visible the stencil is smaller.
 */
export async function nearestStencils(
  { sources, centres, rows = range(centres.count), restrict, filter }: StencilRequest,
  wanted: number,
  job: Job,
): Promise<Pattern> {
  const [pool, { positions }] =
    sources.home?.of === sources.positions && centres.home?.of === centres.positions
      ? [sources.home, centres.home]
      : [sources, centres];
  const search = searchOf(pool);
  const size = Math.min(wanted, sources.count);
  const indices = await search.nearestAll(positions, size, job, rows);
  const starts = new Int32Array(centres.count + 1);
  const [from, to] = [centres.sight, sources.sight];

  /** Writes the usable candidates to `indices` from `at` on, and returns how many. */
  const keep = (centre: number, candidates: Int32Array, at: number): number => {
    const open = restrict?.centres[centre] ? restrict.open : undefined;
    const admits = filter && boundaryFilter(sources, filter, centre);
    let kept = 0;
    for (let k = 0; k < candidates.length && kept < size; k++) {
      const j = candidates[k];
      if (open && !open[j] && j !== centre) continue;
      if (from && to && !sees(from, centre, to, j)) continue;
      if (!admits || admits(j)) indices[at + kept++] = j;
    }
    return kept;
  };

  let end = 0;
  for (let k = 0; k < rows.length; k++) {
    const centre = rows[k];
    const filtered =
      filter ||
      restrict?.centres[centre] ||
      (from && !(pool === sources && isClear(from, centre, sources, indices[(k + 1) * size - 1])));
    let kept = filtered ? keep(centre, indices.subarray(k * size, (k + 1) * size), end) : size;
    if (!filtered && end < k * size) indices.copyWithin(end, k * size, (k + 1) * size);
    for (let round = 0; kept < size && round < WIDENINGS.length; round++) {
      const point = positions.subarray(3 * centre, 3 * centre + 3);
      kept = keep(centre, search.nearest(point, Math.min(WIDENINGS[round] * size, sources.count)), end);
    }
    end += starts[centre + 1] = kept;
    if (k % (filtered ? 128 : 8192) === 0) await job.tick(k / rows.length);
  }
  for (let i = 0; i < centres.count; i++) starts[i + 1] += starts[i];
  return { starts, indices: indices.subarray(0, end) };
}
