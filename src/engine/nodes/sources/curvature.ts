import type { Domain } from '../../geometry/domain';
import { weldPoints } from '../../geometry/point-index';
import { diagonalOf, distance, length, minus, mix, type Vec3 } from '../../geometry/vector';
import { distanceToFacets } from './attractors';
import { envelopeOf, type Envelope } from './envelope';

/** Facets that meet at a larger angle make a corner or an edge, which has no curvature to resolve. */
const SMOOTH_ANGLE = (31 * Math.PI) / 180;
/** Radii of curvature are taken to lie between these parts of the domain's diagonal. */
const RADII = { least: 1e-4, most: 1e3 };

const angleBetween = (a: Vec3, b: Vec3): number => 2 * Math.asin(Math.min(1, length(minus(a, b)) / 2));

/** How fast the exact normal turns within a facet: 0 where the facet is the exact boundary. */
function bendWithin(domain: Domain, facet: number): number {
  const { facets, dimension } = domain;
  let bend = 0;
  for (let k = 0; k < (dimension === 2 ? 1 : 3); k++) {
    const [from, to] = [facets.corner(facet, k), facets.corner(facet, (k + 1) % dimension)];
    const [a, b] = [0.1, 0.9].map((t) => domain.snap(facet, mix(from, to, t)));
    const [angle, span] = [angleBetween(a.normal, b.normal), distance(a.point, b.point)];
    if (angle < SMOOTH_ANGLE && span > 1e-7 * diagonalOf(domain.bounds)) bend = Math.max(bend, angle / span);
  }
  return bend;
}

/** Visits each pair of facets that share a vertex in 2D or an edge in 3D, with the size of what they share. */
function forEachHinge(
  { facets, dimension, bounds }: Domain,
  visit: (a: number, b: number, size: number) => void,
): void {
  const { points, indexOf } = weldPoints(facets.corners, bounds, 1e-9 * diagonalOf(bounds));
  const firstAt = new Map<number, number>();
  for (let facet = 0; facet < facets.count; facet++) {
    for (let k = 0; k < dimension; k++) {
      const next = dimension === 2 ? k : (k + 1) % 3;
      const [a, b] = [indexOf[dimension * facet + k], indexOf[dimension * facet + next]];
      const key = Math.min(a, b) * points.length + Math.max(a, b);
      const other = firstAt.get(key);
      if (other === undefined) firstAt.set(key, facet);
      else
        visit(
          other,
          facet,
          dimension === 2 ? 1 : distance(facets.corner(facet, k), facets.corner(facet, next)),
        );
      if (other !== undefined) firstAt.delete(key);
    }
  }
}

/** The greatest curvature on each facet: of the exact boundary, or of the curve or surface that flat facets suggest. */
export function facetCurvatures(domain: Domain): Float64Array {
  const { facets, dimension } = domain;
  const flat = 1 / (RADII.most * diagonalOf(domain.bounds));
  const exact = new Float64Array(facets.count).map((_, facet) => bendWithin(domain, facet));
  const curvatures = exact.slice();
  forEachHinge(domain, (a, b, size) => {
    const angle = angleBetween(facets.normal(a), facets.normal(b));
    if (exact[a] > flat || exact[b] > flat || angle >= SMOOTH_ANGLE) return;
    // The wider facet sets the length, so that a sliver does not pass for a tight bend.
    const bend = (angle * size) / ((dimension - 1) * Math.max(facets.size(a), facets.size(b)));
    for (const facet of [a, b]) if (bend > curvatures[facet]) curvatures[facet] = bend;
  });
  return curvatures.map((curvature) => (curvature > flat ? curvature : 0));
}

const known = new WeakMap<Domain, Float64Array>();

/** The spacing that puts `nodesPerTurn` nodes on each circle of curvature, and grows away from the boundary. */
export function curvatureEnvelope(domain: Domain, nodesPerTurn: number): Envelope {
  const curvatures = known.get(domain) ?? facetCurvatures(domain);
  known.set(domain, curvatures);
  const tightest = RADII.least * diagonalOf(domain.bounds);
  const spacings = curvatures.map(
    (curvature) => (2 * Math.PI * Math.max(tightest, 1 / curvature)) / nodesPerTurn,
  );
  return envelopeOf(spacings, 1.1, (seeds, lowest) => {
    const distanceTo = distanceToFacets(domain, seeds);
    return (x, y, z, slope, bound) => lowest + slope * distanceTo(x, y, z, (bound - lowest) / slope);
  });
}
