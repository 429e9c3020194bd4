import { partitionAt, range } from '../arrays';

const LEAF = 4;

/** A bounding volume hierarchy in double precision. Node n covers a range of `order`; its halves are 2n and 2n + 1. */
export class BoxTree {
  private readonly order: Int32Array;
  /** Per node: the least x, y, z, then the greatest. */
  private readonly boxes: Float64Array;

  /** Each item is `cornerCount` points of `corners`. */
  constructor(corners: Float64Array, cornerCount: number) {
    const count = corners.length / (3 * cornerCount);
    this.order = range(count);
    this.boxes = new Float64Array(6 * 2 ** (Math.ceil(Math.log2(Math.max(1, count / LEAF))) + 1));
    const centres = [0, 1, 2].map((axis) => {
      const sums = new Float64Array(count);
      for (let i = 0; i < count; i++) {
        for (let c = 0; c < cornerCount; c++) sums[i] += corners[3 * (i * cornerCount + c) + axis];
      }
      return sums;
    });
    this.build(1, 0, count, corners, cornerCount, centres);
  }

  private build(
    node: number,
    from: number,
    to: number,
    corners: Float64Array,
    cornerCount: number,
    centres: Float64Array[],
  ): void {
    const { boxes, order } = this;
    const at = 6 * node;
    if (to - from <= LEAF) {
      for (let axis = 0; axis < 3; axis++) {
        let low = Infinity;
        let high = -Infinity;
        for (let i = from; i < to; i++) {
          for (let c = 0; c < cornerCount; c++) {
            const value = corners[3 * (order[i] * cornerCount + c) + axis];
            if (value < low) low = value;
            if (value > high) high = value;
          }
        }
        boxes[at + axis] = low;
        boxes[at + 3 + axis] = high;
      }
      return;
    }
    const middle = (from + to) >> 1;
    partitionAt(order, from, to, middle, widest(centres, order, from, to));
    this.build(2 * node, from, middle, corners, cornerCount, centres);
    this.build(2 * node + 1, middle, to, corners, cornerCount, centres);
    for (let k = 0; k < 3; k++) {
      boxes[at + k] = Math.min(boxes[2 * at + k], boxes[2 * at + 6 + k]);
      boxes[at + 3 + k] = Math.max(boxes[2 * at + 3 + k], boxes[2 * at + 9 + k]);
    }
  }

  private gap(node: number, x: number, y: number, z: number): number {
    const { boxes } = this;
    const at = 6 * node;
    const dx = x < boxes[at] ? boxes[at] - x : x > boxes[at + 3] ? x - boxes[at + 3] : 0;
    const dy = y < boxes[at + 1] ? boxes[at + 1] - y : y > boxes[at + 4] ? y - boxes[at + 4] : 0;
    const dz = z < boxes[at + 2] ? boxes[at + 2] - z : z > boxes[at + 5] ? z - boxes[at + 5] : 0;
    return dx * dx + dy * dy + dz * dz;
  }

  /**
   * Visits the items whose boxes lie within √bound of the point, nearer boxes first. The visitor returns the
   * new bound, and the last one is returned.
   */
  near(
    x: number,
    y: number,
    z: number,
    bound: number,
    visit: (item: number, bound: number) => number,
    node = 1,
    from = 0,
    to = this.order.length,
  ): number {
    let limit = bound;
    if (to - from <= LEAF) {
      for (let i = from; i < to; i++) limit = visit(this.order[i], limit);
      return limit;
    }
    const middle = (from + to) >> 1;
    const left = this.gap(2 * node, x, y, z);
    const right = this.gap(2 * node + 1, x, y, z);
    if (right < left && right < limit) limit = this.near(x, y, z, limit, visit, 2 * node + 1, middle, to);
    if (left < limit) limit = this.near(x, y, z, limit, visit, 2 * node, from, middle);
    if (right >= left && right < limit) limit = this.near(x, y, z, limit, visit, 2 * node + 1, middle, to);
    return limit;
  }

  /** Visits the items that may overlap the box (least x, y, z, then greatest) until the visitor returns true. */
  some(
    box: Float64Array,
    visit: (item: number) => boolean,
    node = 1,
    from = 0,
    to = this.order.length,
  ): boolean {
    const { boxes } = this;
    const at = 6 * node;
    if (boxes[at + 1] > box[4] || boxes[at + 4] < box[1] || boxes[at + 2] > box[5] || boxes[at + 5] < box[2])
      return false;
    if (boxes[at] > box[3] || boxes[at + 3] < box[0]) return false;
    if (to - from <= LEAF) {
      for (let i = from; i < to; i++) if (visit(this.order[i])) return true;
      return false;
    }
    const middle = (from + to) >> 1;
    return this.some(box, visit, 2 * node, from, middle) || this.some(box, visit, 2 * node + 1, middle, to);
  }
}

/** The coordinate along which the chosen items spread most, judged from a sample of them. */
export function widest(
  coordinates: Float64Array[],
  order: Int32Array,
  from: number,
  to: number,
): Float64Array {
  const stride = 1 + ((to - from) >> 6);
  let best = coordinates[0];
  let most = -1;
  for (const values of coordinates) {
    let low = Infinity;
    let high = -Infinity;
    for (let i = from; i < to; i += stride) {
      low = Math.min(low, values[order[i]]);
      high = Math.max(high, values[order[i]]);
    }
    if (high - low > most) {
      most = high - low;
      best = values;
    }
  }
  return best;
}
