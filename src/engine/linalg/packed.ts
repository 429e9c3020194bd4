import type { Job } from '../job';
import { inChunks } from '../pipeline/pool';
import type { Address, Workspace } from '../wasm/workspace';
import type { SparseMatrix } from './sparse';

interface Kernels {
  passPacked(
    single: boolean,
    mode: number,
    groups: number,
    starts: Address,
    y: Address,
    b: Address,
    scales: Address,
  ): void;
  addInterpolated(count: number, x: Address, factor: number, coarse: Address, aggregates: Address): void;
}

export type PackedSpace = Workspace<Kernels>;

const [PRODUCT, RESIDUAL, SWEEP] = [0, 1, 2];
const LANES = 4;

/** Room for a vector that packed matrices read or write. The workspace must be new, so that it holds zeros. */
export function packedVector(space: PackedSpace, length: number): Address {
  return space.allocate(8 * (length + LANES));
}

/**
 * A matrix laid out for SIMD, and tied to the vector x that it multiplies. Four rows, one from each quarter of
 * the matrix, advance together: a slot holds the addresses of four entries of x, then four values, and short rows
 * are filled with zeros. Rows so far apart seldom share unknowns, so a Gauss-Seidel sweep need not wait for the
 * row before. Sums are in double precision whatever the precision of the values.
 */
export class PackedMatrix {
  private readonly groups: number;
  /** The address of each group's first slot. */
  private readonly starts: Address;
  private readonly single: boolean;

  /** Makes room. `fill` or `filled` then copies the entries. */
  constructor(
    private readonly space: PackedSpace,
    { rows, starts }: SparseMatrix,
    private readonly x: Address,
    precision: 'single' | 'double',
  ) {
    this.single = precision === 'single';
    const groups = (this.groups = Math.ceil(rows / LANES));
    this.starts = space.allocate(4 * (groups + 1));
    const addresses = space.u32(this.starts, groups + 1);
    const first = Math.ceil(space.top / 16) * 16;
    let end = (addresses[0] = first);
    for (let group = 0; group < groups; group++) {
      let width = 0;
      for (let i = group; i < rows; i += groups) width = Math.max(width, starts[i + 1] - starts[i]);
      addresses[group + 1] = end += width * LANES * (this.single ? 8 : 12);
    }
    space.allocate(end - first);
  }

  fill({ rows, columns, starts, indices, values }: SparseMatrix, from = 0, to = this.groups): void {
    const { space, groups, x, single } = this;
    const [words, singles, doubles] = [
      space.u32(0, space.top >>> 2),
      space.f32(0, space.top >>> 2),
      space.f64(0, space.top >>> 3),
    ];
    const stride = single ? 8 : 12;
    // The padding multiplies an entry past the end of x, which stays 0.
    const padding = x + 8 * (columns + LANES - 1);
    for (let group = from; group < to; group++) {
      const first = words[(this.starts >>> 2) + group] >>> 2;
      const last = words[(this.starts >>> 2) + group + 1] >>> 2;
      for (let lane = 0, i = group; lane < LANES; lane++, i += groups) {
        let slot = first;
        for (
          let k = i < rows ? starts[i] : 0, end = i < rows ? starts[i + 1] : 0;
          k < end;
          k++, slot += stride
        ) {
          words[slot + lane] = x + 8 * indices[k];
          if (single) singles[slot + LANES + lane] = values[k];
          else doubles[((slot + LANES) >> 1) + lane] = values[k];
        }
        for (; slot < last; slot += stride) words[slot + lane] = padding;
      }
    }
  }

  /** The same, in interruptible pieces. */
  async filled(matrix: SparseMatrix, job: Job): Promise<this> {
    await inChunks(this.groups, 1024, job, (from, to) => this.fill(matrix, from, to));
    return this;
  }

  /** y = A x */
  multiply(y: Address): void {
    this.space.kernels.passPacked(this.single, PRODUCT, this.groups, this.starts, y, 0, 0);
  }

  /** r = b − A x */
  residual(b: Address, r: Address): void {
    this.space.kernels.passPacked(this.single, RESIDUAL, this.groups, this.starts, r, b, 0);
  }

  /** One Gauss-Seidel sweep on x. `scales` holds the relaxation factor over each diagonal entry. */
  sweep(b: Address, scales: Address): void {
    this.space.kernels.passPacked(this.single, SWEEP, this.groups, this.starts, this.x, b, scales);
  }
}
