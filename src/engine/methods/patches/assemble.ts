import type { Job } from '../../job';
import type { Pattern, SparseMatrix } from '../../linalg/sparse';

/** Where each patch's block starts, when blocks of targets × members lie one after another, row by row. */
export function blockStarts(targets: Pattern, members: Pattern): Int32Array {
  const starts = new Int32Array(targets.starts.length);
  for (let patch = 0; patch + 1 < starts.length; patch++) {
    const rows = targets.starts[patch + 1] - targets.starts[patch];
    starts[patch + 1] = starts[patch] + rows * (members.starts[patch + 1] - members.starts[patch]);
  }
  return starts;
}

/** The patches' local matrices, laid out by `blockStarts`. */
export interface Blocks {
  targets: Pattern;
  members: Pattern;
  /** One array per operator. */
  values: readonly Float64Array[];
  /** A factor for each entry of `targets`, unless the blocks are weighted already. */
  weights?: Float64Array;
}

/** For each row, the entries of `targets` that name it, and the patch of each entry. */
function byRow({ starts, indices }: Pattern, rows: number): { entries: Pattern; patchOf: Int32Array } {
  const entries = { starts: new Int32Array(rows + 1), indices: new Int32Array(indices.length) };
  const patchOf = new Int32Array(indices.length);
  for (let k = 0; k < indices.length; k++) entries.starts[indices[k] + 1]++;
  for (let i = 0; i < rows; i++) entries.starts[i + 1] += entries.starts[i];
  const next = entries.starts.slice();
  for (let patch = 0; patch + 1 < starts.length; patch++) {
    for (let k = starts[patch]; k < starts[patch + 1]; k++) {
      entries.indices[next[indices[k]]++] = k;
      patchOf[k] = patch;
    }
  }
  return { entries, patchOf };
}

/** Adds up the patches' blocks, into one matrix per operator. The matrices share a pattern. */
export async function assemblePatches(
  { targets, members, values: blocks, weights }: Blocks,
  rows: number,
  columns: number,
  job: Job,
): Promise<SparseMatrix[]> {
  const offsets = blockStarts(targets, members);
  const { entries, patchOf } = byRow(targets, rows);
  const room = offsets[offsets.length - 1];
  const [starts, indices] = [new Int32Array(rows + 1), new Int32Array(room)];
  const values = blocks.map(() => new Float64Array(room));
  const slots = new Int32Array(columns).fill(-1);
  const named = members.indices;

  const addRow = (row: number): void => {
    const first = starts[row];
    let size = first;
    for (let e = entries.starts[row]; e < entries.starts[row + 1]; e++) {
      const entry = entries.indices[e];
      const patch = patchOf[entry];
      const from = members.starts[patch];
      const to = members.starts[patch + 1];
      for (let k = from; k < to; k++) {
        if (slots[named[k]] < first) indices[(slots[named[k]] = size++)] = named[k];
      }
      const weight = weights ? weights[entry] : 1;
      const shift = offsets[patch] + (entry - targets.starts[patch]) * (to - from) - from;
      for (let op = 0; op < blocks.length; op++) {
        const block = blocks[op];
        const sums = values[op];
        for (let k = from; k < to; k++) sums[slots[named[k]]] += weight * block[shift + k];
      }
    }
    starts[row + 1] = size;
  };
  for (let row = 0; row < rows; row++) {
    addRow(row);
    if (row % 2048 === 0) await job.tick();
  }
  const pattern = { rows, columns, starts, indices: indices.subarray(0, starts[rows]) };
  return values.map((sums) => ({ ...pattern, values: sums.subarray(0, starts[rows]) }));
}
