import { InputError } from '../../errors';
import type { Job } from '../../job';
import type { Pattern, SparseMatrix } from '../../linalg/sparse';
import { inChunks } from '../../pipeline/pool';
import { formatCount } from '../../text';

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

/** Each patch has a block of targets × members. */
export interface BlockLayout {
  targets: Pattern;
  members: Pattern;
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

const LONGEST_ROW = 2 ** 16;

/** The pattern of the sum of the blocks, and for each entry of each block its place in its row. */
async function mergedPattern(
  { targets, members }: BlockLayout,
  { rows, columns }: Shape,
  offsets: Int32Array,
  job: Job,
): Promise<{ pattern: Pattern; places: Uint16Array }> {
  const { entries, patchOf } = byRow(targets, rows);
  const room = offsets[offsets.length - 1];
  const [starts, indices, places] = [new Int32Array(rows + 1), new Int32Array(room), new Uint16Array(room)];
  const slots = new Int32Array(columns).fill(-1);
  await inChunks(rows, 1024, job, (firstRow, endRow) => {
    for (let row = firstRow; row < endRow; row++) {
      const first = starts[row];
      let size = first;
      for (let e = entries.starts[row]; e < entries.starts[row + 1]; e++) {
        const entry = entries.indices[e];
        const patch = patchOf[entry];
        const from = members.starts[patch];
        const to = members.starts[patch + 1];
        const at = offsets[patch] + (entry - targets.starts[patch]) * (to - from);
        size = mergeColumns(members.indices, from, to, slots, indices, first, size, places, at);
      }
      if (size - first > LONGEST_ROW)
        throw new InputError(`The patches of one node hold more than ${formatCount(LONGEST_ROW)} nodes.`, {
          path: 'method.overlap',
        });
      starts[row + 1] = size;
    }
  });
  return { pattern: { starts, indices: indices.subarray(0, starts[rows]) }, places };
}

/** Appends the columns that the row from `first` to `size` lacks, and returns its new end. */
function mergeColumns(
  named: Int32Array,
  from: number,
  to: number,
  slots: Int32Array,
  indices: Int32Array,
  first: number,
  size: number,
  places: Uint16Array,
  at: number,
): number {
  for (let k = from; k < to; k++) {
    const column = named[k];
    const known = slots[column];
    // About half the columns are new, so a branch would be mispredicted. This is −1 for those, and else 0.
    const fresh = (known - first) >> 31;
    const slot = known + ((size - known) & fresh);
    indices[size] = column;
    slots[column] = slot;
    places[at++] = slot - first;
    size -= fresh;
  }
  return size;
}

/** Adds up the patches' blocks, into one matrix per operator. */
export interface Assembly {
  /** They share a pattern, and are complete once every patch has been taken. */
  matrices: SparseMatrix[];
  /** Takes the blocks of a run of patches, one array per operator. `release` is called when they have been added. */
  take(from: number, to: number, blocks: readonly Float64Array[], release?: () => void): void;
}

/** Runs may come in any order. They are added in the order of the patches, so the sums do not depend on the threads. */
export async function assemblyOf(
  layout: BlockLayout,
  shape: Shape,
  operators: number,
  job: Job,
): Promise<Assembly> {
  const offsets = blockStarts(layout.targets, layout.members);
  const { pattern, places } = await mergedPattern(layout, shape, offsets, job);
  const matrices = Array.from({ length: operators }, () => ({
    ...shape,
    ...pattern,
    values: new Float64Array(pattern.indices.length),
  }));
  const waiting = new Map<number, () => void>();
  let next = 0;
  return {
    matrices,
    take(from, to, blocks, release) {
      waiting.set(from, () => {
        const own = places.subarray(offsets[from]);
        matrices.forEach((matrix, k) => addBlocks(layout, from, to, blocks[k], own, matrix));
        waiting.delete(from);
        next = to;
        release?.();
      });
      while (waiting.has(next)) waiting.get(next)?.();
    },
  };
}

function addBlocks(
  { targets, members, weights }: BlockLayout,
  from: number,
  to: number,
  blocks: Float64Array,
  places: Uint16Array,
  { starts, values }: SparseMatrix,
): void {
  for (let patch = from, at = 0; patch < to; patch++) {
    const width = members.starts[patch + 1] - members.starts[patch];
    for (let entry = targets.starts[patch]; entry < targets.starts[patch + 1]; entry++) {
      const first = starts[targets.indices[entry]];
      const weight = weights ? weights[entry] : 1;
      for (const end = at + width; at < end; at++) values[first + places[at]] += weight * blocks[at];
    }
  }
}
