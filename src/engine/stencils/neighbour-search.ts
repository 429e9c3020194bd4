import { gather } from '../arrays';
import type { Job } from '../job';
import { lastingBuffer } from '../spare-memory';
import { Workspace, type Address } from '../wasm/workspace';

interface Kernels {
  startTree(points: Address, count: number, order: Address, splits: Address, axes: Address): void;
  splitNode(node: number, from: number, to: number, deep: boolean): void;
  findNearest(queries: Address, count: number, k: number, out: Address, scratch: Address): void;
}

/** A subtree of this many points is built in one go. */
const SUBTREE = 16_384;

/** Trees of up to this many points take turns in a few memories, which saves making and touching new ones. */
const MOST_SHARING_POINTS = 100_000;
const SHARED_MEMORIES = 8;

interface Tree {
  space: Workspace<Kernels>;
  /** The nodes that are not split yet. */
  unsplit: [node: number, from: number, to: number][];
  /** Another tree has taken the memory. */
  evicted: boolean;
}

/** The oldest first. */
const sharing: Tree[] = [];

function plant(positions: Float64Array): Tree {
  const count = positions.length / 3;
  const shares = count <= MOST_SHARING_POINTS;
  const oldest = shares && sharing.length === SHARED_MEMORIES ? sharing.shift() : undefined;
  if (oldest) oldest.evicted = true;
  const space = oldest?.space ?? new Workspace<Kernels>();
  const cells = Math.ceil(count / 3) + 2;
  space.reset();
  space.kernels.startTree(
    space.put(positions),
    count,
    space.allocate(4 * count),
    space.allocate(8 * cells),
    space.allocate(4 * cells),
  );
  const tree: Tree = { space, unsplit: [[1, 0, count]], evicted: false };
  if (shares) sharing.push(tree);
  return tree;
}

/** Exact k-nearest queries on fixed points. Of equally distant points, the lower index comes first. */
export class NeighbourSearch {
  readonly count: number;
  private planted: Tree | undefined;

  /** The positions must not change while it is in use. */
  constructor(private readonly positions: Float64Array) {
    this.count = positions.length / 3;
  }

  /** It is built by the first search, and again if it has lost its memory. */
  private get tree(): Tree {
    if (!this.planted || this.planted.evicted) this.planted = plant(this.positions);
    return this.planted;
  }

  /** Builds a piece of the tree. False if it was complete. */
  private grow(): boolean {
    const { space, unsplit } = this.tree;
    const next = unsplit.pop();
    if (!next) return false;
    const [node, from, to] = next;
    const [deep, middle] = [to - from <= SUBTREE, (from + to) >> 1];
    space.kernels.splitNode(node, from, to, deep);
    if (!deep) unsplit.push([2 * node, from, middle], [2 * node + 1, middle, to]);
    return true;
  }

  /** For each query point in turn, its k nearest points, nearest first. k must not exceed their number. */
  nearest(queries: Float64Array, k: number): Int32Array {
    return this.find(queries, k).slice();
  }

  /** The same, in interruptible pieces, and with `rows` for those of the points only. */
  async nearestAll(queries: Float64Array, k: number, job: Job, rows?: Int32Array): Promise<Int32Array> {
    const count = rows?.length ?? queries.length / 3;
    // Should other searches take the memory meanwhile, `find` builds the tree again without a pause.
    for (const { tree } = this; !tree.evicted && this.grow();) await job.tick();
    const out = new Int32Array(lastingBuffer(4 * count * k), 0, count * k);
    const chunk = Math.ceil(16_384 / k);
    const chosen = new Float64Array(rows ? 3 * Math.min(chunk, count) : 0);
    for (let from = 0; from < count; from += chunk) {
      const points = rows
        ? gather(queries, rows.subarray(from, from + chunk), 3, chosen)
        : queries.subarray(3 * from, 3 * (from + chunk));
      out.set(this.find(points.subarray(0, 3 * (count - from)), k), from * k);
      await job.tick(from / count);
    }
    return out;
  }

  /** The result is a view, which the next search overwrites. */
  private find(queries: Float64Array, k: number): Int32Array {
    const { space } = this.tree;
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
