import type { Notice } from '../../errors';
import { pointAt } from '../../geometry/vector';
import { searchOf } from '../../stencils/cloud';
import { formatNumber, formatPoint, plural } from '../../text';
import type { Setting } from '../problem';

/** A corner that turns inwards by more than this makes the solution's gradient markedly singular. */
const SHARP_TURN = (50 * Math.PI) / 180;
/** Rounding to this many spacings is enough to resolve a corner. */
const RADIUS = 2;

/** Collocation does not conserve flux at a sharp re-entrant corner, and finer nodes do not mend that. Rounding does. */
export function cornerWarning({ domain, nodes, cloud }: Setting, flux: Int32Array): Notice | undefined {
  if (domain.dimension === 3 || flux.length === 0 || domain.givenNodes) return undefined;
  const { facets, loops, turns, parts, partOf } = domain;
  const isFlux = new Set(flux);
  const corners: { point: number[]; sides: string[]; spacing: number; alone: boolean }[] = [];
  for (let loop = 0; loop + 1 < loops.length; loop++) {
    for (let facet = loops[loop], before = loops[loop + 1] - 1; facet < loops[loop + 1]; before = facet++) {
      if (turns[facet] > -SHARP_TURN) continue;
      const point = pointAt(facets.corners, 2 * facet);
      const near = searchOf(cloud).nearest(Float64Array.from(point), Math.min(8, nodes.count));
      const [first, second] = [parts[partOf[before]], parts[partOf[facet]]];
      if (!near.some((i) => isFlux.has(i))) continue;
      corners.push({
        point: [...point],
        sides: [first.id, second.id],
        spacing: nodes.spacing[near[0]],
        alone: first.shape === second.shape,
      });
    }
  }
  if (corners.length === 0) return undefined;
  const radius = Number(
    (RADIUS * corners.reduce((most, { spacing }) => Math.max(most, spacing), 0)).toPrecision(1),
  );
  const round = { corners: corners.filter(({ alone }) => alone).map(({ sides }) => sides), radius };
  return {
    message: `A flux condition meets ${plural(corners.length, 'sharp re-entrant corner')}, first at ${formatPoint(corners[0].point, 2)}. The solution is singular there and may be some per cent off; rounding helps more than finer nodes.`,
    path: 'domain',
    marks: corners.slice(0, 2000).flatMap(({ point }) => point),
    remedy:
      round.corners.length > 0
        ? { label: `Round to radius ${formatNumber(radius)}`, set: {}, round }
        : undefined,
  };
}
