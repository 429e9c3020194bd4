import { Groups, withRoom } from '../../arrays';
import type { Body } from '../body';
import { Facets } from '../facets';
import { inTree, leavesOf, type Tree } from '../shape-tree';
import {
  boundsOf,
  centroid,
  cross,
  diagonalOf,
  distance,
  dot,
  length,
  minus,
  plus,
  SKEW,
  type Bounds,
  type Vec3,
} from '../vector';
import { sharpEdges } from './edges';
import { CutTriangle } from './split';

/** Surfaces closer than this fraction of the smallest solid coincide. Single-precision files need it this wide. */
const COINCIDENT = 1e-7;

/** What is left of the bodies' surfaces after the booleans. */
export interface Surface {
  facets: Facets;
  /** For each facet: its body, the body's triangle, and −1 where it now faces the other way. */
  origins: Int32Array;
  /** The sharp edges, as pairs of points. */
  edges: Float64Array;
}

function touch(a: Bounds, b: Bounds, margin: number): boolean {
  return a.min.every((low, k) => low <= b.max[k] + margin && b.min[k] <= a.max[k] + margin);
}

/**
 * Splits each triangle along the lines where other surfaces pass through it, and keeps the pieces that have
 * the domain on exactly one side. Nothing is sampled, so no cut is too thin to be found.
 */
class Combination {
  readonly tolerance: number;
  corners = new Float64Array(9 * 1024);
  origins = new Int32Array(3 * 1024);
  count = 0;
  /** Pairs of points: every line along which a sharp edge might run. */
  readonly seams: number[] = [];
  /** The corners of the pieces that were cut. */
  readonly joints: number[] = [];
  private readonly bodies: Body[];

  constructor(private readonly tree: Tree<Body>) {
    this.bodies = leavesOf(tree);
    const all = this.bodies.map((body) => body.facets.bounds);
    const least = all.reduce((size, bounds) => Math.min(size, diagonalOf(bounds)), Infinity);
    const farthest = all.reduce((far, { min, max }) => Math.max(far, length(min), length(max)), 0);
    this.tolerance = Math.max(COINCIDENT * least, 1e-14 * farthest);
    this.bodies.forEach((body, index) => this.addBody(body, index));
  }

  /** 1 where the domain lies behind a surface, −1 where it lies in front, and 0 where this is no boundary. */
  private facing(point: Vec3, normal: Vec3): number {
    const inside = (side: number): number => {
      const probe = plus(plus(point, SKEW, 0.1 * this.tolerance), normal, 2 * side * this.tolerance);
      return +inTree(this.tree, (body) => body.meshContains(...probe));
    };
    return inside(-1) - inside(1);
  }

  private keep(a: Vec3, b: Vec3, c: Vec3, body: number, triangle: number, side: number): void {
    const at = this.count++;
    this.corners = withRoom(this.corners, 9 * this.count);
    this.origins = withRoom(this.origins, 3 * this.count);
    this.corners.set(a, 9 * at);
    this.corners.set(b, 9 * at + (side > 0 ? 3 : 6));
    this.corners.set(c, 9 * at + (side > 0 ? 6 : 3));
    this.origins.set([body, triangle, side], 3 * at);
  }

  private addBody(body: Body, index: number): void {
    const { facets, mesh } = body;
    const { shellOf } = body.placed.primitive;
    const near = this.bodies.flatMap((other, rank) =>
      (other === body ? shellOf : touch(facets.bounds, other.facets.bounds, this.tolerance))
        ? [{ other, rank }]
        : [],
    );
    for (const coordinate of body.creases()) this.seams.push(coordinate);

    // Triangles that meet no other surface share the fate of those they are joined to.
    const joined = new Groups(mesh.vertices.length / 3);
    const whole: number[] = [];
    for (let triangle = 0; triangle < facets.count; triangle++) {
      if (this.addIfCut(body, index, triangle, near)) continue;
      whole.push(triangle);
      joined.join(mesh.triangles[3 * triangle], mesh.triangles[3 * triangle + 1]);
      joined.join(mesh.triangles[3 * triangle], mesh.triangles[3 * triangle + 2]);
    }
    const largest = new Map<number, { triangle: number; size: number; side?: number }>();
    for (const triangle of whole) {
      const [group, size] = [joined.find(mesh.triangles[3 * triangle]), facets.size(triangle)];
      if (size > (largest.get(group)?.size ?? 0)) largest.set(group, { triangle, size });
    }
    for (const sample of largest.values())
      sample.side = this.facing(
        centroid(...facets.triangle(sample.triangle)),
        facets.normal(sample.triangle),
      );
    for (const triangle of whole) {
      const side = largest.get(joined.find(mesh.triangles[3 * triangle]))?.side;
      if (side) this.keep(...facets.triangle(triangle), index, triangle, side);
    }
  }

  /** Adds what is left of a triangle that another surface comes near, and says whether one does. */
  private addIfCut(
    body: Body,
    index: number,
    triangle: number,
    near: { other: Body; rank: number }[],
  ): boolean {
    const { tolerance } = this;
    const { shellOf } = body.placed.primitive;
    const bounds = boundsOf(body.facets.corners.subarray(9 * triangle, 9 * triangle + 9));
    const normal = body.facets.normal(triangle);
    /** Negative if the other triangle belongs to an earlier surface, and 0 if to this one. */
    const precedence = (rank: number, facet: number): number =>
      rank - index || (shellOf ? shellOf[facet] - shellOf[triangle] : 0);
    let cut: CutTriangle | undefined;
    const met = near.filter(({ other, rank }) => {
      let meets = false;
      other.facets.forEachNear(bounds, 2 * tolerance, (facet) => {
        if (precedence(rank, facet) === 0) return;
        cut ??= new CutTriangle(body.facets.triangle(triangle), normal, tolerance);
        if (cut.meet(other.facets.triangle(facet))) meets = true;
      });
      return meets;
    });
    if (!cut || met.length === 0) return false;
    if (length(normal) === 0) return true;

    for (const [from, to] of cut.cuts) this.seams.push(...from, ...to);
    for (const piece of cut.pieces()) {
      const [first] = piece;
      const middle = piece.reduce((mean, point, k) => plus(mean, minus(point, mean), 1 / (k + 1)));
      // Of two surfaces that coincide, the earlier one is kept.
      const covered = met.some(({ other, rank }) =>
        other.facets
          .within(middle, 2 * tolerance)
          .some(
            (facet) =>
              precedence(rank, facet) < 0 && Math.abs(dot(other.facets.normal(facet), normal)) > 0.999,
          ),
      );
      const side = covered ? 0 : this.facing(middle, normal);
      if (side === 0) continue;
      for (const point of piece) this.joints.push(...point);
      for (let k = 2; k < piece.length; k++) {
        const [b, c] = [piece[k - 1], piece[k]];
        const width = length(cross(minus(b, first), minus(c, first))) / (distance(first, b) + distance(b, c));
        if (width > tolerance / 4) this.keep(first, b, c, index, triangle, side);
      }
    }
    return true;
  }
}

export function combineBodies(tree: Tree<Body>): Surface {
  const { corners, origins, count, seams, joints, tolerance } = new Combination(tree);
  const facets = new Facets(3, corners.slice(0, 9 * count));
  return {
    facets,
    origins: origins.slice(0, 3 * count),
    edges:
      count > 0 ? sharpEdges(facets, Float64Array.from(seams), joints, 8 * tolerance) : new Float64Array(),
  };
}
