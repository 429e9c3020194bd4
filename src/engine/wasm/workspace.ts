import { fromBase64 } from '../base64';
import type { Job } from '../job';
import binary from './binary.js';

/** A byte offset in a workspace's memory. */
export type Address = number;

interface Exports {
  memory: WebAssembly.Memory;
  start: () => void;
  heapBase: () => Address;
}

const PAGE = 65536;
const MAX_BYTES = 2 ** 32 - PAGE;

let compiled: WebAssembly.Module | undefined;

/**
 * An instance of the kernels with a memory of its own. Nothing is freed by hand: the memory goes when its
 * owner (a search tree, a factorisation) is collected. `Kernels` lists the exports that the owner calls.
 * Allocation may detach earlier views, so keep addresses and ask for views when they are needed.
 */
export class Workspace<Kernels> {
  readonly kernels: Kernels;
  private readonly memory: WebAssembly.Memory;
  /** The end of what is allocated. Setting it back to an earlier value releases what came after. */
  top: Address;
  private readonly bottom: Address;

  constructor() {
    compiled ??= new WebAssembly.Module(fromBase64(binary) ?? new Uint8Array());
    const exports = new WebAssembly.Instance(compiled).exports as unknown as Exports & Kernels;
    exports.start();
    this.kernels = exports;
    this.memory = exports.memory;
    this.top = this.bottom = exports.heapBase();
  }

  get bytes(): number {
    return this.memory.buffer.byteLength;
  }

  /** Releases everything. */
  reset(): void {
    this.top = this.bottom;
  }

  /** Releases everything, and restores the zeros of a new workspace. */
  clear(): void {
    new Uint8Array(this.memory.buffer).fill(0, this.bottom, this.top);
    this.reset();
  }

  allocate(bytes: number): Address {
    const address = Math.ceil(this.top / 16) * 16;
    const missing = address + bytes - this.memory.buffer.byteLength;
    if (address + bytes > MAX_BYTES) throw new RangeError('Out of memory');
    if (missing > 0) this.memory.grow(Math.ceil(missing / PAGE));
    this.top = address + bytes;
    return address;
  }

  /** Copies an array in. */
  put(array: Float64Array | Float32Array | Int32Array): Address {
    const address = this.allocate(array.byteLength);
    new Uint8Array(this.memory.buffer, address).set(
      new Uint8Array(array.buffer, array.byteOffset, array.byteLength),
    );
    return address;
  }

  f64(address: Address, length: number): Float64Array {
    return new Float64Array(this.memory.buffer, address, length);
  }

  f32(address: Address, length: number): Float32Array {
    return new Float32Array(this.memory.buffer, address, length);
  }

  u32(address: Address, length: number): Uint32Array {
    return new Uint32Array(this.memory.buffer, address, length);
  }

  i32(address: Address, length: number): Int32Array {
    return new Int32Array(this.memory.buffer, address, length);
  }
}

/** A spare workspace larger than this is left to the garbage collector. */
const MOST_SPARE_BYTES = 2 ** 28;

let spare: Workspace<unknown> | undefined;

/**
 * Lends a workspace for passing work. The first touch of a page of memory can cost more than the arithmetic done
 * on it, so the same one serves again and again. Its contents are left over from the last use.
 */
export async function withScratch<Kernels, T>(work: (space: Workspace<Kernels>) => Promise<T>): Promise<T> {
  const space = spare ?? new Workspace();
  spare = undefined;
  try {
    return await work(space as Workspace<Kernels>);
  } finally {
    space.reset();
    if (space.bytes <= MOST_SPARE_BYTES) spare = space;
  }
}

/** By the kind of result that they held. */
const discarded = new Map<string, Workspace<unknown>>();

/**
 * A workspace of zeros for the result of a job, which must only ever allocate in it. Where the job knows when its
 * result is discarded, the next of its kind takes over the memory.
 */
export function workspaceFor<Kernels>(job: Job, kind: string): Workspace<Kernels> {
  if (!job.onDiscard) return new Workspace();
  const space = discarded.get(kind) ?? new Workspace();
  discarded.delete(kind);
  space.clear();
  job.onDiscard(() => {
    if (space.bytes <= MOST_SPARE_BYTES) discarded.set(kind, space);
  });
  return space as Workspace<Kernels>;
}
