import { gather, indicesWhere } from '../arrays';
import type { Domain } from '../geometry/domain';
import { squaredGap } from '../geometry/vector';
import type { Job } from '../job';
import type { Pattern } from '../linalg/sparse';
import { monomialCount } from '../methods/polynomials';
import { INTERIOR, nodeSet, type NodeSet } from '../nodes/node-set';
import { cloudOf, type Cloud } from '../stencils/cloud';
import { nearestStencils } from '../stencils/nearest';

/** A boundary point leans on a node within this many spacings. From further off it would extrapolate wildly. */
const REACH = 1.9;

/** Some points of a cloud, as a cloud. */
export function subcloud({ dimension, positions, spacing, sight }: Cloud, members: Int32Array): Cloud {
  return {
    dimension,
    count: members.length,
    positions: gather(positions, members, 3),
    spacing: gather(spacing, members),
    sight: sight && {
      domain: sight.domain,
      eyes: gather(sight.eyes, members, 3),
      depth: gather(sight.depth, members),
    },
  };
}

/** The boundary points that get a nearby node to themselves, or to share with `capacity` in all (Kuhn's matching). */
function matched(
  points: Int32Array,
  cloud: Cloud,
  sources: Cloud,
  { starts, indices }: Pattern,
  capacity: number,
): Int32Array {
  const holder = new Int32Array(sources.count * capacity).fill(-1);
  const asked = new Int32Array(holder.length).fill(-1);
  const claim = (i: number, round: number, depth: number): boolean => {
    for (const evict of depth > 0 ? [false, true] : [false]) {
      for (let k = starts[i]; k < starts[i + 1]; k++) {
        if (squaredGap(cloud.positions, i, sources.positions, indices[k]) > (REACH * cloud.spacing[i]) ** 2)
          break;
        for (let seat = capacity * indices[k]; seat < capacity * (indices[k] + 1); seat++) {
          if (holder[seat] >= 0) {
            if (!evict || asked[seat] === round) continue;
            asked[seat] = round;
            if (!claim(holder[seat], round, depth - 1)) continue;
          }
          holder[seat] = i;
          return true;
        }
      }
    }
    return false;
  };
  return points.filter((i) => claim(i, i, 2));
}

/**
 * Leaves out what a tip, a strait or a speck cannot support: nodes that see too few others for a quadratic,
 * and boundary points that would put more constraints on a place than it has unknowns. Boundary points that
 * are closer together than the nodes, by `ratio`, are crowded on purpose and stay so.
 */
export async function supported(nodes: NodeSet, domain: Domain, ratio: number, job: Job): Promise<NodeSet> {
  const { dimension, count } = nodes;
  const cloud = await cloudOf(domain, nodes, job);
  const enough = monomialCount(dimension, 2) + dimension;
  const exposed = (i: number): boolean =>
    nodes.part[i] !== INTERIOR || (cloud.sight !== undefined && cloud.sight.depth[i] < 2 * nodes.spacing[i]);
  const kept = new Uint8Array(count).fill(1);
  for (;;) {
    const interior = nodes.interior.filter((i) => kept[i]);
    if (interior.length < enough) return nodeSet(nodes, dimension, new Int32Array());
    const sources = subcloud(cloud, interior);
    const rows = indicesWhere(count, (i) => kept[i] === 1 && exposed(i));
    const stencils = await nearestStencils({ sources, centres: cloud, rows }, 2 * enough, job);
    const blind = rows.filter((i) => stencils.starts[i + 1] - stencils.starts[i] < enough);
    for (const i of blind) kept[i] = 0;
    if (blind.some((i) => nodes.part[i] === INTERIOR)) continue;

    const points = nodes.boundary.filter((i) => kept[i]);
    for (const i of points) kept[i] = 0;
    const capacity = Math.ceil((1.1 / ratio) ** (dimension - 1));
    for (const i of matched(points, cloud, sources, stencils, capacity)) kept[i] = 1;
    return nodeSet(
      nodes,
      dimension,
      indicesWhere(count, (i) => kept[i] === 1),
    );
  }
}
