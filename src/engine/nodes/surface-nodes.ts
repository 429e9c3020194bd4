import { extent, sortedOrder, withRoom } from '../arrays';
import { subdivide, type Triangle } from '../geometry/clip';
import type { SolidDomain } from '../geometry/domain';
import { centroid, cross, dot, length, minus, pointAt, SKEW, type Vec3 } from '../geometry/vector';
import type { Job } from '../job';
import { inChunks } from '../pipeline/pool';
import { giveBuffer, takeBuffer } from '../spare-memory';
import type { Random } from '../random';
import type { NodeBuilder } from './node-builder';
import { crowds } from './outline-nodes';
import type { Spacing } from './spacing';

/** Candidates per square of the spacing. */
const DENSITY = 16;
/** The least distance between surface nodes, in spacings. With that density, it makes the typical distance 1. */
const ROOM = 0.92;
/** The R2 sequence, which fills a square evenly. */
const [STEP_U, STEP_V] = [0.7548776662466927, 0.5698402909980532];

/** Dense candidates on the surface: x, y, z, spacing and facet of each. */
class Candidates {
  values: Float64Array;
  size = 0;
  /** The fraction of a candidate that the last triangle left over, and the place in the sequence. */
  private readonly state: Float64Array;

  constructor(expected: number, random: Random) {
    const length = 5 * Math.ceil(1024 + 1.01 * expected);
    this.values = new Float64Array(takeBuffer(8 * length), 0, length);
    this.state = Float64Array.of(random(), random(), random());
  }

  cover([a, b, c]: Triangle, s: number, facet: number): void {
    const { state } = this;
    const ab = minus(b, a);
    const ac = minus(c, a);
    let owed = state[0] + (DENSITY * length(cross(ab, ac))) / (2 * s * s);
    let { size } = this;
    let u = state[1];
    let v = state[2];
    const out = (this.values = withRoom(this.values, size + 5 * Math.floor(owed)));
    for (; owed >= 1; owed--) {
      u += STEP_U;
      v += STEP_V;
      u -= Math.floor(u);
      v -= Math.floor(v);
      const p = u + v > 1 ? 1 - u : u;
      const q = u + v > 1 ? 1 - v : v;
      for (let axis = 0; axis < 3; axis++) out[size++] = a[axis] + p * ab[axis] + q * ac[axis];
      out[size++] = s;
      out[size++] = facet;
    }
    this.size = size;
    state[0] = owed;
    state[1] = u;
    state[2] = v;
  }
}

async function scatter(
  domain: SolidDomain,
  spacing: Spacing,
  random: Random,
  job: Job,
): Promise<Float64Array> {
  const { facets, boundaryMeasure } = domain;
  const candidates = new Candidates(
    (DENSITY * boundaryMeasure) / (spacing.constant ?? Infinity) ** 2,
    random,
  );
  let facet = 0;
  const spacingAt = (near: Vec3): number => spacing.constant ?? spacing.at(...domain.snap(facet, near).point);
  const cover = (piece: Triangle): void =>
    candidates.cover(piece, spacingAt(centroid(piece[0], piece[1], piece[2])), facet);
  const tooLarge = (middle: Vec3, longest: number): boolean =>
    longest > (spacing.constant ? 6 : 1.5) * spacingAt(middle);
  for (; facet < facets.count; facet++) {
    subdivide(facets.triangle(facet), tooLarge, cover);
    if (facet % 64 === 0) await job.tick();
  }
  return candidates.values.subarray(0, candidates.size);
}

/** The order in which a skew plane meets the candidates. */
function sweepOrder(candidates: Float64Array): Int32Array {
  const heights = new Float64Array(candidates.length / 5);
  const [x, y, z] = SKEW;
  for (let i = 0; i < heights.length; i++)
    heights[i] = x * candidates[5 * i] + y * candidates[5 * i + 1] + z * candidates[5 * i + 2];
  const [low, high] = extent(heights);
  const keys = new Uint32Array(heights.buffer, 0, heights.length);
  for (let i = 0; i < keys.length; i++) keys[i] = ((heights[i] - low) / (high - low || 1)) * 4e9;
  return sortedOrder(keys);
}

/**
 * Sweeps a plane over dense candidates and keeps each that has room. Like an advancing front, this packs
 * nodes tightly against those already placed, and it needs no connectivity between the triangles.
 */
export async function addSurfaceNodes(
  nodes: NodeBuilder,
  domain: SolidDomain,
  spacing: Spacing,
  random: Random,
  job: Job,
): Promise<void> {
  const candidates = await scatter(domain, spacing, random, job);
  const order = sweepOrder(candidates);
  const { facets } = domain;
  const normals = new Float64Array(3 * facets.count);
  for (let facet = 0; facet < facets.count; facet++) normals.set(facets.normal(facet), 3 * facet);

  // The node that turned away the last candidate of a facet usually turns away the next, which saves a search.
  const blockers = new Int32Array(facets.count).fill(-1);
  const blocks = (node: number, at: number, facet: number, room: number): boolean => {
    if (node < 0) return false;
    let gap = 0;
    let agreement = 0;
    for (let axis = 0; axis < 3; axis++) {
      gap += (nodes.positions[3 * node + axis] - candidates[at + axis]) ** 2;
      agreement += nodes.normals[3 * node + axis] * normals[3 * facet + axis];
    }
    return gap < room * room && agreement > -0.5;
  };

  const consider = (at: number): void => {
    const facet = candidates[at + 4] | 0;
    const room = 0.9 * ROOM * candidates[at + 3];
    if (blocks(blockers[facet], at, facet, room)) return;
    blockers[facet] = nodes.anyWithin(candidates[at], candidates[at + 1], candidates[at + 2], room);
    if (blocks(blockers[facet], at, facet, room)) return;
    const node = domain.snap(facet, [candidates[at], candidates[at + 1], candidates[at + 2]]);
    const s = spacing.at(...node.point);
    // The two sides of a thin wall or gap each keep their nodes, as long as those stay apart.
    const count = nodes.within(...node.point, ROOM * s);
    for (let k = 0; k < count; k++)
      if (dot(pointAt(nodes.normals, nodes.found[k]), node.normal) > -0.5) return;
    if (count === 0 || !crowds(nodes, node, s / 2)) nodes.addBoundary(node, s);
  };
  await inChunks(order.length, 4096, job, (from, to) => {
    for (let k = from; k < to; k++) consider(5 * order[k]);
  });
  giveBuffer(candidates.buffer);
}
