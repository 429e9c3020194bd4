import type { Job } from '../job';
import { Workspace, type Address } from '../wasm/workspace';

interface Kernels {
  buildTree(points: Address, count: number, order: Address, splits: Address, axes: Address): void;
  findNearest(queries: Address, count: number, k: number, out: Address, scratch: Address): void;
}

/** Exact k-nearest queries on fixed points. Of equally distant points, the lower index comes first. */
export class NeighbourSearch {
  readonly count: number;
  private readonly space = new Workspace<Kernels>();

  constructor(positions: Float64Array) {
    const { space } = this;
    const count = (this.count = positions.length / 3);
    const cells = Math.ceil(count / 3) + 2;
    space.kernels.buildTree(
      space.put(positions),
      count,
      space.allocate(4 * count),
      space.allocate(8 * cells),
      space.allocate(4 * cells),
    );
  }

  /** For each query point in turn, its k nearest points, nearest first. k must not exceed their number. */
  nearest(queries: Float64Array, k: number): Int32Array {
    return this.find(queries, k).slice();
  }

  /** The same, in interruptible pieces. */
  async nearestAll(queries: Float64Array, k: number, job: Job): Promise<Int32Array> {
    const count = queries.length / 3;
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
    const mark = space.top;
    const out = space.allocate(4 * count * k);
    space.kernels.findNearest(space.put(queries), count, k, out, space.allocate(24 * (2 * k + 16)));
    space.top = mark;
    return space.i32(out, count * k);
  }
}
