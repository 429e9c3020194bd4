import { extent } from '../../arrays';
import type { Domain } from '../../geometry/domain';
import type { Vec3 } from '../../geometry/vector';
import type { Job } from '../../job';
import type { NodeSet } from '../node-set';
import { largestHole } from './fill-distance';
import { farToNear, interiorMean, nearestDistances } from './neighbourhoods';

/** A node set in a few numbers. */
export interface QualityFigures {
  count: number;
  /** q: half the least distance between two nodes. */
  separation: number;
  /** h: the greatest distance from a point of the domain to its nearest node. */
  fillDistance: number;
  /** h/q: 2/√3 for a hexagonal lattice, and √D for a Cartesian grid. */
  meshRatio: number;
  /** The least distance between two nodes, in local spacings. */
  closestPair: number;
  /** The greatest distance from a point of the domain to its nearest node, in local spacings. */
  largestHole: number;
  largestHoleAt: Vec3;
  /** Over the interior nodes. */
  meanFarToNear: number;
}

export async function qualityFigures(domain: Domain, nodes: NodeSet, job: Job): Promise<QualityFigures> {
  const gaps = await nearestDistances(nodes, job);
  const separation = extent(gaps)[0] / 2;
  const fill = await largestHole(domain, nodes, job);
  const [finest, coarsest] = extent(nodes.spacing);
  const hole =
    finest === coarsest ? { ...fill, size: fill.size / finest } : await largestHole(domain, nodes, job, true);
  return {
    count: nodes.count,
    separation,
    fillDistance: fill.size,
    meshRatio: fill.size / separation,
    closestPair: extent(gaps.map((gap, i) => gap / nodes.spacing[i]))[0],
    largestHole: hole.size,
    largestHoleAt: hole.point,
    meanFarToNear: interiorMean(nodes, await farToNear(nodes, job)),
  };
}
