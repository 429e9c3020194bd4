import { concat, range } from '../../arrays';
import type { SparseMatrix } from '../../linalg/sparse';
import type { Level } from './levels';

/** Rows with weights, among all the points of a run: the scene's nodes, then the ghosts of each level. */
export interface Table {
  /** The point that each row gives, and that each column stands for. */
  targets: Int32Array;
  sources: Int32Array;
  /** ∂x, ∂y and Δ; or the sums for even and odd fields, as in `Walls`. */
  matrices: SparseMatrix[];
  normals?: Float64Array;
}

/** Some rows, each as the number of its table and its place there. */
export type Rows = number[];

/** What to compute on one tree. */
export interface Schedule {
  /** The finest leaves, and then all the others, which take longer steps. */
  groups: { stencils: Rows; walls: Rows }[];
  /** The nodes that no leaf steps but some stencil reads; and all that no leaf steps. Each comes after its sources. */
  overlap: Rows;
  idle: Rows;
  /** The nodes that leaves hold. */
  active: Int32Array;
}

/** Each level has these tables. */
const [STENCILS, WALLS, REFILL, KINDS] = [0, 1, 2, 3];

function hasWeights({ starts, values }: SparseMatrix, row: number): boolean {
  for (let k = starts[row]; k < starts[row + 1]; k++) if (values[k] !== 0) return true;
  return false;
}

/**
 * The levels are nested, so they share one value per node. A leaf steps the nodes of its own level, and any other
 * node within it is interpolated from the next coarser level.
 */
export class Hierarchy {
  readonly tables: (Table | undefined)[] = [];
  readonly points: number;
  /** For each table, the row of each point, or −1. */
  private readonly rowOf: Int32Array[];
  /** The coarsest level that has each node, and the level that has each ghost. */
  private readonly rank: Uint8Array;

  constructor(readonly levels: readonly Level[]) {
    let points = levels[0].members.length;
    const numbers = levels.map(({ members, layout }) => {
      const extras = range(layout.points.count - members.length).map(() => points++);
      return Int32Array.from(concat(members, extras));
    });
    this.points = points;
    this.rank = new Uint8Array(points);
    levels.forEach(({ members, operators, walls, refill }, level) => {
      const all = numbers[level];
      for (const i of all) this.rank[i] = level;
      this.tables.push(
        { targets: members, sources: all, matrices: operators },
        { targets: all, sources: all, matrices: [walls.even, walls.odd], normals: walls.normals },
        refill && { targets: refill.targets, sources: members, matrices: [refill.matrix, refill.matrix] },
      );
    });
    this.rowOf = this.tables.map((table) => {
      const rows = new Int32Array(table ? points : 0).fill(-1);
      table?.targets.forEach((point, row) => {
        if (table.matrices.some((matrix) => hasWeights(matrix, row))) rows[point] = row;
      });
      return rows;
    });
  }

  /** `leafLevel` is the level of the leaf round each node. */
  schedule(leafLevel: Uint8Array): Schedule {
    const { tables, rowOf, rank, levels } = this;
    const count = leafLevel.length;
    const groups = [0, 1].map(() => ({ stencils: [] as Rows, walls: [] as Rows }));
    const [overlap, idle]: Rows[] = [[], []];
    const active: number[] = [];
    const seen = new Uint8Array(this.points);

    const list = (rows: Rows, table: number, point: number): void => {
      const row = rowOf[table][point];
      const { matrices = [], sources = [] } = tables[table] ?? {};
      if (row < 0) return;
      for (let m = 0; m < matrices.length; m++) {
        const { starts, indices } = matrices[m];
        if (m > 0 && indices === matrices[0].indices) continue;
        for (let k = starts[row]; k < starts[row + 1]; k++)
          if (!seen[sources[indices[k]]]) need(sources[indices[k]]);
      }
      rows.push(table, row);
    };
    const need = (point: number): void => {
      seen[point] = 1;
      const level = rank[point];
      if (point >= count) list(groups[Math.min(1, level)].walls, KINDS * level + WALLS, point);
      else list(overlap, KINDS * (level + 1) + REFILL, point);
    };

    for (let i = 0; i < count; i++) {
      if (rank[i] < leafLevel[i]) continue;
      seen[i] = 1;
      active.push(i);
    }
    for (const i of active) {
      const [first, group] = [KINDS * leafLevel[i], groups[Math.min(1, leafLevel[i])]];
      list(group.stencils, first + STENCILS, i);
      list(group.walls, first + WALLS, i);
    }
    for (let level = levels.length - 1; level > 0; level--) {
      const targets = levels[level].refill?.targets ?? [];
      for (let row = 0; row < targets.length; row++)
        if (leafLevel[targets[row]] >= level) idle.push(KINDS * level + REFILL, row);
    }
    return { groups, overlap, idle, active: Int32Array.from(active) };
  }
}
