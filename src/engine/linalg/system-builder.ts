import type { Job } from '../job';
import { bufferFor } from '../spare-memory';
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

interface Piece extends Term {
  nodes: Int32Array;
  rows: Int32Array;
}

/** Assembles a sparse matrix from equations collocated at nodes. A square one has the diagonal first in each row. */
export class SystemBuilder {
  private readonly pieces: Piece[] = [];

  constructor(
    private readonly rows: number,
    private readonly columns = rows,
  ) {}

  /** Adds the sum of the terms at each node to that node's row, or to the row that `rows` lists in its place. */
  addRows(nodes: Int32Array, terms: readonly Term[], rows = nodes): this {
    for (const term of terms) this.pieces.push({ ...term, nodes, rows });
    return this;
  }

  /** Given a borrowed step's job, the matrix lives only as long as that step's result. */
  build(job?: Job): SparseMatrix {
    const { rows, columns } = this;
    const diagonal = rows === columns ? 1 : 0;
    const starts = new Int32Array(rows + 1).fill(diagonal, 1);
    for (const piece of this.pieces) countEntries(piece, starts);
    for (let i = 0; i < rows; i++) starts[i + 1] += starts[i];
    const indices = new Int32Array(bufferFor(job, 4 * starts[rows]), 0, starts[rows]);
    const values = new Float64Array(bufferFor(job, 8 * starts[rows]), 0, starts[rows]);
    const ends = starts.slice();
    if (diagonal) for (let i = 0; i < rows; i++) indices[ends[i]++] = i;
    for (const piece of this.pieces) appendEntries(piece, ends, indices, values);
    const size = mergeRepeats({ rows, columns, starts, indices, values }, ends);
    return { rows, columns, starts, indices: indices.subarray(0, size), values: values.subarray(0, size) };
  }
}

function countEntries({ nodes, rows, operator }: Piece, counts: Int32Array): void {
  const starts = operator?.starts;
  for (let k = 0; k < nodes.length; k++)
    counts[rows[k] + 1] += starts ? starts[nodes[k] + 1] - starts[nodes[k]] : 1;
}

function appendEntries(
  { nodes, rows, operator, factor = 1, offset = 0 }: Piece,
  ends: Int32Array,
  indices: Int32Array,
  values: Float64Array,
): void {
  for (let k = 0; k < nodes.length; k++) {
    const node = nodes[k];
    const weight = typeof factor === 'number' ? factor : factor[node];
    if (weight === 0) continue;
    let at = ends[rows[k]];
    if (operator) {
      const { indices: columns, values: weights } = operator;
      for (let entry = operator.starts[node], end = operator.starts[node + 1]; entry < end; entry++) {
        indices[at] = offset + columns[entry];
        values[at++] = weight * weights[entry];
      }
    } else {
      indices[at] = offset + node;
      values[at++] = weight;
    }
    ends[rows[k]] = at;
  }
}

/** Adds up the repeated columns of each row and closes the gaps. Returns the number of entries. */
function mergeRepeats({ rows, columns, starts, indices, values }: SparseMatrix, ends: Int32Array): number {
  const slots = new Int32Array(columns).fill(-1);
  let size = 0;
  for (let i = 0; i < rows; i++) {
    const first = size;
    for (let k = starts[i], end = ends[i]; k < end; k++) {
      const column = indices[k];
      if (slots[column] >= first) {
        values[slots[column]] += values[k];
      } else {
        indices[size] = column;
        values[size] = values[k];
        slots[column] = size++;
      }
    }
    starts[i] = first;
  }
  return (starts[rows] = size);
}
