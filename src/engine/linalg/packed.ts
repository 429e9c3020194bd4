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

/** Room for a vector that packed matrices read or write. */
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

  constructor(
    private readonly space: PackedSpace,
    matrix: SparseMatrix,
    private readonly x: Address,
    precision: 'single' | 'double',
  ) {
    this.single = precision === 'single';
    this.groups = Math.ceil(matrix.rows / LANES);
    const slotBytes = LANES * (this.single ? 8 : 12);
    const slots = slotStarts(matrix, this.groups);
    const bytes = slotBytes * slots[this.groups];
    const data = space.allocate(bytes);
    this.starts = space.put(slots.map((slot) => data + slotBytes * slot));
    const addresses = space.i32(data, bytes / 4);
    // The padding multiplies an entry past the end of x, which stays 0.
    const padding = x + 8 * (matrix.columns + LANES - 1);
    if (this.single) fillSlots(matrix, slots, x, padding, addresses, space.f32(data, bytes / 4));
    else fillSlots(matrix, slots, x, padding, addresses, space.f64(data, bytes / 8));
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

function slotStarts({ rows, starts }: SparseMatrix, groups: number): Int32Array {
  const slots = new Int32Array(groups + 1);
  for (let group = 0; group < groups; group++) {
    let width = 0;
    for (let i = group; i < rows; i += groups) width = Math.max(width, starts[i + 1] - starts[i]);
    slots[group + 1] = slots[group] + width;
  }
  return slots;
}

function fillSlots(
  { rows, starts, indices, values }: SparseMatrix,
  slots: Int32Array,
  x: Address,
  padding: Address,
  addresses: Int32Array,
  entries: Float32Array | Float64Array,
): void {
  const groups = slots.length - 1;
  const head = (4 * LANES) / entries.BYTES_PER_ELEMENT;
  const [entryStride, addressStride] = [head + LANES, LANES + entries.BYTES_PER_ELEMENT];
  for (let group = 0; group < groups; group++) {
    for (let lane = 0, i = group; lane < LANES; lane++, i += groups) {
      const end = i < rows ? starts[i + 1] : 0;
      for (let slot = slots[group], k = i < rows ? starts[i] : 0; slot < slots[group + 1]; slot++, k++) {
        addresses[slot * addressStride + lane] = k < end ? x + 8 * indices[k] : padding;
        entries[slot * entryStride + head + lane] = k < end ? values[k] : 0;
      }
    }
  }
}
