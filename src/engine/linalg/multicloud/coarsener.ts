import type { Job } from '../../job';
import { inChunks } from '../../pipeline/pool';
import type { Address, Workspace } from '../../wasm/workspace';
import type { SparseMatrix } from '../sparse';

type Rows = [from: number, to: number];
type Building = [...Rows, out: Address, marks: Address, sums: Address];

export interface CoarseningKernels {
  markCoarse(
    ...args: [...Rows, matrix: Address, positions: Address, most: number, owners: Address, gaps: Address]
  ): void;
  joinNearest(
    ...args: [...Rows, matrix: Address, positions: Address, numbers: Address, owners: Address, list: Address]
  ): void;
  mergeColumns(...args: [...Building, matrix: Address, aggregates: Address]): void;
  smoothRestriction(...args: [...Building, matrix: Address, members: Address, weights: Address]): void;
  restrictRows(
    ...args: [...Building, merged: Address, restriction: Address, aggregates: Address, lumping: boolean]
  ): void;
}

/** A matrix in the workspace. `record` is what the kernels take. */
export interface Stored {
  rows: number;
  columns: number;
  starts: Address;
  indices: Address;
  values: Address;
  record: Address;
}

/** A division of one level's unknowns among those of the next. */
export interface Aggregates {
  /** The unknown that each coarse one sits on. */
  centres: Int32Array;
  /** The coarse unknown nearest to each unknown. */
  aggregateOf: Int32Array;
}

/** How many neighbours a coarse node makes fine. The count then falls about 2^D-fold. */
const NEIGHBOURS: Readonly<Record<number, number>> = { 1: 2, 2: 6, 3: 13 };
const CHUNK = 2048;

/** Runs the kernels that make a level from the one above. wasm/assembly/coarsening.ts has the mathematics. */
export class Coarsener {
  private readonly marks: Address;
  private readonly sums: Address;
  private readonly bottom: Address;

  /** `most` is the number of unknowns on the finest level. */
  constructor(
    private readonly space: Workspace<CoarseningKernels>,
    most: number,
    private readonly job: Job,
  ) {
    this.marks = space.allocate(4 * (most + 1));
    this.sums = space.allocate(8 * (most + 2));
    this.bottom = space.top;
  }

  private record(rows: number, columns: number, starts: Address, indices: Address, values: Address): Stored {
    return {
      rows,
      columns,
      starts,
      indices,
      values,
      record: this.space.put(Int32Array.of(starts, indices, values)),
    };
  }

  store({ rows, columns, starts, indices, values }: SparseMatrix): Stored {
    const { space } = this;
    return this.record(rows, columns, space.put(starts), space.put(indices), space.put(values));
  }

  /** Moves the newest matrix to the bottom of the workspace and releases all else, so the next level needs no fresh memory. */
  keepOnly(stored: Stored): Stored {
    const { space } = this;
    const { starts, indices, values } = this.view(stored);
    space.top = this.bottom;
    // Each array moves down, and ends below the start of the next.
    return this.store({ ...stored, starts, indices, values });
  }

  private sizeOf({ starts, rows }: Stored): number {
    return this.space.i32(starts, rows + 1)[rows];
  }

  /** Valid until the next step. */
  view(stored: Stored): SparseMatrix {
    const { space } = this;
    const { rows, columns, starts, indices, values } = stored;
    const size = this.sizeOf(stored);
    return {
      rows,
      columns,
      starts: space.i32(starts, rows + 1),
      indices: space.i32(indices, size),
      values: space.f64(values, size),
    };
  }

  private async fillRows(out: Stored, fill: (...building: Building) => void): Promise<void> {
    const { space, marks, sums } = this;
    space.i32(out.starts, 1)[0] = 0;
    space.i32(marks, out.columns).fill(-1);
    space.f64(sums, out.columns).fill(0);
    await inChunks(out.rows, CHUNK, this.job, (from, to) => fill(from, to, out.record, marks, sums));
  }

