import { withRoom } from '../../arrays';
import type { Dimension } from '../../geometry/facets';
import { cross, plus, times, unit, type Vec3 } from '../../geometry/vector';
import type { Random } from '../../random';
import { boundaryNodes } from '../boundary-nodes';
import { defineGenerator } from '../generator';
import type { NodeBuilder } from '../node-builder';
import type { Spacing } from '../spacing';

/** The least distance between nodes, in spacings. Slightly below 1, it closes the holes where fronts meet. */
const ROOM = { 2: 0.94, 3: 0.94 };
/** The least distance from an interior node to the boundary, in spacings. */
const CLEARANCE = 0.45;
/** How far to look for the boundary, in spacings. Nodes that are known to be deep inside need no test. */
const LOOKOUT = 5;
const FANS = 31;

/** Unit vectors that cover the circle or sphere evenly, each close to the one before, turned at random. */
function fan(dimension: Dimension, random: Random): Float64Array {
  const phase = 2 * Math.PI * random();
  const directions: number[] = [];
  if (dimension === 2) {
    for (let k = 0; k < 18; k++)
      directions.push(Math.cos(phase + (k * Math.PI) / 9), Math.sin(phase + (k * Math.PI) / 9), 0);
    return Float64Array.from(directions);
  }
  const COUNT = 80;
  const height = 2 * random() - 1;
  const pole: Vec3 = [
    Math.sqrt(1 - height ** 2) * Math.cos(phase),
    Math.sqrt(1 - height ** 2) * Math.sin(phase),
    height,
  ];
  const east = unit(cross(pole, [random() - 0.5, random() - 0.5, random() - 0.5]));
  const north = cross(pole, east);
  for (let k = 0; k < COUNT; k++) {
    const polar = Math.acos(1 - (2 * k + 1) / COUNT);
    const turn = Math.sqrt(COUNT * Math.PI) * polar;
    directions.push(
      ...plus(
        plus(times(pole, Math.cos(polar)), east, Math.sin(polar) * Math.cos(turn)),
        north,
        Math.sin(polar) * Math.sin(turn),
      ),
    );
  }
  return Float64Array.from(directions);
}

/** Grows nodes inwards: each in turn tries a fan of places one spacing away and keeps those that have room. */
class Front {
  private readonly fans: Float64Array[];
  private readonly room: number;
  /** A lower bound on each node's distance to the boundary. */
  private depth: Float64Array;
  /** The neighbours of the node in hand: offset in spacings, and the cosine beyond which each blocks a direction. */
  private blockers = new Float64Array(4 * 256);

  constructor(
    private readonly nodes: NodeBuilder,
    private readonly spacing: Spacing,
    private readonly random: Random,
  ) {
    this.fans = Array.from({ length: FANS }, () => fan(nodes.domain.dimension, random));
    this.room = ROOM[nodes.domain.dimension];
    this.depth = new Float64Array(nodes.count + 1);
  }

  /** A candidate at unit offset u is within r of a node at offset p when u·p > (1 + |p|² − r²)/2. */
  private block(slot: number, parent: number, other: number): void {
    const { positions, spacing } = this.nodes;
    const inverse = 1 / spacing[parent];
    const dx = (positions[3 * other] - positions[3 * parent]) * inverse;
    const dy = (positions[3 * other + 1] - positions[3 * parent + 1]) * inverse;
    const dz = (positions[3 * other + 2] - positions[3 * parent + 2]) * inverse;
    const reach = this.room * Math.min(1, spacing[other] * inverse);
    if (4 * slot === this.blockers.length) this.blockers = withRoom(this.blockers, 4 * slot + 4);
    const { blockers } = this;
    blockers[4 * slot] = dx;
    blockers[4 * slot + 1] = dy;
    blockers[4 * slot + 2] = dz;
    blockers[4 * slot + 3] = (1 + dx * dx + dy * dy + dz * dz - reach * reach) / 2;
  }

  expand(parent: number): void {
    const { nodes } = this;
    const at = nodes.positions;
    let count = nodes.within(
      at[3 * parent],
      at[3 * parent + 1],
      at[3 * parent + 2],
      (1 + this.room) * nodes.spacing[parent],
    );
    for (let k = 0; k < count; k++) this.block(k, parent, nodes.found[k]);
    const directions = this.fans[Math.floor(this.random() * FANS)];
    const onBoundary = parent < nodes.part.length;
    let last = 0;
    for (let d = 0; d < directions.length; d += 3) {
      const ux = directions[d],
        uy = directions[d + 1],
        uz = directions[d + 2];
      const b = this.blockers;
      // Whatever blocked the last direction probably blocks this one.
      if (ux * b[last] + uy * b[last + 1] + uz * b[last + 2] > b[last + 3]) continue;
      let k = 4 * count - 4;
      while (k >= 0 && ux * b[k] + uy * b[k + 1] + uz * b[k + 2] <= b[k + 3]) k -= 4;
      if (k >= 0) {
        last = k;
        continue;
      }
      const n = nodes.normals;
      if (onBoundary && ux * n[3 * parent] + uy * n[3 * parent + 1] + uz * n[3 * parent + 2] > -0.2) continue;
      const child = this.attempt(parent, ux, uy, uz, nodes.spacing[parent], false);
      if (child >= 0) this.block(count++, parent, child);
    }
  }

  /** Places a node `step` from its parent if the domain allows, and returns its number or −1. */
  private attempt(
    parent: number,
    ux: number,
    uy: number,
    uz: number,
    step: number,
    adjusted: boolean,
  ): number {
    const { nodes } = this;
    const { domain, positions } = nodes;
    const x = positions[3 * parent] + step * ux;
    const y = positions[3 * parent + 1] + step * uy;
    const z = positions[3 * parent + 2] + step * uz;
    let depth = this.depth[parent] - step;
    if (depth < step * 0.7) {
      const measured = domain.distance(x, y, z, LOOKOUT * step);
      // The parent's clear ball and this one overlap, or else the side must be tested.
      if (
        !(this.depth[parent] > 0 && this.depth[parent] + measured > 1.05 * step) &&
        !domain.contains(x, y, z)
      )
        return -1;
      depth = measured;
    }
    const s = this.spacing.constant ?? this.spacing.at(x, y, z);
    // Where the spacing changes quickly, step by the mean of the two ends and look again.
    if (!adjusted && Math.abs(s - step) > 0.08 * step)
      return this.attempt(parent, ux, uy, uz, (s + step) / 2, true);
    if (depth < CLEARANCE * Math.min(s, nodes.spacing[parent])) return -1;
    if (adjusted && nodes.anyWithin(x, y, z, Math.min(this.room * s, 0.98 * step)) >= 0) return -1;
    const child = nodes.addInterior(x, y, z, s);
    if (child >= this.depth.length) this.depth = withRoom(this.depth, child + 1);
    this.depth[child] = depth;
    return child;
  }
}

export const advancingFront = defineGenerator({
  id: 'advancing-front',
  label: 'Advancing front',
  help: 'Grows nodes inwards from the boundary, each one spacing from its parent. Fast, and good without repulsion.',
  options: {},
  density: { 2: { volume: 0.945, boundary: 0.4 }, 3: { volume: 0.92, boundary: 0.45 } },
  async generate({ domain, spacing, random, expected, job }) {
    const nodes = await boundaryNodes(domain, spacing, random, job);
    const front = new Front(nodes, spacing, random);
    for (let next = 0; next < nodes.count; next++) {
      front.expand(next);
      if (next % 512 === 0) await job.tick(next / expected);
    }
    return nodes.finish();
  },
});
