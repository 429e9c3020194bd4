import { InputError } from '../errors';
import type { Domain, PlanarDomain } from '../geometry/domain';
import { cross, minus, plus, type Vec3 } from '../geometry/vector';
import type { Collocation } from './sources';

/** The domain, if it is flat. `subject` names what needs it to be. */
export function planar(domain: Domain, subject: string): PlanarDomain {
  if (domain.dimension === 2) return domain;
  throw new InputError(`${subject} needs a 2D domain.`, { path: 'problem.type' });
}

/** For a point of the boundary: the name of the shape whose hole it lies on, or undefined on an outer wall. */
export function obstacleFinder(domain: PlanarDomain): (point: Vec3) => string | undefined {
  const { facets, loops, parts, partOf } = domain;
  const names = new Array<string | undefined>(facets.count);
  for (let loop = 0; loop + 1 < loops.length; loop++) {
    const [first, end] = [loops[loop], loops[loop + 1]];
    const arm = (facet: number, corner: number): Vec3 =>
      minus(facets.corner(facet, corner), facets.corner(first, 0));
    let area = 0;
    for (let facet = first; facet < end; facet++) area += cross(arm(facet, 0), arm(facet, 1))[2];
    if (area < 0) names.fill(parts[partOf[first]].shape, first, end);
  }
  return (point) => names[facets.nearest(point).facet];
}

/** A source has room if a point this much farther out is still about that far from the whole boundary. */
const LOOK_AHEAD = 1.25;
const CLEARANCE = 0.8;
const SHRINK = 0.8;
/** Derivatives jump across a row of sources, so conditions on them need their sources this many spacings off. */
const LEAST_OFFSET = 2;

/**
 * The source of a boundary point, `spacings` outside the fluid. In a narrow obstacle or a re-entrant corner it would
 * meet the sources of the other side, so there it is drawn back.
 */
export function sourceFor(
  domain: Domain,
  { point, normal, spacing, kind }: Omit<Collocation, 'source' | 'value'>,
  spacings: number,
): Vec3 {
  const offset = spacing * (kind === 'velocity' ? spacings : Math.max(LEAST_OFFSET, spacings));
  for (let depth = offset; depth > offset / 100; depth *= SHRINK) {
    const reach = LOOK_AHEAD * depth;
    const ahead = plus(point, normal, reach);
    if (!domain.contains(...ahead) && domain.distance(...ahead, reach) >= CLEARANCE * reach)
      return plus(point, normal, depth);
  }
  return point;
}
