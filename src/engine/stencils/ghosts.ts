import { concat, gather } from '../arrays';
import type { Domain } from '../geometry/domain';
import { PointIndex } from '../geometry/point-index';
import { plus, pointAt, squaredGap } from '../geometry/vector';
import type { NodeSet } from '../nodes/node-set';
import { searchOf, type Cloud } from './cloud';

export interface Ghosts {
  /** The nodes, then their ghosts. */
  cloud: Cloud;
  /** The node of each ghost. Ghost k is point `nodes.count + k`. */
  parents: Int32Array;
}

/**
 * Gives each chosen boundary node a ghost one spacing outside (Dobravec et al. 2025), unless it would fall
 * in the domain or within half a spacing of a node or another ghost.
 */
export function addGhosts(cloud: Cloud, nodes: NodeSet, domain: Domain, chosen: Int32Array): Ghosts {
  if (chosen.length === 0) return { cloud, parents: chosen };
  const places = new Float64Array(3 * chosen.length);
  chosen.forEach((i, k) =>
    places.set(plus(pointAt(nodes.positions, i), pointAt(nodes.normals, i), nodes.spacing[i]), 3 * k),
  );
  const nearest = searchOf(cloud).nearest(places, 1);
  const kept = new PointIndex(domain.bounds);
  const parents = chosen.filter((i, k) => {
    const place = pointAt(places, k);
    const room = nodes.spacing[i] / 2;
    if (squaredGap(places, k, nodes.positions, nearest[k]) < room * room) return false;
    if (domain.contains(...place) || kept.anyWithin(...place, room) >= 0) return false;
    kept.add(...place);
    return true;
  });
  const { sight } = cloud;
  return {
    parents,
    cloud: {
      dimension: cloud.dimension,
      count: cloud.count + parents.length,
      positions: concat(cloud.positions, kept.points()),
      spacing: concat(cloud.spacing, gather(cloud.spacing, parents)),
      // A ghost is seen by whatever sees its parent.
      sight: sight && {
        domain,
        eyes: concat(sight.eyes, gather(sight.eyes, parents, 3)),
        depth: concat(sight.depth, gather(sight.depth, parents)),
      },
    },
  };
}
