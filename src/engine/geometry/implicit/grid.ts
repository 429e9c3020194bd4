import { vec3, type Bounds, type Vec3 } from '../vector';

/**
 * Which points of a regular grid over a box are inside a region. A layer of outside points surrounds it at
 * no distance, so that a region that reaches the box is closed by the box's own sides.
 */
export class SignGrid {
  /** The number of points along each axis, with the outer layers. */
  readonly sizes: number[];
  readonly strides: number[];
  readonly inside: Uint8Array;
  /** The share of the points in the box that are inside. */
  readonly share: number;
  private readonly coordinates: number[][];

  /** The grid has about `cells` cells, as near to cubes as the box allows. */
  constructor(
    readonly bounds: Bounds,
    dimension: number,
    cells: number,
    level: (x: number, y: number, z: number) => number,
  ) {
    const { min, max } = bounds;
    const sides = max.slice(0, dimension).map((high, axis) => high - min[axis]);
    const step = (sides.reduce((product, side) => product * side) / cells) ** (1 / dimension);
    const typical = cells ** (1 / dimension);
    this.coordinates = [0, 1, 2].map((axis) => {
      if (axis >= dimension) return [0];
      const count = 2 * Math.round(Math.min(4 * typical, Math.max(typical / 4, sides[axis] / step)) / 2);
      const inner = Array.from({ length: count }, (_, k) => min[axis] + (sides[axis] * k) / count);
      return [min[axis], ...inner, max[axis], max[axis]];
    });
    const [xs, ys, zs] = this.coordinates;
    this.sizes = [xs.length, ys.length, zs.length];
    this.strides = [1, xs.length, xs.length * ys.length];
    this.inside = new Uint8Array(xs.length * ys.length * zs.length);
    const margin = dimension - 2;
    let [found, all] = [0, 0];
    for (let k = margin; k < zs.length - margin; k++) {
      for (let j = 1; j < ys.length - 1; j++) {
        for (let i = 1; i < xs.length - 1; i++, all++)
          found += this.inside[i + xs.length * (j + ys.length * k)] = +(level(xs[i], ys[j], zs[k]) < 0);
      }
    }
    this.share = found / all;
  }

  private indexAlong(node: number, axis: number): number {
    return Math.floor(node / this.strides[axis]) % this.sizes[axis];
  }

  point(node: number): Vec3 {
    return vec3(this.coordinates.map((values, axis) => values[this.indexAlong(node, axis)]));
  }

  /** The side of the box that the grid edge from `node` along `axis` passes: 2·axis, or one more for the upper. Else −1. */
  sideAt(node: number, axis: number): number {
    const index = this.indexAlong(node, axis);
    return index === 0 ? 2 * axis : index === this.sizes[axis] - 2 ? 2 * axis + 1 : -1;
  }

  /** The inner and the outer end of a grid edge that the boundary cuts. */
  ends(node: number, axis: number): [Vec3, Vec3] {
    const [from, to] = [this.point(node), this.point(node + this.strides[axis])];
    return this.inside[node] ? [from, to] : [to, from];
  }

  /** One bit for each side of the box that the region reaches. */
  sidesReached(): number {
    let sides = 0;
    for (let node = 0; node < this.inside.length; node++) {
      if (!this.inside[node]) continue;
      for (let axis = 0; axis < 3; axis++) {
        const index = this.indexAlong(node, axis);
        if (index === 1) sides |= 1 << (2 * axis);
        if (index === this.sizes[axis] - 2) sides |= 2 << (2 * axis);
      }
    }
    return sides;
  }

  /** A box around the inside points, two cells larger but within the grid's own. */
  occupied(): Bounds {
    const [low, high] = [[...this.sizes], [0, 0, 0]];
    for (let node = 0; node < this.inside.length; node++) {
      if (!this.inside[node]) continue;
      for (let axis = 0; axis < 3; axis++) {
        low[axis] = Math.min(low[axis], this.indexAlong(node, axis));
        high[axis] = Math.max(high[axis], this.indexAlong(node, axis));
      }
    }
    return {
      min: vec3(this.coordinates.map((values, axis) => values[Math.max(0, low[axis] - 2)])),
      max: vec3(this.coordinates.map((values, axis) => values[Math.min(values.length - 1, high[axis] + 2)])),
    };
  }
}
