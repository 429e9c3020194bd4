import { withRoom } from '../arrays';
import { centerOf, squaredGap, type Bounds } from './vector';

const BUCKET = 16;
const MAX_DEPTH = 120;

/**
 * A set of points that grows while it is searched: a k-d tree that halves a cell whenever its bucket is
 * full. Its cost depends on the number of points and not on how graded they are.
 */
export class PointIndex {
  count = 0;
  /** x, y, z triples. The array is replaced as it grows. */
  positions = new Float64Array(3 * 1024);
  /** The result of the last `within`. */
  found = new Int32Array(256);
  /** Per cell: its axis and first child; or, for a leaf, −1 − its size and its newest point. */
  private cells = new Int32Array(512);
  private splits = new Float64Array(256);
  private cellCount = 1;
  /** Points enter the tree only when a search needs them. This many have. */
  private inserted = 0;
  /** Chains the points of a leaf. */
  private older = new Int32Array(1024);
  private readonly stack = new Int32Array(2 * MAX_DEPTH);
  private readonly middle = new Float64Array(3);
  private readonly half = new Float64Array(3);
  private readonly root: Float64Array;

  /** Points may lie a little outside the bounds. */
  constructor(bounds: Bounds) {
    this.root = Float64Array.of(
      ...centerOf(bounds),
      ...bounds.max.map((high, axis) => (high - bounds.min[axis]) / 2),
    );
    this.cells.set([-1, -1]);
  }

  /** Makes room for this many points at once. */
  reserve(count: number): void {
    this.positions = withRoom(this.positions, 3 * count);
  }

  add(x: number, y: number, z: number): number {
    const id = this.count++;
    if (3 * this.count > this.positions.length) this.reserve(this.count);
    const { positions } = this;
    positions[3 * id] = x;
    positions[3 * id + 1] = y;
    positions[3 * id + 2] = z;
    return id;
  }

  private insert(id: number): void {
    if (id === this.older.length) this.older = withRoom(this.older, id + 1);
    const { cells, splits, positions } = this;
    let cell = 0;
    while (cells[2 * cell] >= 0)
      cell = cells[2 * cell + 1] + (positions[3 * id + cells[2 * cell]] < splits[cell] ? 0 : 1);
    this.link(cell, id);
    if (-1 - cells[2 * cell] > BUCKET) this.split(id);
  }

  private link(cell: number, id: number): void {
    this.older[id] = this.cells[2 * cell + 1];
    this.cells[2 * cell + 1] = id;
    this.cells[2 * cell]--;
  }

  /** Halves the leaf that holds the point along its longest side. */
  private split(id: number): void {
    const { middle, half, positions } = this;
    for (let axis = 0; axis < 3; axis++) {
      middle[axis] = this.root[axis];
      half[axis] = this.root[3 + axis];
    }
    let cell = 0;
    for (let depth = 0; this.cells[2 * cell] >= 0; depth++) {
      if (depth === MAX_DEPTH) return;
      const axis = this.cells[2 * cell];
      const upper = positions[3 * id + axis] >= middle[axis];
      half[axis] /= 2;
      middle[axis] += upper ? half[axis] : -half[axis];
      cell = this.cells[2 * cell + 1] + (upper ? 1 : 0);
    }
    const axis = half[0] >= half[1] && half[0] >= half[2] ? 0 : half[1] >= half[2] ? 1 : 2;
    const child = this.cellCount;
    this.cellCount += 2;
    const cells = (this.cells = withRoom(this.cells, 2 * this.cellCount));
    this.splits = withRoom(this.splits, this.cellCount);
    cells.fill(-1, 2 * child, 2 * child + 4);
    for (let point = cells[2 * cell + 1]; point >= 0;) {
      const older = this.older[point];
      this.link(child + (positions[3 * point + axis] < middle[axis] ? 0 : 1), point);
      point = older;
    }
    cells[2 * cell] = axis;
    cells[2 * cell + 1] = child;
    this.splits[cell] = middle[axis];
  }

  /** Puts the points closer than `radius` in `found`, up to `most` of them, and returns their number. */
  within(x: number, y: number, z: number, radius: number, most = Infinity): number {
    while (this.inserted < this.count) this.insert(this.inserted++);
    const { cells, splits, stack, positions, older } = this;
    let size = 0;
    stack[0] = 0;
    for (let pending = 1; pending > 0;) {
      let cell = stack[--pending];
      for (let axis = cells[2 * cell]; axis >= 0; axis = cells[2 * cell]) {
        const gap = (axis === 0 ? x : axis === 1 ? y : z) - splits[cell];
        const child = cells[2 * cell + 1];
        if (Math.abs(gap) < radius) stack[pending++] = gap < 0 ? child + 1 : child;
        cell = gap < 0 ? child : child + 1;
      }
      for (let id = cells[2 * cell + 1]; id >= 0; id = older[id]) {
        const dx = positions[3 * id] - x;
        const dy = positions[3 * id + 1] - y;
        const dz = positions[3 * id + 2] - z;
        if (dx * dx + dy * dy + dz * dz >= radius * radius) continue;
        if (size === this.found.length) this.found = withRoom(this.found, size + 1);
        this.found[size++] = id;
        if (size === most) return size;
      }
    }
    return size;
  }

  /** A point closer than `radius`, or −1. */
  anyWithin(x: number, y: number, z: number, radius: number): number {
    return this.within(x, y, z, radius, 1) > 0 ? this.found[0] : -1;
  }

  /** A copy of the positions, without the spare room. */
  points(): Float64Array {
    return this.positions.slice(0, 3 * this.count);
  }
}

/** Merges equal points through a hash table. */
function weldEqual(points: ArrayLike<number>): { points: Float64Array; indexOf: Int32Array } {
  const indexOf = new Int32Array(points.length / 3);
  const distinct = new Float64Array(points.length);
  const words = new Int32Array(distinct.buffer);
  const bits = Math.ceil(Math.log2(2 * indexOf.length + 2));
  const table = new Int32Array(2 ** bits).fill(-1);
  let count = 0;
  for (let i = 0; i < indexOf.length; i++) {
    // Adding 0 turns −0 into 0.
    for (let axis = 0; axis < 3; axis++) distinct[3 * count + axis] = points[3 * i + axis] + 0;
    let hash = 0;
    for (let k = 0; k < 6; k++) hash = Math.imul(hash ^ (hash >>> 15) ^ words[6 * count + k], 0x9e3779b1);
    let slot = hash >>> (32 - bits);
    while (table[slot] >= 0 && squaredGap(distinct, table[slot], distinct, count) > 0)
      slot = (slot + 1) % table.length;
    if (table[slot] < 0) table[slot] = count++;
    indexOf[i] = table[slot];
  }
  return { points: distinct.slice(0, 3 * count), indexOf };
}

/** Merges points closer than the tolerance. Gives the distinct points and the new number of each old one. */
export function weldPoints(
  points: ArrayLike<number>,
  bounds: Bounds,
  tolerance: number,
): { points: Float64Array; indexOf: Int32Array } {
  if (tolerance === 0) return weldEqual(points);
  const index = new PointIndex(bounds);
  const indexOf = new Int32Array(points.length / 3);
  for (let i = 0; i < indexOf.length; i++) {
    const twin = index.anyWithin(points[3 * i], points[3 * i + 1], points[3 * i + 2], tolerance);
    indexOf[i] = twin >= 0 ? twin : index.add(points[3 * i], points[3 * i + 1], points[3 * i + 2]);
  }
  return { points: index.points(), indexOf };
}
