/** Helpers for flat typed arrays. Points are stored as x, y, z triples in every dimension. */

import { giveBuffer, takeBuffer } from './spare-memory';

/** The indices below `count` that pass the test, in order. */
export function indicesWhere(count: number, test: (index: number) => boolean): Int32Array {
  const found = new Int32Array(takeBuffer(4 * count), 0, count);
  let size = 0;
  for (let i = 0; i < count; i++) if (test(i)) found[size++] = i;
  const indices = found.slice(0, size);
  giveBuffer(found.buffer);
  return indices;
}

/** The indices whose entry lies between two bounds, inclusive. On a hot path it is quicker than a test for each. */
export function indicesWithin(values: ArrayLike<number>, least: number, most = least): Int32Array {
  let size = 0;
  for (let i = 0; i < values.length; i++) if (values[i] >= least && values[i] <= most) size++;
  const found = new Int32Array(size);
  for (let i = 0, k = 0; k < size; i++) if (values[i] >= least && values[i] <= most) found[k++] = i;
  return found;
}

export function range(count: number): Int32Array {
  const indices = new Int32Array(count);
  for (let i = 0; i < count; i++) indices[i] = i;
  return indices;
}

/** The chosen entries of an array that holds `stride` numbers per entry. */
export function gather(
  values: ArrayLike<number>,
  indices: ArrayLike<number>,
  stride = 1,
  out = new Float64Array(indices.length * stride),
): Float64Array {
  for (let i = 0, at = 0; i < indices.length; i++) {
    const first = indices[i] * stride;
    for (let k = 0; k < stride; k++) out[at++] = values[first + k];
  }
  return out;
}

export function concat(a: ArrayLike<number>, b: ArrayLike<number>): Float64Array {
  const out = new Float64Array(a.length + b.length);
  out.set(a);
  out.set(b, a.length);
  return out;
}

/** A copy with room for at least `length` entries, or the array itself when it has the room. */
export function withRoom<T extends Float64Array | Int32Array>(array: T, length: number): T {
  if (length <= array.length) return array;
  const larger = new (array.constructor as new (length: number) => T)(Math.max(length, 2 * array.length));
  larger.set(array);
  return larger;
}

/** The least and greatest entry, ignoring NaN. */
export function extent(values: ArrayLike<number>): [number, number] {
  let low = Infinity;
  let high = -Infinity;
  for (let i = 0; i < values.length; i++) {
    if (values[i] < low) low = values[i];
    if (values[i] > high) high = values[i];
  }
  return [low, high];
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** The order that sorts the keys, by a stable radix sort. */
export function sortedOrder(keys: Uint32Array): Int32Array {
  const BITS = 11;
  const MASK = (1 << BITS) - 1;
  const count = keys.length;
  const starts = new Int32Array(MASK + 2);
  const sorted = new Int32Array(count);
  // The second of the three passes writes to spare memory.
  let [order, next] = [new Int32Array(takeBuffer(4 * count), 0, count), sorted];
  for (let i = 0; i < count; i++) order[i] = i;
  for (let shift = 0; shift < 32; shift += BITS) {
    starts.fill(0);
    for (let i = 0; i < count; i++) starts[((keys[i] >>> shift) & MASK) + 1]++;
    for (let digit = 0; digit <= MASK; digit++) starts[digit + 1] += starts[digit];
    for (let i = 0; i < count; i++) next[starts[(keys[order[i]] >>> shift) & MASK]++] = order[i];
    [order, next] = [next, order];
  }
  giveBuffer(next.buffer);
  return sorted;
}

/** Reorders `order[from..to)` so that the entry at `rank` is where a sort by `key` would put it. */
export function partitionAt(
  order: Int32Array,
  from: number,
  to: number,
  rank: number,
  key: Float64Array,
): void {
  let low = from;
  let high = to - 1;
  while (low < high) {
    const pivot = key[order[(low + high) >> 1]];
    let i = low;
    let j = high;
    while (i <= j) {
      while (key[order[i]] < pivot) i++;
      while (key[order[j]] > pivot) j--;
      if (i <= j) {
        const held = order[i];
        order[i++] = order[j];
        order[j--] = held;
      }
    }
    if (rank <= j) high = j;
    else if (rank >= i) low = i;
    else return;
  }
}

/** Groups of indices that have been joined (union-find). */
export class Groups {
  private readonly parent: Int32Array;

  constructor(count: number) {
    this.parent = range(count);
  }

  /** The least index of the group. */
  find(index: number): number {
    const { parent } = this;
    let at = index;
    while (parent[at] !== at) {
      parent[at] = parent[parent[at]];
      at = parent[at];
    }
    return at;
  }

  join(a: number, b: number): void {
    const first = this.find(a);
    const second = this.find(b);
    if (first < second) this.parent[second] = first;
    else this.parent[first] = second;
  }

  /** Numbers the groups from 0, in order of their least index. */
  labels(): { label: Int32Array; count: number } {
    const label = new Int32Array(this.parent.length);
    let count = 0;
    for (let i = 0; i < label.length; i++) {
      const root = this.find(i);
      label[i] = root === i ? count++ : label[root];
    }
    return { label, count };
  }
}
