import type { Job } from '../job';
import { Workspace, type Address } from '../wasm/workspace';

interface Kernels {
  startTree(points: Address, count: number, order: Address, splits: Address, axes: Address): void;
  splitNode(node: number, from: number, to: number, deep: boolean): void;
  findNearest(queries: Address, count: number, k: number, out: Address, scratch: Address): void;
}

/** A subtree of this many points is built in one go. */
const SUBTREE = 16_384;

/** Exact k-nearest queries on fixed points. Of equally distant points, the lower index comes first. */
export class NeighbourSearch {
  readonly count: number;
  private readonly space = new Workspace<Kernels>();
  /** The tree is built by the first search. These nodes are not split yet. */
  private readonly unsplit: [node: number, from: number, to: number][];

  constructor(positions: Float64Array) {
    const { space } = this;
    const count = (this.count = positions.length / 3);
    const cells = Math.ceil(count / 3) + 2;
    space.kernels.startTree(
      space.put(positions),
      count,
      space.allocate(4 * count),
      space.allocate(8 * cells),
      space.allocate(4 * cells),
    );
    this.unsplit = [[1, 0, count]];
  }

  /** Builds a piece of the tree. False if it was complete. */
  private grow(): boolean {
    const next = this.unsplit.pop();
    if (!next) return false;
    const [node, from, to] = next;
    const [deep, middle] = [to - from <= SUBTREE, (from + to) >> 1];
    this.space.kernels.splitNode(node, from, to, deep);
    if (!deep) this.unsplit.push([2 * node, from, middle], [2 * node + 1, middle, to]);
    return true;
  }

  /** For each query point in turn, its k nearest points, nearest first. k must not exceed their number. */
  nearest(queries: Float64Array, k: number): Int32Array {
    return this.find(queries, k).slice();
  }

  /** The same, in interruptible pieces. */
  async nearestAll(queries: Float64Array, k: number, job: Job): Promise<Int32Array> {
    const count = queries.length / 3;
    while (this.grow()) await job.tick();
    const out = new Int32Array(count * k);
    const chunk = Math.ceil(16_384 / k);
    for (let from = 0; from < count; from += chunk) {
      out.set(this.find(queries.subarray(3 * from, 3 * (from + chunk)), k), from * k);
      await job.tick(from / count);
    }
    return out;
  }

  /** The result is a view, which the next search overwrites. */
  private find(queries: Float64Array, k: number): Int32Array {
    const { space } = this;
    if (k > this.count) throw new RangeError(`Asked for ${k} of ${this.count} points`);
    const count = k > 0 ? queries.length / 3 : 0;
    while (this.grow());
    const mark = space.top;
    const out = space.allocate(4 * count * k);
    space.kernels.findNearest(space.put(queries), count, k, out, space.allocate(24 * (2 * k + 16)));
    space.top = mark;
    return space.i32(out, count * k);
  }
}
