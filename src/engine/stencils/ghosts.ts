import { concat, gather } from '../arrays';
import type { Domain } from '../geometry/domain';
import { PointIndex } from '../geometry/point-index';
import { plus, pointAt, squaredGap, type Vec3 } from '../geometry/vector';
import type { NodeSet, RawNodes } from '../nodes/node-set';
import { searchOf, type Cloud } from './cloud';

export interface Ghosts {
  /** The nodes, then their ghosts. */
  cloud: Cloud;
  /** The node of each ghost. Ghost k is point `nodes.count + k`. */
  parents: Int32Array;
}

/** How far out a ghost lies, in spacings: the first of these that has room. */
const REACHES = [1, 0.5, 0.25];

const placeOf = ({ positions, normals, spacing }: RawNodes, i: number, reach: number): Vec3 =>
  plus(pointAt(positions, i), pointAt(normals, i), reach * spacing[i]);

/**
 * Gives each chosen boundary node a ghost one spacing outside (Dobravec et al. 2025). One that would fall in the
 * domain, or within half its reach of a node or another ghost, is tried nearer before it is given up.
 */
export function addGhosts(cloud: Cloud, nodes: NodeSet, domain: Domain, chosen: Int32Array): Ghosts {
  if (chosen.length === 0) return { cloud, parents: chosen };
  const kept = new PointIndex(domain.bounds);
  const placed: number[] = [];
  const home = cloud.home?.of === cloud.positions ? nodes.home : undefined;
  const homes: number[] = [];
  let waiting = chosen;
  for (const reach of REACHES) {
    const places = new Float64Array(3 * waiting.length);
    waiting.forEach((i, k) => places.set(placeOf(nodes, i, reach), 3 * k));
    const nearest = searchOf(cloud).nearest(places, 1);
    waiting = waiting.filter((i, k) => {
      const place = pointAt(places, k);
      const room = (reach * nodes.spacing[i]) / 2;
      if (squaredGap(places, k, nodes.positions, nearest[k]) < room * room) return true;
      if (domain.contains(...place) || kept.anyWithin(...place, room) >= 0) return true;
      kept.add(...place);
      placed.push(i);
      if (home) homes.push(...placeOf(home, i, reach));
      return false;
    });
  }
  const parents = Int32Array.from(placed);
  const { sight } = cloud;
  const positions = concat(cloud.positions, kept.points());
  return {
    parents,
    cloud: {
      dimension: cloud.dimension,
      count: cloud.count + parents.length,
      positions,
      spacing: concat(cloud.spacing, gather(cloud.spacing, parents)),
      home: home && { positions: concat(home.positions, homes), of: positions },
      // A ghost is seen by whatever sees its parent.
      sight: sight && {
        domain,
        eyes: concat(sight.eyes, gather(sight.eyes, parents, 3)),
        depth: concat(sight.depth, gather(sight.depth, parents)),
      },
    },
  };
}
