import { BoxTree } from './box-tree';
import {
  segmentCrossed,
  segmentGap,
  segmentWinding,
  triangleCrossed,
  triangleGap,
  triangleWinding,
} from './facet-math';
import { boundsOf, length, minus, pointAt, unit, type Bounds, type Vec3 } from './vector';

export type Dimension = 2 | 3;

export interface Nearest {
  facet: number;
  point: Vec3;
  distance: number;
}

/** A boundary as flat pieces: segments with the inside on their left, or triangles anticlockwise from outside. */
export class Facets {
  readonly count: number;
  readonly bounds: Bounds;
  private builtTree: BoxTree | undefined;
  // The query in progress. The visitors below are made once, since queries are hot.
  private readonly query = new Float64Array(6);
  private readonly box = new Float64Array(6);
  private readonly closest = new Float64Array(3);
  private found = -1;
  private turns = 0;
  private shrink = 1;

  /** `corners` holds `dimension` points for each facet. */
  constructor(
    readonly dimension: Dimension,
    readonly corners: Float64Array,
  ) {
    this.count = corners.length / (3 * dimension);
    this.bounds = boundsOf(corners);
  }

  private get tree(): BoxTree {
    return (this.builtTree ??= new BoxTree(this.corners, this.dimension));
  }

  corner(facet: number, index: number): Vec3 {
    return pointAt(this.corners, facet * this.dimension + index);
  }

  triangle(facet: number): readonly [Vec3, Vec3, Vec3] {
    return [this.corner(facet, 0), this.corner(facet, 1), this.corner(facet, 2)];
  }

  /** The outward normal times the facet's length or area. */
  areaVector(facet: number): Vec3 {
    const { corners: c } = this;
    const at = 3 * this.dimension * facet;
    const ux = c[at + 3] - c[at],
      uy = c[at + 4] - c[at + 1],
      uz = c[at + 5] - c[at + 2];
    if (this.dimension === 2) return [uy, 0 - ux, 0];
    const vx = c[at + 6] - c[at],
      vy = c[at + 7] - c[at + 1],
      vz = c[at + 8] - c[at + 2];
    return [(uy * vz - uz * vy) / 2, (uz * vx - ux * vz) / 2, (ux * vy - uy * vx) / 2];
  }

  normal(facet: number): Vec3 {
    return unit(this.areaVector(facet));
  }

  size(facet: number): number {
    return length(this.areaVector(facet));
  }

  /** The enclosed area or volume, by the divergence theorem, and the boundary's length or area. */
  measures(): { measure: number; boundaryMeasure: number } {
    let flux = 0;
    let boundaryMeasure = 0;
    for (let facet = 0; facet < this.count; facet++) {
      const area = this.areaVector(facet);
      const offset = minus(this.corner(facet, 0), this.bounds.min);
      flux += area[0] * offset[0] + area[1] * offset[1] + area[2] * offset[2];
      boundaryMeasure += length(area);
    }
    return { measure: flux / this.dimension, boundaryMeasure };
  }

  private gap(facet: number, bound: number): number {
    const { corners, query, closest } = this;
    return this.dimension === 2
      ? segmentGap(corners, 6 * facet, 6 * facet + 3, query, closest)
      : triangleGap(corners, 9 * facet, query, bound, closest);
  }

  private readonly keepNearer = (facet: number, bound: number): number => {
    const gap = this.gap(facet, bound);
    if (gap >= bound) return bound;
    this.found = facet;
    return this.shrink * gap;
  };

  private readonly countTurn = (facet: number): boolean => {
    const { corners, query } = this;
    this.turns +=
      this.dimension === 2
        ? segmentWinding(corners, 6 * facet, query)
        : triangleWinding(corners, 9 * facet, query);
    return false;
  };

  private readonly isCrossed = (facet: number): boolean =>
    this.dimension === 2
      ? segmentCrossed(this.corners, 6 * facet, this.query)
      : triangleCrossed(this.corners, 9 * facet, this.query);

  private aim(x: number, y: number, z: number): void {
    this.query[0] = x;
    this.query[1] = y;
    this.query[2] = z;
  }

  /**
   * The distance to the boundary, or `limit` if that is less. A small limit makes the search short. So does a `share`
   * below 1: the answer then lies between that share of the distance and the distance.
   */
  distance(x: number, y: number, z: number, limit = Infinity, share = 1): number {
    this.aim(x, y, z);
    this.shrink = share * share;
    this.found = -1;
    const gap = this.tree.near(x, y, z, limit * limit, this.keepNearer);
    return this.found < 0 ? limit : Math.sqrt(gap);
  }

  nearest([x, y, z]: Vec3): Nearest {
    const distance = this.distance(x, y, z);
    this.gap(this.found, Infinity);
    return { facet: this.found, point: pointAt(this.closest, 0), distance };
  }

  /** The facets within `radius` of the point. */
  within([x, y, z]: Vec3, radius: number): number[] {
    const facets: number[] = [];
    this.aim(x, y, z);
    this.tree.near(x, y, z, radius * radius, (facet, bound) => {
      if (this.gap(facet, bound) <= bound) facets.push(facet);
      return bound;
    });
    return facets;
  }

  /** Visits at least the facets that come within `margin` of a box. */
  forEachNear({ min, max }: Bounds, margin: number, visit: (facet: number) => void): void {
    for (let axis = 0; axis < 3; axis++) {
      this.box[axis] = min[axis] - margin;
      this.box[3 + axis] = max[axis] + margin;
    }
    this.tree.some(this.box, (facet) => {
      visit(facet);
      return false;
    });
  }

  /** How many times the boundary encloses the point. Rays through edges and vertices count once. */
  winding(x: number, y: number, z: number): number {
    const { box } = this;
    this.aim(x, y, z);
    box[0] = x;
    box[3] = Infinity;
    box[1] = box[4] = y;
    box[2] = box[5] = z;
    this.turns = 0;
    this.tree.some(box, this.countTurn);
    return this.turns;
  }

  /** Whether the boundary lies between point i of one array of triples and point j of another. */
  separates(a: Float64Array, i: number, b: Float64Array, j: number): boolean {
    const { box, query } = this;
    for (let axis = 0; axis < 3; axis++) {
      const from = (query[axis] = a[3 * i + axis]);
      const to = (query[3 + axis] = b[3 * j + axis]);
      box[axis] = from < to ? from : to;
      box[3 + axis] = from < to ? to : from;
    }
    return this.tree.some(box, this.isCrossed);
  }
}
