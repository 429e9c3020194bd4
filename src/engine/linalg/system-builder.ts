import type { SparseMatrix } from './sparse';

/** One term of an equation: a factor times an operator applied to an unknown field. */
export interface Term {
  /** Without one, the term is the unknown at the node itself. */
  operator?: SparseMatrix;
  /** A number, or one per node. By default 1. */
  factor?: number | Float64Array;
  /** Where this field's unknowns start, in a system of several fields. */
  offset?: number;
}

/** Assembles a sparse matrix from equations collocated at nodes. Rows come out sorted, with a diagonal if square. */
export class SystemBuilder {
  private readonly blocks: { nodes: Int32Array; terms: readonly Term[]; rows: Int32Array }[] = [];

  constructor(
    private readonly rows: number,
    private readonly columns = rows,
  ) {}

  /** Adds the sum of the terms at each node to that node's row, or to the row that `rows` lists in its place. */
  addRows(nodes: Int32Array, terms: readonly Term[], rows = nodes): this {
    this.blocks.push({ nodes, terms, rows });
    return this;
  }

  build(): SparseMatrix {
    const { rows, columns } = this;
    const diagonal = rows === columns ? 1 : 0;
    const starts = new Int32Array(rows + 1).fill(diagonal, 1);
    for (const block of this.blocks) {
      for (const { operator } of block.terms) {
        block.nodes.forEach((node, k) => {
          starts[block.rows[k] + 1] += operator ? operator.starts[node + 1] - operator.starts[node] : 1;
        });
      }
    }
    for (let i = 0; i < rows; i++) starts[i + 1] += starts[i];
    const indices = new Int32Array(starts[rows]);
    const values = new Float64Array(starts[rows]);
    const ends = starts.slice();
    if (diagonal) for (let i = 0; i < rows; i++) indices[ends[i]++] = i;

    for (const block of this.blocks) {
      for (const { operator, factor = 1, offset = 0 } of block.terms) {
        block.nodes.forEach((node, k) => {
          const weight = typeof factor === 'number' ? factor : factor[node];
          if (weight === 0) return;
          let at = ends[block.rows[k]];
          if (operator) {
            for (let entry = operator.starts[node]; entry < operator.starts[node + 1]; entry++) {
              indices[at] = offset + operator.indices[entry];
              values[at++] = weight * operator.values[entry];
            }
          } else {
            indices[at] = offset + node;
            values[at++] = weight;
          }
          ends[block.rows[k]] = at;
        });
      }
    }
    const size = sortAndMerge(starts, ends, indices, values);
    return { rows, columns, starts, indices: indices.subarray(0, size), values: values.subarray(0, size) };
  }
}

/** Sorts each row by insertion, adds up repeated columns and closes the gaps. Returns the number of entries. */
function sortAndMerge(
  starts: Int32Array,
  ends: Int32Array,
  indices: Int32Array,
  values: Float64Array,
): number {
  let size = 0;
  for (let i = 0; i + 1 < starts.length; i++) {
    const first = size;
    for (let k = starts[i]; k < ends[i]; k++) {
      const column = indices[k];
      const value = values[k];
      let slot = size;
      while (slot > first && indices[slot - 1] > column) slot--;
      if (slot > first && indices[slot - 1] === column) {
        values[slot - 1] += value;
        continue;
      }
      for (let move = size++; move > slot; move--) {
        indices[move] = indices[move - 1];
        values[move] = values[move - 1];
      }
      indices[slot] = column;
      values[slot] = value;
    }
    starts[i] = first;
  }
  starts[starts.length - 1] = size;
  return size;
}