  /** `room` need only be a bound on the entries, since memory that is never touched costs nothing. */
  private async build(
    rows: number,
    columns: number,
    room: number,
    fill: (...building: Building) => void,
  ): Promise<Stored> {
    const { space } = this;
    const out = this.record(
      rows,
      columns,
      space.allocate(4 * (rows + 1)),
      space.allocate(4 * (room + 1)),
      space.allocate(8 * room),
    );
    await this.fillRows(out, fill);
    space.top = out.values + 8 * this.sizeOf(out);
    return this.record(rows, columns, out.starts, out.indices, out.values);
  }

  /** Neighbours are taken from each node's row, so no aggregate spans a gap that no stencil spans. */
  async aggregate({ rows, record }: Stored, positions: Float64Array, dimension: number): Promise<Aggregates> {
    const { space, job, sums: work } = this;
    const mark = space.top;
    const [places, owners, numbers] = [
      space.put(positions),
      space.allocate(4 * rows),
      space.allocate(4 * rows),
    ];
    const [owner, number] = [space.i32(owners, rows).fill(-1), space.i32(numbers, rows)];
    await inChunks(rows, 4 * CHUNK, job, (from, to) =>
      space.kernels.markCoarse(from, to, record, places, NEIGHBOURS[dimension], owners, work),
    );
    const centres = space.i32(this.marks, rows);
    let count = 0;
    for (let i = 0; i < rows; i++) {
      centres[count] = i;
      number[i] = owner[i] === i ? count++ : -1;
    }
    await inChunks(rows, 4 * CHUNK, job, (from, to) =>
      space.kernels.joinNearest(from, to, record, places, numbers, owners, work),
    );
    space.top = mark;
    return { centres: centres.slice(0, count), aggregateOf: owner.slice() };
  }

  /** R = Pᵀ(I − A W), or Pᵀ without the diagonal of W. Given Aᵀ, this is the published ((I − W A) P)ᵀ. */
  restriction(matrix: Stored, aggregates: Aggregates, weights: Float64Array | undefined): Promise<Stored> {
    const { space } = this;
    const count = aggregates.centres.length;
    const { starts, members } = membersOf(aggregates);
    const pattern = this.record(count, matrix.rows, space.put(starts), space.put(members), 0);
    const diagonal = weights ? space.put(weights) : 0;
    return this.build(count, matrix.rows, matrix.rows + (weights ? this.sizeOf(matrix) : 0), (...building) =>
      space.kernels.smoothRestriction(...building, matrix.record, pattern.record, diagonal),
    );
  }

  /** R A P, with or without lumping. A P is written over A, whose rows can only get shorter. */
  async product(
    matrix: Stored,
    restriction: Stored,
    { aggregateOf }: Aggregates,
    lumping: boolean,
  ): Promise<Stored> {
    const { space } = this;
    const count = restriction.rows;
    const aggregates = space.put(aggregateOf);
    const { rows, indices, values } = matrix;
    const merged = this.record(rows, count, space.allocate(4 * (rows + 1)), indices, values);
    await this.fillRows(merged, (...building) =>
      space.kernels.mergeColumns(...building, matrix.record, aggregates),
    );
    let room = this.sizeOf(restriction);
    if (!lumping) {
      const { starts } = this.view(merged);
      for (const i of this.view(restriction).indices) room += starts[i + 1] - starts[i];
    }
    return this.build(count, count, Math.min(room, count * count), (...building) =>
      space.kernels.restrictRows(...building, merged.record, restriction.record, aggregates, lumping),
    );
  }
}

function membersOf({ centres, aggregateOf }: Aggregates): { starts: Int32Array; members: Int32Array } {
  const starts = new Int32Array(centres.length + 1);
  const members = new Int32Array(aggregateOf.length);
  for (let i = 0; i < members.length; i++) starts[aggregateOf[i]]++;
  for (let k = 0; k < centres.length; k++) starts[k + 1] += starts[k];
  for (let i = members.length - 1; i >= 0; i--) members[--starts[aggregateOf[i]]] = i;
  return { starts, members };
}
