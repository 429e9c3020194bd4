import type { Bounds } from '../../geometry/vector';
import type { NodeSet } from '../../nodes/node-set';

/** Leaves are split where |ψ| is below the first, and merged again where it is above the second (Dobravec et al. 2023). */
const [REFINE_BELOW, MERGE_ABOVE] = [11, 11.5];
/** A node also refines the leaves within this many spacings of it, which its stencil reaches into. */
const OVERLAP = 1.5;

/** How many sizes of leaf there can be, if the largest are to cover the bounds about two by two. */
export function levelCount({ min, max }: Bounds, finestSide: number): number {
  const across = Math.max(max[0] - min[0], max[1] - min[1]) / finestSide;
  return Math.max(2, Math.round(Math.log2(across)));
}

/**
 * A balanced quadtree over the bounds. A leaf of level ℓ is 2^ℓ times as wide as the finest. The finest come in
 * blocks of four, so a tree is given by one number per block: the level of the leaves that cover it.
 */
export class Quadtree {
  private readonly columns: number;
  private readonly rows: number;
  /** The side of a block. */
  private readonly side: number;
  private readonly blockOf: Int32Array;

  constructor(
    private readonly nodes: NodeSet,
    private readonly bounds: Bounds,
    finestSide: number,
    private readonly levels: number,
  ) {
    this.side = 2 * finestSide;
    [this.columns, this.rows] = [0, 1].map((axis) =>
      Math.max(1, Math.ceil((bounds.max[axis] - bounds.min[axis]) / this.side - 1e-6)),
    );
    this.blockOf = new Int32Array(nodes.count).map((_, i) => this.blockNear(i, 0, 0));
  }

  private blockNear(node: number, dx: number, dy: number): number {
    const { nodes, bounds, side, columns, rows } = this;
    // Grid nodes lie on the edges of leaves, and round-off must not scatter them to both sides.
    const column = Math.floor((nodes.positions[3 * node] + dx - bounds.min[0]) / side + 1e-6);
    const row = Math.floor((nodes.positions[3 * node + 1] + dy - bounds.min[1]) / side + 1e-6);
    return Math.max(0, Math.min(rows - 1, row)) * columns + Math.max(0, Math.min(columns - 1, column));
  }

  /** The tree that suits ψ. It is `before` itself if that needs no change. */
  fitted(psi: Float64Array, before?: Uint8Array): Uint8Array {
    const { nodes, columns, rows, levels, blockOf } = this;
    const tree = new Uint8Array(columns * rows).fill(levels - 1);
    for (let i = 0; i < psi.length; i++) {
      const depth = Math.abs(psi[i]);
      if (depth > MERGE_ABOVE || (before && before[blockOf[i]] > 0)) continue;
      const reach = OVERLAP * nodes.spacing[i];
      for (let corner = 0; corner < 4; corner++) {
        const block = this.blockNear(i, corner & 1 ? reach : -reach, corner & 2 ? reach : -reach);
        if (depth < REFINE_BELOW || before?.[block] === 0) tree[block] = 0;
      }
    }
    // A cell that is split needs its neighbours to exist, so their parents are split too.
    for (let level = 1; level < levels - 1; level++) {
      const [cell, parent] = [2 ** (level - 1), 2 ** level];
      const span = (at: number, end: number): number[] => [
        Math.max(0, Math.floor((at - cell) / parent) * parent),
        Math.min(end, (Math.floor((at + cell) / parent) + 1) * parent),
      ];
      for (let row = 0; row < rows; row += cell) {
        for (let column = 0; column < columns; column += cell) {
          if (tree[row * columns + column] >= level) continue;
          const [[left, right], [bottom, top]] = [span(column, columns), span(row, rows)];
          for (let y = bottom; y < top; y++)
            for (let x = left; x < right; x++) tree[y * columns + x] = Math.min(level, tree[y * columns + x]);
        }
      }
    }
    return before?.every((level, block) => level === tree[block]) ? before : tree;
  }

  /** The level of the leaf that holds each node. */
  levelsAtNodes(tree: Uint8Array): Uint8Array {
    const { blockOf } = this;
    const levels = new Uint8Array(blockOf.length);
    for (let i = 0; i < levels.length; i++) levels[i] = tree[blockOf[i]];
    return levels;
  }

  /** The leaves, cut off at the bounds. */
  leaves(tree: Uint8Array): (Bounds & { level: number })[] {
    const { bounds, columns, side } = this;
    return [...tree].flatMap((level, block) => {
      const [column, row] = [block % columns, Math.floor(block / columns)];
      const blocks = 2 ** (level - 1);
      if (column % blocks !== 0 || row % blocks !== 0) return [];
      return (level === 0 ? [0, 1, 2, 3] : [0]).flatMap((quarter) => {
        const x = bounds.min[0] + side * (column + (quarter & 1) / 2);
        const y = bounds.min[1] + side * (row + (quarter >> 1) / 2);
        const [right, top] = [x, y].map((low, axis) => Math.min(bounds.max[axis], low + side * blocks));
        return right > x && top > y
          ? [{ level, min: [x, y, 0] as const, max: [right, top, 0] as const }]
          : [];
      });
    });
  }
}
