import type { Job } from '../../job';
import type { Pattern, SparseMatrix } from '../../linalg/sparse';
import { listOf } from './cover';

type Shape = Pick<SparseMatrix, 'rows' | 'columns'>;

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

/** Takes the weighted blocks of a run of patches at a time, in any order. */
export interface Assembly {
  take(from: number, to: number, blocks: readonly Float64Array[]): void;
  finish(job: Job): Promise<SparseMatrix[]>;
}

/** Where no two patches share a target nothing needs adding up, and the blocks go straight to their rows. */
function directAssembly(targets: Pattern, members: Pattern, shape: Shape, operators: number): Assembly {
  const starts = new Int32Array(shape.rows + 1);
  for (let patch = 0; patch + 1 < targets.starts.length; patch++) {
    for (let k = targets.starts[patch]; k < targets.starts[patch + 1]; k++)
      starts[targets.indices[k] + 1] = members.starts[patch + 1] - members.starts[patch];
  }
  for (let i = 0; i < shape.rows; i++) starts[i + 1] += starts[i];
  const indices = new Int32Array(starts[shape.rows]);
  const matrices = Array.from({ length: operators }, () => ({
    ...shape,
    starts,
    indices,
    values: new Float64Array(indices.length),
  }));
  return {
    take(from, to, blocks) {
      for (let patch = from, at = 0; patch < to; patch++) {
        const own = listOf(members, patch);
        const n = own.length;
        for (let k = targets.starts[patch]; k < targets.starts[patch + 1]; k++, at += n) {
          const first = starts[targets.indices[k]];
          indices.set(own, first);
          for (let op = 0; op < operators; op++) {
            const block = blocks[op];
            const { values } = matrices[op];
            for (let j = 0; j < n; j++) values[first + j] = block[at + j];
          }
        }
      }
    },
    finish: async () => matrices,
  };
}

export function assemblyOf(targets: Pattern, members: Pattern, shape: Shape, operators: number): Assembly {
  const seen = new Uint8Array(shape.rows);
  if (targets.indices.every((i) => seen[i]++ === 0))
    return directAssembly(targets, members, shape, operators);
  // Sums wait until all the blocks are there, so that their order does not depend on the threads.
  const starts = blockStarts(targets, members);
  const values = Array.from({ length: operators }, () => new Float64Array(starts[starts.length - 1]));
  return {
    take: (from, to, blocks) =>
      blocks.forEach((block, k) => values[k].set(block.subarray(0, starts[to] - starts[from]), starts[from])),
    finish: (job) => assemblePatches({ targets, members, values }, shape.rows, shape.columns, job),
  };
}
