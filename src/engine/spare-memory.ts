import type { Job } from './job';

/** More spare memory than this is left to the garbage collector. */
const MOST_SPARE_BYTES = 2 ** 26;
const MOST_SPARE_BUFFERS = 64;
/** A smaller buffer is cheap to make. */
const LEAST_SPARE_BYTES = 2 ** 12;
/** A new buffer has this much room to grow, since the next edit changes sizes a little. */
const SLACK = 1.1;

/** The first touch of a page of memory can cost more than the arithmetic done on it, so buffers are used again. */
const spare: ArrayBuffer[] = [];

/** A buffer of at least this size. Its contents are left over from the last use. */
export function takeBuffer(bytes: number): ArrayBuffer {
  if (bytes < LEAST_SPARE_BYTES) return new ArrayBuffer(bytes);
  const at = spare.findLastIndex(({ byteLength }) => byteLength >= bytes && byteLength <= 2 * bytes);
  if (at >= 0) return spare.splice(at, 1)[0];
  return new ArrayBuffer(bytes > MOST_SPARE_BYTES ? bytes : Math.ceil(SLACK * bytes));
}

/** Nothing may use the buffer afterwards. */
export function giveBuffer(buffer: ArrayBufferLike): void {
  const size = buffer.byteLength;
  if (!(buffer instanceof ArrayBuffer) || size < LEAST_SPARE_BYTES || size > MOST_SPARE_BYTES) return;
  spare.push(buffer);
  let total = spare.reduce((sum, { byteLength }) => sum + byteLength, 0);
  while (total > MOST_SPARE_BYTES || spare.length > MOST_SPARE_BUFFERS)
    total -= spare.shift()?.byteLength ?? 0;
}

/** Frees arrays that together are too large to be kept as spares, without waiting for a collection. They are then empty. */
export function freeLarge(...arrays: ArrayBufferView[]): void {
  if (arrays.reduce((sum, { buffer }) => sum + buffer.byteLength, 0) <= MOST_SPARE_BYTES * SLACK) return;
  for (const { buffer } of arrays) (buffer as { transfer?(length: number): unknown }).transfer?.(0);
}

/** Zeros for the result of a job. Where the job knows when its result is discarded, they serve a later one. */
export function bufferFor(job: Job | undefined, bytes: number): ArrayBuffer {
  if (!job?.onDiscard || bytes > MOST_SPARE_BYTES) return new ArrayBuffer(bytes);
  const buffer = takeBuffer(bytes);
  new Uint8Array(buffer, 0, bytes).fill(0);
  job.onDiscard(() => giveBuffer(buffer));
  return buffer;
}

/** The sizes of lasting results that are worth preparing for, and how many of them. */
const STOCKED = { least: 2 ** 17, most: 2 ** 22, count: 6 };
let stock: ArrayBuffer[] = [];
const demand: number[] = [];

/** Zeros that are never given back. They come from the stock if it has the size. */
export function lastingBuffer(bytes: number): ArrayBuffer {
  if (bytes >= STOCKED.least && bytes <= STOCKED.most && demand.length < STOCKED.count) demand.push(bytes);
  const at = stock.findIndex(({ byteLength }) => byteLength >= bytes && byteLength <= SLACK ** 2 * bytes);
  return at < 0 ? new ArrayBuffer(bytes) : stock.splice(at, 1)[0];
}

/** For an idle moment: touches as much new memory as the last run kept, since the next edit will need the same. */
export function restock(): void {
  stock = demand.splice(0).map((bytes) => new Uint8Array(Math.ceil(SLACK * bytes)).fill(0).buffer);
}
