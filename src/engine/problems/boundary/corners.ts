import type { Notice } from '../../errors';
import { dot, minus, pointAt, unit } from '../../geometry/vector';
import { searchOf } from '../../stencils/cloud';
import { formatNumber, formatPoint, plural } from '../../text';
import type { Setting } from '../problem';
import type { Sides } from './sides';

/** A corner that turns inwards by more than this makes the solution's gradient markedly singular. */
const SHARP_TURN = (50 * Math.PI) / 180;
/** Rounding to this many spacings is enough to resolve a corner. */
const RADIUS = 2;

const ADVICE =
  'The solution is singular there and may be several per cent off; rounding helps more than finer nodes.';

/** An edge is re-entrant when one of its faces rises in front of the other. */
function edgeWarning(
  { node, positions, normals, probes }: Sides,
  isFlux: ReadonlySet<number>,
): Notice | undefined {
  const marks: number[] = [];
  for (let side = 1; side < node.length; side++) {
    if (node[side] !== node[side - 1] || !isFlux.has(node[side])) continue;
    const [point, normal] = [pointAt(positions, side), pointAt(normals, side - 1)];
    const sharp = dot(normal, pointAt(normals, side)) < Math.cos(SHARP_TURN);
    if (sharp && dot(unit(minus(pointAt(probes, side), point)), normal) > 0.3) marks.push(...point);
  }
  // A node or two is a blemish of a coarse mesh, not an edge.
  if (marks.length < 3 * 3) return undefined;
  return {
    message: `A flux condition meets a sharp re-entrant edge, first at ${formatPoint(marks, 3)}. ${ADVICE}`,
    path: 'domain',
    marks: marks.slice(0, 6000),
  };
}

/** Collocation does not conserve flux at a sharp re-entrant corner, and finer nodes do not mend that. Rounding does. */
export function cornerWarning(
  { domain, nodes, cloud }: Setting,
  sides: Sides,
  flux: Int32Array,
): Notice | undefined {
  if (flux.length === 0 || domain.givenNodes) return undefined;
  const isFlux = new Set(flux);
  if (domain.dimension === 3) return edgeWarning(sides, isFlux);
  const { facets, loops, turns, parts, partOf } = domain;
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
  const round = { corners: corners.filter(({ alone }) => alone).map((corner) => corner.sides), radius };
  return {
    message: `A flux condition meets ${plural(corners.length, 'sharp re-entrant corner')}, first at ${formatPoint(corners[0].point, 2)}. ${ADVICE}`,
    path: 'domain',
    marks: corners.slice(0, 2000).flatMap(({ point }) => point),
    remedy:
      round.corners.length > 0
        ? { label: `Round to radius ${formatNumber(radius)}`, set: {}, round }
        : undefined,
  };
}
