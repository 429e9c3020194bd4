import { gather, indicesWithin } from '../arrays';
import type { Notice } from '../errors';
import type { Domain } from '../geometry/domain';
import { distance, plus, pointAt, type Vec3 } from '../geometry/vector';
import type { Job } from '../job';
import { searchOf } from '../stencils/cloud';
import { NeighbourSearch } from '../stencils/neighbour-search';
import { plural } from '../text';
import type { NodeSet } from './node-set';

/** A point of the boundary with no node within this many spacings has been passed over. */
const REACH = 2.5;
/** A boundary node that sees none of this many nearest well-placed nodes is cut off from the equation. */
const LOOKS = 24;
const MOST_MARKS = 2000;

/** Points of the boundary, such as those of a speck beside the domain, that have no node near them. */
function bareSpots(nodes: NodeSet, { facets }: Domain): Vec3[] {
  const spots: Vec3[] = [];
  let [covered, reach]: [Vec3, number] = [[0, 0, 0], 0];
  for (let facet = 0; facet < facets.count && spots.length < MOST_MARKS; facet++) {
    const point = facets.corner(facet, 0);
    if (distance(point, covered) < reach) continue;
    const [nearest] = searchOf(nodes).nearest(Float64Array.from(point), 1);
    [covered, reach] = [pointAt(nodes.positions, nearest), REACH * nodes.spacing[nearest]];
    if (distance(point, covered) < reach) continue;
    spots.push((covered = point));
  }
  return spots;
}

/** Those of the nodes on thin places that have no thicker place in sight. */
function stranded(nodes: NodeSet, domain: Domain, thin: readonly number[]): number[] {
  if (thin.length === 0) return [];
  const isThin = new Uint8Array(nodes.count);
  for (const i of thin) isThin[i] = 1;
  let thick: { positions: Float64Array; search: NeighbourSearch } | undefined;
  return thin.filter((i) => {
    // At the very tip of a sliver no point behind the node is inside.
    const inside = [2e-2, 1e-3, 1e-5]
      .map((depth) => behind(nodes, i, depth))
      .find((point) => domain.contains(...point));
    if (!inside) return false;
    const eye = Float64Array.from(inside);
    // At an ordinary corner the nearest nodes settle it, and no second tree is built.
    const near = searchOf(nodes).nearest(eye, Math.min(LOOKS, nodes.count));
    if (near.some((j) => !isThin[j] && !domain.facets.separates(eye, 0, nodes.positions, j))) return false;
    if (!thick) {
      const positions = gather(nodes.positions, indicesWithin(isThin, 0), 3);
      thick = { positions, search: new NeighbourSearch(positions) };
    }
    const { positions, search } = thick;
    return search
      .nearest(eye, Math.min(LOOKS, search.count))
      .every((j) => domain.facets.separates(eye, 0, positions, j));
  });
}

function behind({ positions, normals, spacing }: NodeSet, node: number, depth: number): Vec3 {
  return plus(pointAt(positions, node), pointAt(normals, node), -depth * spacing[node]);
}

function tooCoarse({ count }: NodeSet, message: string, points: Vec3[]): Notice {
  return {
    message,
    path: 'nodes.spacing',
    marks: points.slice(0, MOST_MARKS).flat(),
    remedy: { label: 'Use four times the nodes', set: { 'nodes.count': Math.min(4 * count, 1_000_000) } },
  };
}

/** Marks the parts of the boundary that the nodes pass over, together with any other places that are `lost`. */
export function warnOfBareSpots(nodes: NodeSet, domain: Domain, job: Job, lost: Vec3[] = []): void {
  const points = [...bareSpots(nodes, domain), ...lost];
  const message =
    'Some parts of the domain are too small for this spacing, so the equation is not solved in them.';
  if (points.length > 0) job.warn(tooCoarse(nodes, message, points));
}

/** Marks the places where the domain is too thin or too small to hold an interior node, so that the equation is not imposed. */
export function warnOfThinParts(nodes: NodeSet, domain: Domain, job: Job): void {
  if (domain.convex) return;
  const placeOf = (node: number): Vec3 => pointAt(nodes.positions, node);
  const thin = [...nodes.boundary].filter((i) => !domain.contains(...behind(nodes, i, 0.8)));
  const lost: Vec3[] = [];
  // Every sharp tip has a node or two like this.
  if (thin.length > 0.05 * nodes.boundary.length) {
    const message = `The domain is thinner than the spacing at ${plural(thin.length, 'boundary node')}, so the solution is not resolved there.`;
    job.warn(tooCoarse(nodes, message, thin.map(placeOf)));
  } else for (const node of stranded(nodes, domain, thin)) lost.push(placeOf(node));
  warnOfBareSpots(nodes, domain, job, lost);
}
