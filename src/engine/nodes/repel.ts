import { indicesWhere } from '../arrays';
import type { Notice } from '../errors';
import { nearestBoundaryPoint, type Domain } from '../geometry/domain';
import { dot, pointAt, squaredGap, type Vec3 } from '../geometry/vector';
import type { Job } from '../job';
import type { Values } from '../options';
import { NeighbourSearch } from '../stencils/neighbour-search';
import { INTERIOR, nodeSet, type NodeSet, type RawNodes } from './node-set';
import { CORNER_ANGLE } from './outline-nodes';
import type { REPEL_OPTIONS } from './polish-options';
import type { Spacing } from './spacing';

export type RepelSettings = Values<typeof REPEL_OPTIONS>;

// Node-repel (Zamolo 2019, eqs 2.17 and 2.19). Lengths are in spacings.
const SOFTENING = { 2: 0.2, 3: 0.15 };
const PUSHING = { 2: 12, 3: 36 };
/** The other rules push from within this range. So many nearest nodes are sure to include those. */
const RANGE = 1.82;
const LISTED = { 2: 20, 3: 48 };
/** The lists are made again once the nodes have moved this far on average. */
const STALE = 0.2;
const LONGEST_MOVE = 0.3;
/** Interior nodes come no nearer to the boundary than this. With projection, they land on it instead. */
const CLEARANCE = { fixed: 0.35, projected: 0.2 };
/** A node lands on the boundary only this far from every other. */
const LANDING_ROOM = 0.4;
/** Stable sweeps move the nodes by less than this on average, once they have had a few to calm down. */
const BOILING = { move: 0.1, after: 10 };

/** The nodes while they move. */
class Swarm implements RawNodes {
  readonly positions: Float64Array;
  readonly normals: Float64Array;
  readonly spacing: Float64Array;
  readonly part: Int32Array;
  /** The length of each node's list of neighbours, which starts with itself. */
  readonly width: number;
  neighbours: Int32Array = new Int32Array();
  /** Where the forces see the nodes: as they are, or as they were when the sweep began. */
  seen: Float64Array;
  /** A lower bound on each node's distance to the boundary, which saves most of the searches. */
  private readonly depth: Float64Array;
  private readonly force = new Float64Array(3);
  private readonly softening: number;
  private readonly clearance: number;

  constructor(
    start: NodeSet,
    private readonly domain: Domain,
    private readonly field: Spacing,
    private readonly settings: RepelSettings,
  ) {
    const { dimension, count } = start;
    const { repelRule, repelNeighbours = PUSHING[dimension] } = settings;
    this.seen = this.positions = start.positions.slice();
    this.normals = start.normals.slice();
    this.spacing = start.spacing.slice();
    this.part = start.part.slice();
    this.width = Math.min(count, repelRule === 'nearest' ? repelNeighbours + 1 : LISTED[dimension]);
    this.depth = new Float64Array(count);
    this.softening = settings.repelSoftening ?? SOFTENING[dimension];
    this.clearance = CLEARANCE[settings.repelBoundary];
  }

  /**
   * Sums F(ρ) = 1/(ρ² + β)² over the neighbours. The pressure in a packing goes as F/s^(D−1), so equal forces
   * do not balance where the spacing varies; the balanced rule weights each by (s_ij/s_i)^(D−1).
   */
  private sumForces(i: number): void {
    const { seen: p, spacing: s, neighbours, width, softening, force } = this;
    const rule = this.settings.repelRule;
    const cutoff = rule === 'cutoff';
    const power = rule === 'balanced' ? this.domain.dimension - 1 : 0;
    const range = rule === 'nearest' ? Infinity : RANGE * RANGE;
    const x = p[3 * i],
      y = p[3 * i + 1],
      z = p[3 * i + 2],
      own = s[i];
    let fx = 0,
      fy = 0,
      fz = 0;
    for (let k = i * width; k < (i + 1) * width; k++) {
      const j = neighbours[k];
      const dx = x - p[3 * j],
        dy = y - p[3 * j + 1],
        dz = z - p[3 * j + 2];
      const r2 = dx * dx + dy * dy + dz * dz;
      const unit = cutoff ? s[j] : (own + s[j]) / 2;
      if (r2 === 0 || r2 > range * (cutoff ? own * own : unit * unit)) continue;
      const weight = power === 0 ? 1 : power === 1 ? unit / own : (unit * unit) / (own * own);
      const soft = r2 / (unit * unit) + softening;
      const size = weight / (soft * soft * Math.sqrt(r2));
      fx += size * dx;
      fy += size * dy;
      fz += size * dz;
    }
    force[0] = fx;
    force[1] = fy;
    force[2] = fz;
  }

