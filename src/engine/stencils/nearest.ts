import { gather, range } from '../arrays';
import type { Job } from '../job';
import type { Pattern } from '../linalg/sparse';
import { boundaryFilter } from './boundary-filter';
import { searchOf, sees, type Cloud } from './cloud';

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
  const indices = await search.nearestAll(gather(positions, rows, 3), size, job);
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
    const filtered = from !== undefined || restrict !== undefined || filter !== undefined;
    let kept = filtered ? keep(centre, indices.subarray(k * size, (k + 1) * size), end) : size;
    for (const factor of WIDENINGS) {
      if (kept === size) break;
      const point = positions.subarray(3 * centre, 3 * centre + 3);
      kept = keep(centre, search.nearest(point, Math.min(factor * size, sources.count)), end);
    }
    end += starts[centre + 1] = kept;
    if (filtered && k % 128 === 0) await job.tick(k / rows.length);
  }
  for (let i = 0; i < centres.count; i++) starts[i + 1] += starts[i];
  return { starts, indices: indices.subarray(0, end) };
}
