import { withRoom } from '../../arrays';
import type { Dimension } from '../../geometry/facets';
import { centerOf, cross, plus, pointAt, times, unit, type Vec3 } from '../../geometry/vector';
import type { Random } from '../../random';
import { withScratch, type Address, type Workspace } from '../../wasm/workspace';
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
/** This share of the distance to the boundary will do, except within the clearance. */
const ROUGH = 0.8;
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

interface Kernels {
  startFront(
    memory: Address,
    room: number,
    x: number,
    y: number,
    z: number,
    dx: number,
    dy: number,
    dz: number,
  ): void;
  addFrontNode(x: number, y: number, z: number, spacing: number): void;
  openFan(fan: Address, count: number, x: number, y: number, z: number, spacing: number): number;
  nextDirection(): number;
}

/** x, y, z triples as the kernel reads them. */
function inFours(directions: Float64Array): Float32Array {
  const out = new Float32Array(24 * Math.ceil(directions.length / 24));
  for (let k = 0; k < directions.length; k++)
    out[k - (k % 12) + 4 * (k % 3) + Math.floor((k % 12) / 3)] = directions[k];
  return out;
}

/** Grows nodes inwards: each in turn tries a fan of places one spacing away and keeps those that have room. */
class Front {
  private readonly fans: Float64Array[];
  private readonly fanAddresses: Address[];
  private readonly kernels: Kernels;
  private readonly room: number;
  /** A lower bound on each node's distance to the boundary. */
  private depth: Float64Array;

  constructor(
    private readonly nodes: NodeBuilder,
    private readonly spacing: Spacing,
    private readonly random: Random,
    space: Workspace<Kernels>,
  ) {
    const { dimension, bounds } = nodes.domain;
    this.fans = Array.from({ length: FANS }, () => fan(dimension, random));
    this.fanAddresses = this.fans.map((directions) => space.put(inFours(directions)));
    this.kernels = space.kernels;
    this.room = ROOM[dimension];
    this.depth = new Float64Array(nodes.spacing.length);
    this.kernels.startFront(
      space.allocate(0),
      this.room,
      ...centerOf(bounds),
      ...plus(bounds.max, bounds.min, -1),
    );
    for (let i = 0; i < nodes.count; i++)
      this.kernels.addFrontNode(...pointAt(nodes.positions, i), nodes.spacing[i]);
  }

  expand(parent: number): void {
    const { nodes, kernels } = this;
    const { positions: at, normals: n } = nodes;
    const step = nodes.spacing[parent];
    const choice = Math.floor(this.random() * FANS);
    const directions = this.fans[choice];
    const onBoundary = parent < nodes.part.length;
    let d = kernels.openFan(
      this.fanAddresses[choice],
      directions.length / 3,
      at[3 * parent],
      at[3 * parent + 1],
      at[3 * parent + 2],
      step,
    );
    for (; d >= 0; d = kernels.nextDirection()) {
      const ux = directions[3 * d],
        uy = directions[3 * d + 1],
        uz = directions[3 * d + 2];
      if (onBoundary && ux * n[3 * parent] + uy * n[3 * parent + 1] + uz * n[3 * parent + 2] > -0.2) continue;
      this.attempt(parent, ux, uy, uz, step, false);
    }
  }

  /** Places a node `step` from its parent if the domain allows. */
  private attempt(parent: number, ux: number, uy: number, uz: number, step: number, adjusted: boolean): void {
    const { nodes } = this;
    const { domain, positions } = nodes;
    const x = positions[3 * parent] + step * ux;
    const y = positions[3 * parent + 1] + step * uy;
    const z = positions[3 * parent + 2] + step * uz;
    let depth = this.depth[parent] - step;
    if (depth < step * 0.7) {
      let measured = domain.distance(x, y, z, LOOKOUT * step, ROUGH);
      if (measured < CLEARANCE * step) measured = domain.distance(x, y, z, step);
      // The parent's clear ball and this one overlap, or else the side must be tested.
      if (
        !(this.depth[parent] > 0 && this.depth[parent] + measured > 1.05 * step) &&
        !domain.contains(x, y, z)
      )
        return;
      depth = measured;
    }
    const s = this.spacing.constant ?? this.spacing.at(x, y, z);
    // Where the spacing changes quickly, step by the mean of the two ends and look again.
    if (!adjusted && Math.abs(s - step) > 0.08 * step)
      return this.attempt(parent, ux, uy, uz, (s + step) / 2, true);
    if (depth < CLEARANCE * Math.min(s, nodes.spacing[parent])) return;
    if (adjusted && nodes.anyWithin(x, y, z, Math.min(this.room * s, 0.98 * step)) >= 0) return;
    const child = nodes.addInterior(x, y, z, s);
    if (child >= this.depth.length) this.depth = withRoom(this.depth, child + 1);
    this.depth[child] = depth;
    this.kernels.addFrontNode(x, y, z, s);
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
    nodes.reserve(Math.ceil(1.05 * expected));
    await withScratch(async (space: Workspace<Kernels>) => {
      const front = new Front(nodes, spacing, random, space);
      for (let next = 0; next < nodes.count; next++) {
        front.expand(next);
        if (next % 512 === 0) await job.tick(next / expected);
      }
    });
    return nodes.finish();
  },
});
