import { extent, sortedOrder, withRoom } from '../arrays';
import { subdivide, type Triangle } from '../geometry/clip';
import type { SolidDomain } from '../geometry/domain';
import { centroid, cross, dot, length, minus, pointAt, SKEW, type Vec3 } from '../geometry/vector';
import type { Job } from '../job';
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
async function scatter(
  domain: SolidDomain,
  spacing: Spacing,
  random: Random,
  job: Job,
): Promise<Float64Array> {
  const { facets } = domain;
  let out = new Float64Array(
    5 * Math.ceil(1024 + ((DENSITY * domain.boundaryMeasure) / (spacing.constant ?? Infinity) ** 2) * 1.01),
  );
  let size = 0;
  let [owed, u, v] = [random(), random(), random()];
  for (let facet = 0; facet < facets.count; facet++) {
    const spacingAt = (near: Vec3): number =>
      spacing.constant ?? spacing.at(...domain.snap(facet, near).point);
    const cover = ([a, b, c]: Triangle): void => {
      const [ab, ac] = [minus(b, a), minus(c, a)];
      const s = spacingAt(centroid(a, b, c));
      for (owed += (DENSITY * length(cross(ab, ac))) / (2 * s * s); owed >= 1; owed--) {
        u += STEP_U;
        v += STEP_V;
        if (u >= 1) u--;
        if (v >= 1) v--;
        const p = u + v > 1 ? 1 - u : u;
        const q = u + v > 1 ? 1 - v : v;
        out = withRoom(out, size + 5);
        for (let axis = 0; axis < 3; axis++) out[size++] = a[axis] + p * ab[axis] + q * ac[axis];
        out[size++] = s;
        out[size++] = facet;
      }
    };
    const tooLarge = (middle: Vec3, longest: number): boolean =>
      longest > (spacing.constant ? 6 : 1.5) * spacingAt(middle);
    subdivide(facets.triangle(facet), tooLarge, cover);
    if (facet % 64 === 0) await job.tick();
  }
  return out.subarray(0, size);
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
  const heights = new Float64Array(candidates.length / 5);
  for (let i = 0; i < heights.length; i++) {
    heights[i] =
      SKEW[0] * candidates[5 * i] + SKEW[1] * candidates[5 * i + 1] + SKEW[2] * candidates[5 * i + 2];
  }
  const [low, high] = extent(heights);
  const keys = new Uint32Array(heights.length);
  for (let i = 0; i < keys.length; i++) keys[i] = ((heights[i] - low) / (high - low || 1)) * 4e9;
  const order = sortedOrder(keys);
  const { facets } = domain;
  const normals = new Float64Array(3 * facets.count);
  for (let facet = 0; facet < facets.count; facet++) normals.set(facets.normal(facet), 3 * facet);

  // The node that turned away the last candidate of a facet usually turns away the next, which saves a search.
  const blockers = new Int32Array(facets.count).fill(-1);
  const blocks = (node: number, at: number, facet: number, room: number): boolean => {
    if (node < 0) return false;
    let [gap, agreement] = [0, 0];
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
  for (let k = 0; k < order.length; k++) {
    consider(5 * order[k]);
    if (k % 4096 === 0) await job.tick();
  }
}