  /** Moves a node along its force, if the boundary allows. Returns the length of the move, in spacings. */
  push(i: number): number {
    const { positions: p, normals, force, domain } = this;
    const s = this.spacing[i];
    const onBoundary = this.part[i] !== INTERIOR;
    this.sumForces(i);
    if (onBoundary) {
      const outward = dot(pointAt(force, 0), pointAt(normals, i));
      for (let axis = 0; axis < 3; axis++) force[axis] -= outward * normals[3 * i + axis];
    }
    const size = Math.sqrt(force[0] * force[0] + force[1] * force[1] + force[2] * force[2]);
    const gain = Math.min(this.settings.repelGain, LONGEST_MOVE / size);
    const x = p[3 * i] + s * gain * force[0],
      y = p[3 * i + 1] + s * gain * force[1],
      z = p[3 * i + 2] + s * gain * force[2];
    if (onBoundary) return this.project(i, [x, y, z]) ? gain * size : 0;

    let clear = this.depth[i] - s * gain * size;
    if (clear < this.clearance * s) {
      const known = clear > 0;
      clear = domain.distance(x, y, z, 3 * s);
      if (!known && !domain.contains(x, y, z)) clear = 0;
      if (clear < this.clearance * s) {
        if (this.settings.repelBoundary === 'projected') return this.project(i, [x, y, z]) ? gain * size : 0;
        // A node that starts too near the boundary may still leave it.
        if (clear <= domain.distance(p[3 * i], p[3 * i + 1], p[3 * i + 2], s)) return 0;
      }
    }
    this.depth[i] = clear;
    this.place(i, x, y, z);
    return gain * size;
  }

  private place(i: number, x: number, y: number, z: number): void {
    this.positions[3 * i] = x;
    this.positions[3 * i + 1] = y;
    this.positions[3 * i + 2] = z;
    if (!this.field.constant) this.spacing[i] = this.field.at(x, y, z);
  }

  /** Puts a node on the boundary near a point, unless it would turn a corner or land on another. */
  private project(i: number, near: Vec3): boolean {
    const { point, normal, part } = nearestBoundaryPoint(this.domain, near);
    if (this.part[i] !== INTERIOR) {
      if (dot(normal, pointAt(this.normals, i)) < Math.cos(CORNER_ANGLE)) return false;
    } else {
      const place = Float64Array.from(point);
      const room = (LANDING_ROOM * this.spacing[i]) ** 2;
      const others = this.neighbours.subarray(i * this.width, (i + 1) * this.width);
      if (others.some((j) => j !== i && squaredGap(place, 0, this.positions, j) < room)) return false;
    }
    this.part[i] = part;
    this.normals.set(normal, 3 * i);
    this.place(i, ...point);
    return true;
  }
}

/** Whether a boundary node marks a corner or a sharp edge. In 2D those flank the corner. */
function isPinned({ positions, normals, spacing }: NodeSet, i: number, domain: Domain): boolean {
  const point = pointAt(positions, i);
  if (domain.dimension === 3)
    return dot(nearestBoundaryPoint(domain, point).normal, pointAt(normals, i)) < 0.99;
  const reach = 0.8 * spacing[i];
  const { corners } = domain.facets;
  return domain.facets
    .within(point, reach)
    .some(
      (facet) =>
        Math.abs(domain.turns[facet]) > CORNER_ANGLE &&
        squaredGap(corners, 2 * facet, positions, i) < reach * reach,
    );
}

const BOILING_NOTICE: Notice = {
  message: 'The nodes boil: at this gain, repulsion throws them about and they never settle.',
  path: 'nodes.repelGain',
  remedy: {
    label: 'Use the usual forces',
    set: { 'nodes.repelGain': undefined, 'nodes.repelSoftening': undefined, 'nodes.repelUpdate': undefined },
  },
};

/** Evens out the nodes. `onSweep` sees them after each sweep, numbered as at the start. */
export async function repel(
  start: NodeSet,
  domain: Domain,
  spacing: Spacing,
  settings: RepelSettings,
  job: Job,
  onSweep?: (nodes: RawNodes) => void,
): Promise<NodeSet> {
  const { repel: sweeps, repelRule, repelBoundary, repelUpdate } = settings;
  const swarm = new Swarm(start, domain, spacing, settings);
  const order = indicesWhere(
    start.count,
    (i) => start.part[i] === INTERIOR || (repelBoundary === 'projected' && !isPinned(start, i, domain)),
  );
  const quiet = { ...job, tick: () => job.tick() };
  let [moved, latest] = [Infinity, 0];
  for (let sweep = 0; sweep < sweeps; sweep++) {
    const { positions } = swarm;
    if (moved > STALE * order.length || repelRule === 'nearest') {
      swarm.neighbours = await new NeighbourSearch(positions).nearestAll(positions, swarm.width, quiet);
      moved = 0;
    }
    if (repelUpdate === 'simultaneous') swarm.seen = positions.slice();
    latest = 0;
    for (let k = 0; k < order.length; k++) {
      latest += swarm.push(order[k]);
      if (k % 4096 === 0) await job.tick(sweep / sweeps);
    }
    moved += latest;
    onSweep?.(swarm);
  }
  if (sweeps >= BOILING.after && latest > BOILING.move * order.length) job.warn(BOILING_NOTICE);
  return nodeSet(swarm, start.dimension);
}
