import { range, withRoom } from '../../arrays';
import type { Job } from '../../job';
import { inChunks } from '../../pipeline/pool';
import { transpose, type SparseMatrix } from '../sparse';
import type { Aggregates } from './aggregates';

// P copies each coarse value to its aggregate. These are the products with it that make the next level.

const CHUNK = 4096;

/** Builds a matrix row after row, adding up the entries that fall in one column. Rows are not sorted. */
class RowAccumulator {
  readonly starts: Int32Array;
  indices: Int32Array;
  values: Float64Array;
  /** Where each column was last stored. It is in the open row if that is not before `first`. */
  readonly slots: Int32Array;
  first = 0;
  size = 0;

  constructor(
    private readonly rows: number,
    columns: number,
    expected: number,
  ) {
    this.starts = new Int32Array(rows + 1);
    this.indices = new Int32Array(Math.ceil(expected));
    this.values = new Float64Array(this.indices.length);
    this.slots = new Int32Array(columns).fill(-1);
  }

  /** Makes room for this many more entries. */
  reserve(count: number): void {
    if (this.size + count <= this.indices.length) return;
    this.indices = withRoom(this.indices, this.size + count);
    this.values = withRoom(this.values, this.size + count);
  }

  add(column: number, value: number): void {
    // No branch: whether the column is new cannot be predicted.
    const old = this.slots[column];
    const fresh = (old - this.first) >> 31;
    const slot = old + ((this.size - old) & fresh);
    this.size -= fresh;
    this.slots[column] = slot;
    this.indices[slot] = column;
    this.values[slot] += value;
  }

  close(row: number): void {
    this.starts[row + 1] = this.first = this.size;
  }

  matrix(): SparseMatrix {
    const { rows, starts, size } = this;
    return {
      rows,
      columns: this.slots.length,
      starts,
      indices: this.indices.subarray(0, size),
      values: this.values.subarray(0, size),
    };
  }
}

/** A P: each row with its columns merged by aggregate. */
async function timesInterpolation(
  matrix: SparseMatrix,
  { centres, aggregateOf }: Aggregates,
  job: Job,
): Promise<SparseMatrix> {
  const { rows, starts, indices, values } = matrix;
  const out = new RowAccumulator(rows, centres.length, 0.6 * starts[rows]);
  await inChunks(rows, CHUNK, job, (from, to) => {
    for (let i = from; i < to; i++) {
      const end = starts[i + 1];
      out.reserve(end - starts[i]);
      for (let k = starts[i]; k < end; k++) out.add(aggregateOf[indices[k]], values[k]);
      out.close(i);
    }
  });
  return out.matrix();
}

/**
 * R = Pᵀ(I − A W), where the diagonal matrix W is a damped inverse of A's diagonal. Without W it is Pᵀ.
 * Given Aᵀ, this is the paper's ((I − W A) P)ᵀ.
 */
export async function restrictionOf(
  { rows, starts, indices, values }: SparseMatrix,
  { centres, aggregateOf }: Aggregates,
  weights: Float64Array | undefined,
  job: Job,
): Promise<SparseMatrix> {
  const members = transpose({
    rows,
    columns: centres.length,
    starts: range(rows + 1),
    indices: aggregateOf,
    values: new Float64Array(rows).fill(1),
  });
  if (!weights) return members;
  const out = new RowAccumulator(centres.length, rows, 0.6 * starts[rows]);
  await inChunks(centres.length, CHUNK, job, (from, to) => {
    for (let coarse = from; coarse < to; coarse++) {
      for (let m = members.starts[coarse]; m < members.starts[coarse + 1]; m++) {
        const i = members.indices[m];
        const end = starts[i + 1];
        out.reserve(1 + end - starts[i]);
        out.add(i, 1);
        for (let k = starts[i]; k < end; k++) out.add(indices[k], -values[k] * weights[indices[k]]);
      }
      out.close(coarse);
    }
  });
  return out.matrix();
}

/**
 * R A P. With lumping (§4.2.3), a row keeps only the columns of the aggregates that its restriction touches. Any
 * other entry goes to the aggregate of the fine row that it came from, which preserves row sums.
 */
export async function coarseMatrix(
  matrix: SparseMatrix,
  restriction: SparseMatrix,
  aggregates: Aggregates,
  lumping: boolean,
  job: Job,
): Promise<SparseMatrix> {
  const { starts, indices, values } = await timesInterpolation(matrix, aggregates, job);
  const { aggregateOf } = aggregates;
  const count = restriction.rows;
  const out = new RowAccumulator(count, count, 0.35 * matrix.values.length);

  const addWhole = (i: number, weight: number): void => {
    out.reserve(starts[i + 1] - starts[i]);
    for (let k = starts[i]; k < starts[i + 1]; k++) out.add(indices[k], weight * values[k]);
  };
  const addLumped = (i: number, weight: number): void => {
    const { slots, first, values: sums } = out;
    const own = slots[aggregateOf[i]];
    for (let k = starts[i], end = starts[i + 1]; k < end; k++) {
      const slot = slots[indices[k]];
      sums[slot + ((own - slot) & ((slot - first) >> 31))] += weight * values[k];
    }
  };
  await inChunks(count, CHUNK / 4, job, (from, to) => {
    for (let row = from; row < to; row++) {
      const [begin, end] = [restriction.starts[row], restriction.starts[row + 1]];
      out.reserve(end - begin);
      for (let k = begin; k < end; k++) out.add(aggregateOf[restriction.indices[k]], 0);
      if (lumping) for (let k = begin; k < end; k++) addLumped(restriction.indices[k], restriction.values[k]);
      else for (let k = begin; k < end; k++) addWhole(restriction.indices[k], restriction.values[k]);
      out.close(row);
    }
  });
  return out.matrix();
}
