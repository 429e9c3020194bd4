import { gather, Groups, indicesWhere } from '../../arrays';
import { boundsOf, centerOf, diagonalOf } from '../../geometry/vector';
import type { Job } from '../../job';
import { searchOf, type Cloud } from '../../stencils/cloud';
import { nearestStencils } from '../../stencils/nearest';
import { formatPoint } from '../../text';
import { automaticCover, straddlesGap } from './build-cover';
import { listOf, PatternBuilder, type Cover } from './cover';

/** Nodes are joined to this many neighbours per dimension. */
const NEIGHBOURS = 6;

/** Where a gap splits the interpolant, its pieces hold this many nodes. */
const PIECES = { size: 120, overlap: 0.45 };

/** The nodes on walls of one part that face each other across a gap of about two spacings or less. */
function besideGaps(sources: Cloud, count: number, part: Int32Array): Int32Array {
  const { sight, positions, dimension } = sources;
  if (!sight) return new Int32Array();
  const size = Math.min(NEIGHBOURS * dimension, sources.count);
  return indicesWhere(count, (i) => {
    if (sight.depth[i] > 0) return false;
    const near = searchOf(sources).nearest(positions.subarray(3 * i, 3 * i + 3), size);
    return straddlesGap(
      sight,
      positions,
      near.filter((j) => j < count && part[j] === part[i]),
      -0.9,
    );
  });
}

/** One patch for each connected part of the domain, unless it has narrow gaps. The first `count` sources need weight. */
export async function wholeCover(
  sources: Cloud,
  count: number,
  job: Job,
  ghostOf?: Int32Array,
): Promise<Cover> {
  const groups = new Groups(sources.count);
  const near =
    sources.sight &&
    (await nearestStencils({ sources, centres: sources }, NEIGHBOURS * sources.dimension, job));
  for (let i = 0; i < sources.count; i++) for (const j of near ? listOf(near, i) : [0]) groups.join(i, j);
  const { label, count: parts } = groups.labels();
  const beside = besideGaps(sources, count, label);
  if (beside.length > 0) {
    const marks = [...gather(sources.positions, beside, 3)];
    job.warn({
      message: `One interpolant cannot jump across the narrow gap at ${formatPoint(marks, sources.dimension)}, so it is split into pieces of ${PIECES.size} nodes that keep to one side. Turn off the line of sight to keep it whole.`,
      path: 'method.lineOfSight',
      marks,
    });
    return automaticCover({ sources, count, ghostOf }, PIECES, job);
  }
  const [members, served] = [new PatternBuilder(), new PatternBuilder()];
  const [centres, radii] = [new Float64Array(3 * parts), new Float64Array(3 * parts)];
  for (let part = 0; part < parts; part++) {
    const own = indicesWhere(sources.count, (i) => label[i] === part);
    const bounds = boundsOf(gather(sources.positions, own, 3));
    centres.set(centerOf(bounds), 3 * part);
    radii.fill(diagonalOf(bounds) / 2 || 1, 3 * part);
    members.endRow(own);
    served.endRow(own.filter((i) => i < count));
  }
  return { count: parts, centres, radii, members: members.build(), served: served.build() };
}
