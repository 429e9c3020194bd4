import { gather, indicesWhere } from '../../arrays';
import { dot } from '../../linalg/vectors';
import { NeighbourSearch } from '../../stencils/neighbour-search';
import type { Quadrature } from '../boundary/quadrature';
import type { Sides } from '../boundary/sides';
import type { Setting } from '../problem';
import { bump, distanceToRim, planarPatches, solidPatches, type Patch } from './patches';

/** The rule at every side of a node and at every point of the surface quadrature. */
export interface Assignment {
  surface: Quadrature;
  ruleOfPoint: Int32Array;
  sides: Sides;
  ruleOfSide: Int32Array;
  ruleOfNode: Int32Array;
}

/** Factors on the boundary velocity. They are 1 except on inlets and moving walls. */
export interface Profiles {
  atNodes: Float64Array;
  atPoints: Float64Array;
}

type Profile = (positions: Float64Array, i: number) => number;

/** A moving wall comes to rest over this many spacings, since scattered nodes take a jump badly. */
const TAPER = 5;

/** A parabola with mean 1. */
function inletProfile(patch: Patch, { positions, weights, dimension }: Quadrature): Profile {
  const areas = gather(weights, patch.points);
  const heights = Float64Array.from(patch.points, (k) => bump(patch, positions, k, dimension));
  const mean = dot(areas, heights) / areas.reduce((sum, area) => sum + area, 0);
  return (sites, i) => bump(patch, sites, i, dimension) / mean;
}

/** 1 in the middle, falling smoothly to 0 at the rim. */
function taperedProfile(patch: Patch, { positions, node }: Quadrature, spacing: Float64Array): Profile {
  let [depth, step] = [0, 0];
  for (const k of patch.points) {
    const gap = distanceToRim(patch, positions, k);
    depth = Math.max(depth, gap);
    if (gap < TAPER * spacing[node[k]]) step = Math.max(step, spacing[node[k]]);
  }
  const width = Math.min(depth, TAPER * step);
  return (sites, i) => {
    const s = Math.min(1, distanceToRim(patch, sites, i) / width);
    return s * s * (3 - 2 * s);
  };
}

/** `types` holds the type of each rule. */
export function profilesOf(
  { domain, nodes }: Pick<Setting, 'domain' | 'nodes'>,
  { surface, ruleOfPoint, sides, ruleOfSide, ruleOfNode }: Assignment,
  types: readonly string[],
): Profiles {
  const atNodes = new Float64Array(nodes.count).fill(1);
  const atPoints = new Float64Array(surface.count).fill(1);
  types.forEach((type, rule) => {
    if (type !== 'inlet' && type !== 'moving') return;
    const chosen = (point: number): boolean => ruleOfPoint[point] === rule;
    const patches =
      domain.dimension === 2
        ? planarPatches(domain, surface, chosen)
        : solidPatches(nodes, surface, chosen, sides, (side) => ruleOfSide[side] === rule);
    const points = indicesWhere(surface.count, chosen);
    if (points.length === 0) return;
    const profileAt = new Map<number, Profile>();
    for (const patch of patches) {
      const profile =
        type === 'inlet' ? inletProfile(patch, surface) : taperedProfile(patch, surface, nodes.spacing);
      for (const k of patch.points) {
        profileAt.set(k, profile);
        atPoints[k] = profile(surface.positions, k);
      }
    }
    const own = nodes.boundary.filter((i) => ruleOfNode[i] === rule);
    new NeighbourSearch(gather(surface.positions, points, 3))
      .nearest(gather(nodes.positions, own, 3), 1)
      .forEach((nearest, k) => {
        atNodes[own[k]] = profileAt.get(points[nearest])?.(nodes.positions, own[k]) ?? 1;
      });
  });
  return { atNodes, atPoints };
}
