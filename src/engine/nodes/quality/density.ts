import type { Domain } from '../../geometry/domain';
import type { Dimension } from '../../geometry/facets';
import { dot, minus, plus, pointAt, squaredGap, unit, type Vec3 } from '../../geometry/vector';
import type { Job } from '../../job';
import { INTERIOR, type NodeSet } from '../node-set';
import { mapNeighbourhoods } from './neighbourhoods';

/** The radius of the window (1 − r²)³ through which nodes are counted, in spacings. */
const WINDOW = 2.5;
/** The window's integral over the unit disc and the unit ball. */
const WINDOW_VOLUME = { 2: Math.PI / 4, 3: (64 * Math.PI) / 315 };
const SLICES = 64;
/** A boundary node counts by the share of it that is inside, and from this many spacings inside: the trapezoidal rule's end correction. */
const INSET = 0.12;

/** The share of the window that lies behind a wall at each of `SLICES` + 1 distances from 0 to its radius. */
function sharesBeyond(dimension: Dimension): Float64Array {
  const shares = new Float64Array(SLICES + 1);
  for (let k = SLICES - 1; k >= 0; k--)
    shares[k] = shares[k + 1] + (1 - ((k + 0.5) / SLICES) ** 2) ** (2.5 + dimension / 2);
  return shares.map((share) => share / (2 * shares[0]));
}

/** A midpoint rule for the window, with weights that add up to 1. */
function windowRule(dimension: Dimension): { offset: Vec3; weight: number }[] {
  const side = dimension === 2 ? 16 : 6;
  const along = (k: number): number => 0.9 * ((2 * (Math.floor(k) % side) + 1) / side - 1);
  const rule = Array.from({ length: side ** dimension }, (_, k) => {
    const offset: Vec3 = [along(k), along(k / side), dimension === 2 ? 0 : along(k / side ** 2)];
    return { offset, weight: (1 - dot(offset, offset)) ** 3 };
  }).filter(({ weight }) => weight > 0);
  const total = rule.reduce((sum, { weight }) => sum + weight, 0);
  return rule.map(({ offset, weight }) => ({ offset, weight: weight / total }));
}

/** The share of a node's window that is in the domain: exact at a flat wall, and corrected by quadrature elsewhere. */
function shareInside(domain: Domain, nodes: NodeSet): (node: number, radius: number) => number {
  const beyond = sharesBeyond(domain.dimension);
  const rule = windowRule(domain.dimension);
  return (node, radius) => {
    const point = pointAt(nodes.positions, node);
    const onWall = nodes.part[node] !== INTERIOR;
    const depth = onWall ? 0 : domain.distance(...point, radius) / radius;
    if (depth >= 1) return 1;
    const normal = onWall
      ? pointAt(nodes.normals, node)
      : unit(minus(domain.facets.nearest(point).point, point));
    const slice = Math.floor(depth * SLICES);
    let share = 1 - beyond[slice] - (depth * SLICES - slice) * (beyond[slice + 1] - beyond[slice]);
    for (const { offset, weight } of rule) {
      if (dot(offset, offset) < depth * depth) continue;
      const height = dot(offset, normal) - depth;
      const behindWall = Math.abs(height) < 1e-9 ? 0.5 : +(height < 0);
      share += weight * (+domain.contains(...plus(point, offset, radius)) - behindWall);
    }
    return Math.max(0.05, share);
  };
}

/** The number of nodes per s^D around each node: 2/√3 or √2 in a close packing, and 1 on a Cartesian grid. */
export async function localDensity(domain: Domain, nodes: NodeSet, job: Job): Promise<Float64Array> {
  const { positions, normals, spacing, dimension } = nodes;
  const centers = positions.map((value, k) => value - INSET * spacing[Math.floor(k / 3)] * normals[k]);
  const share = shareInside(domain, nodes);
  const volumes = spacing.map((s) => s ** dimension);
  for (const i of nodes.boundary) {
    volumes[i] *= share(i, 0.3 * spacing[i]);
    await job.tick();
  }
  return mapNeighbourhoods(nodes, WINDOW + INSET, job, (i, near) => {
    const radius = WINDOW * spacing[i];
    let sum = 0;
    for (const j of near) {
      const fall = 1 - squaredGap(positions, i, centers, j) / (radius * radius);
      if (fall > 0) sum += volumes[j] * fall * fall * fall;
    }
    return sum / (WINDOW_VOLUME[dimension] * radius ** dimension * share(i, radius));
  });
}

/**
 * How much denser each neighbourhood is than the spacing asks, as a fraction. Generators pack differently, so
 * the standard is the set's own median.
 */
export async function densityErrors(domain: Domain, nodes: NodeSet, job: Job): Promise<Float64Array> {
  const density = await localDensity(domain, nodes, job);
  const median = density.toSorted()[nodes.count >> 1];
  return density.map((value) => value / median - 1);
}
