import type { Job } from '../job';
import { transpose, type SparseMatrix } from '../linalg/sparse';

/** Entries of a unit vector below this are dropped. They decay quickly, so the vectors stay local. */
const NEGLIGIBLE = 1e-5;
/** A row shorter than this, against the longest at the start, lies in the span of those chosen. */
const DEPENDENT = 1e-7;
/** The longest row is sought among blocks of this many. */
const BLOCK = 256;

/** A dense vector that remembers which of its entries have been touched. */
class Scatter {
  readonly values: Float64Array;
  readonly touched: Int32Array;
  size = 0;
  private readonly marked: Uint8Array;

  constructor(length: number) {
    this.values = new Float64Array(length);
    this.touched = new Int32Array(length);
    this.marked = new Uint8Array(length);
  }

  /** Adds a multiple of the sparse vector in entries `from` up to `to` of the arrays. */
  add(
    factor: number,
    indices: ArrayLike<number>,
    entries: ArrayLike<number>,
    from = 0,
    to = indices.length,
  ): void {
    const { values, touched, marked } = this;
    for (let k = from; k < to; k++) {
      const index = indices[k];
      values[index] += factor * entries[k];
      if (marked[index] === 0) {
        marked[index] = 1;
        touched[this.size++] = index;
      }
    }
  }

  /** Hands over each touched entry, and leaves the vector zero. */
  drain(take: (index: number, value: number) => void): void {
    const { values, touched, marked } = this;
    for (let k = 0; k < this.size; k++) {
      const index = touched[k];
      take(index, values[index]);
      values[index] = marked[index] = 0;
    }
    this.size = 0;
  }
}

/** The index of the largest of numbers that only ever fall. `bounds` holds an upper bound for each block. */
function largest(values: Float64Array, bounds: Float64Array): number {
  for (;;) {
    let block = 0;
    for (let b = 1; b < bounds.length; b++) if (bounds[b] > bounds[block]) block = b;
    let best = block * BLOCK;
    for (let i = best + 1; i < Math.min(values.length, (block + 1) * BLOCK); i++)
      if (values[i] > values[best]) best = i;
    if (!(values[best] < bounds[block])) return best;
    bounds[block] = values[best];
  }
}

/**
 * Picks the longest row and projects it out of the others, once per column or until no length is left. This is
 * the pivot order of the column-pivoted QR factorisation of the transpose (Liu and Platte 2021, algorithm 1).
 * `onPivot` sees the squared length that each row has left.
 */
export async function greedyPivots(
  matrix: SparseMatrix,
  job: Job,
  onPivot?: (remaining: Float64Array, chosen: number) => void,
): Promise<Int32Array> {
  const { rows, columns, starts, indices, values } = matrix;
  const byColumn = transpose(matrix);
  const remaining = new Float64Array(rows);
  for (let i = 0; i < rows; i++)
    for (let k = starts[i]; k < starts[i + 1]; k++) remaining[i] += values[k] ** 2;
  const bounds = new Float64Array(Math.ceil(rows / BLOCK)).fill(Infinity);
  const floor = DEPENDENT * remaining[largest(remaining, bounds)];

  // The orthonormal vectors so far, each by its entries, and the same entries by column.
  const basis: { indices: Int32Array; values: Float64Array }[] = [];
  const crossing = Array.from({ length: columns }, () => ({
    vectors: [] as number[],
    values: [] as number[],
  }));
  const [overlaps, residual, components] = [columns, columns, rows].map((length) => new Scatter(length));
  const pivots: number[] = [];
  onPivot?.(remaining, 0);
  while (pivots.length < columns) {
    const pivot = largest(remaining, bounds);
    if (!(remaining[pivot] > floor)) break;
    for (let k = starts[pivot]; k < starts[pivot + 1]; k++)
      overlaps.add(values[k], crossing[indices[k]].vectors, crossing[indices[k]].values);
    residual.add(1, indices, values, starts[pivot], starts[pivot + 1]);
    overlaps.drain((vector, overlap) => {
      if (Math.abs(overlap) > NEGLIGIBLE) residual.add(-overlap, basis[vector].indices, basis[vector].values);
    });
    let squared = 0;
    for (let k = 0; k < residual.size; k++) squared += residual.values[residual.touched[k]] ** 2;
    const [kept, entries]: number[][] = [[], []];
    residual.drain((column, value) => {
      const entry = value / Math.sqrt(squared);
      if (!(Math.abs(entry) > NEGLIGIBLE)) return;
      kept.push(column);
      entries.push(entry);
      crossing[column].vectors.push(basis.length);
      crossing[column].values.push(entry);
      components.add(
        entry,
        byColumn.indices,
        byColumn.values,
        byColumn.starts[column],
        byColumn.starts[column + 1],
      );
    });
    basis.push({ indices: Int32Array.from(kept), values: Float64Array.from(entries) });
    components.drain((row, component) => (remaining[row] -= component * component));
    remaining[pivot] = 0;
    pivots.push(pivot);
    onPivot?.(remaining, pivots.length);
    if (pivots.length % 8 === 0) await job.tick(pivots.length / columns);
  }
  return Int32Array.from(pivots);
}
