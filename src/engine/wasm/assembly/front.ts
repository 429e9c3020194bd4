import { int, real, realAt, setInt, setReal } from './memory';

// Finds the directions in which a node of the advancing front has room for a child.
//
// The nodes are kept in a k-d tree that halves a cell when it is full. A cell is 16 bytes: its axis, or −1 − its
// size for a leaf; the address of its two children or of its bucket; and where it is split. A bucket has three runs
// for searching, with the x, y and z of its nodes in single precision, measured from the first of them. Unused places
// lie infinitely far away. The exact x, y, z and spacing of each node follow.

const BUCKET = 32;
const RUN = 4 * BUCKET;
const EXACT = 3 * RUN;
const MOST_DEPTH = 200;
const MOST_DIRECTIONS = 128;
const MOST_WAITING = 128;

let top: usize = 0;
let root: usize = 0;
/** The centre and the size of the root cell, then of the cell in hand. */
let boxes: usize = 0;
let stack: usize = 0;
let room: f64 = 0;
/** Brings lengths into the range of single precision. */
let perLength: f64 = 0;

// The node in hand and its fan.
let originX: f64 = 0;
let originY: f64 = 0;
let originZ: f64 = 0;
let inverse: f64 = 0;
let fan: usize = 0;
/** One byte for every eight directions, with a bit set for each that is still open. */
let open: usize = 0;
let openBytes: i32 = 0;
/** Nodes that have yet to take their room from the fan: the offset and the limit of each. */
let waiting: usize = 0;
let waitingCount: i32 = 0;

function take(bytes: usize): usize {
  const address = top;
  top += bytes;
  const missing = <i32>(top >> 16) + 1 - memory.size();
  if (missing > 0) memory.grow(missing + 16);
  return address;
}

function makeLeaf(cell: usize, bucket: usize): void {
  store<i32>(cell, -1);
  store<u32>(cell, <u32>bucket, 4);
}

function clear(bucket: usize): usize {
  for (let at = bucket; at < bucket + RUN; at += 16) v128.store(at, f32x4.splat(Infinity));
  return bucket;
}

function emptyBucket(): usize {
  return clear(take(EXACT + 32 * BUCKET));
}

/** Takes over the memory from `start` on. `least` is the least distance between nodes, in spacings. */
export function startFront(
  start: usize,
  least: f64,
  x: f64,
  y: f64,
  z: f64,
  dx: f64,
  dy: f64,
  dz: f64,
): void {
  top = start;
  room = least;
  perLength = 1 / max(dx, max(dy, dz));
  openBytes = waitingCount = 0;
  boxes = take(96);
  stack = take(4 * MOST_DEPTH + 16);
  open = take(MOST_DIRECTIONS / 8);
  waiting = take(16 * (MOST_WAITING + BUCKET));
  root = take(16);
  makeLeaf(root, emptyBucket());
  setReal(boxes, 0, x);
  setReal(boxes, 1, y);
  setReal(boxes, 2, z);
  setReal(boxes, 3, dx);
  setReal(boxes, 4, dy);
  setReal(boxes, 5, dz);
}

function append(leaf: usize, x: f64, y: f64, z: f64, spacing: f64): void {
  const bucket = <usize>load<u32>(leaf, 4);
  const size = -1 - load<i32>(leaf);
  store<i32>(leaf, -2 - size);
  const first = bucket + EXACT;
  const node = realAt(first, 4 * size);
  setReal(node, 0, x);
  setReal(node, 1, y);
  setReal(node, 2, z);
  setReal(node, 3, spacing);
  for (let axis = 0; axis < 3; axis++)
    store<f32>(bucket + axis * RUN + 4 * size, <f32>((real(node, axis) - real(first, axis)) * perLength));
}

function childOf(cell: usize, x: f64, y: f64, z: f64): usize {
  const axis = load<i32>(cell);
  const value = axis == 0 ? x : axis == 1 ? y : z;
  return load<u32>(cell, 4) + ((<usize>(value >= load<f64>(cell, 8))) << 4);
}

/** Halves the leaf that holds the point across its longest side. False if it is too deep for that. */
function splitAround(x: f64, y: f64, z: f64): bool {
  const middle = boxes + 48;
  const size = boxes + 72;
  memory.copy(middle, boxes, 48);
  let cell = root;
  for (let depth = 1; load<i32>(cell) >= 0; depth++) {
    if (depth == MOST_DEPTH) return false;
    const axis = load<i32>(cell);
    const child = childOf(cell, x, y, z);
    setReal(size, axis, real(size, axis) / 2);
    setReal(middle, axis, real(middle, axis) + real(size, axis) * (child == load<u32>(cell, 4) ? -0.5 : 0.5));
    cell = child;
  }
  const longest = max(real(size, 0), max(real(size, 1), real(size, 2)));
  const axis = real(size, 0) == longest ? 0 : real(size, 1) == longest ? 1 : 2;
  const bucket = <usize>load<u32>(cell, 4);
  const children = take(32);
  makeLeaf(children, clear(bucket));
  makeLeaf(children + 16, emptyBucket());
  store<i32>(cell, axis);
  store<u32>(cell, <u32>children, 4);
  store<f64>(cell, real(middle, axis), 8);
  for (let k = 0, at = bucket + EXACT; k < BUCKET; k++, at += 32)
    append(
      childOf(cell, real(at, 0), real(at, 1), real(at, 2)),
      real(at, 0),
      real(at, 1),
      real(at, 2),
      real(at, 3),
    );
  return true;
}

/** A node at offset p is within r of the direction u when u·p exceeds the limit (1 + |p|² − r²)/2. */
function wait(x: f64, y: f64, z: f64, spacing: f64): void {
  const dx = (x - originX) * inverse;
  const dy = (y - originY) * inverse;
  const dz = (z - originZ) * inverse;
  const reach = room * min(1, spacing * inverse);
  const at = waiting + ((<usize>waitingCount) << 4);
  waitingCount++;
  store<f32>(at, <f32>dx);
  store<f32>(at, <f32>dy, 4);
  store<f32>(at, <f32>dz, 8);
  store<f32>(at, <f32>((1 + dx * dx + dy * dy + dz * dz - reach * reach) / 2), 12);
}

function along(ux: v128, uy: v128, uz: v128, x: v128, y: v128, z: v128): v128 {
  return f32x4.add(f32x4.add(f32x4.mul(ux, x), f32x4.mul(uy, y)), f32x4.mul(uz, z));
}

/** Closes the directions that lead too near a waiting node. */
function block(): void {
  const first = waiting;
  const end = first + ((<usize>waitingCount) << 4);
  for (let k = 0, u = fan; k < openBytes; k++, u += 96) {
    const left = load<u8>(open + k);
    if (left == 0) continue;
    let low = i32x4.splat(0);
    let high = low;
    for (let at = first; at < end; at += 16) {
      const x = v128.load32_splat(at);
      const y = v128.load32_splat(at, 4);
      const z = v128.load32_splat(at, 8);
      const limit = v128.load32_splat(at, 12);
      low = v128.or(low, f32x4.gt(along(v128.load(u), v128.load(u, 16), v128.load(u, 32), x, y, z), limit));
      high = v128.or(
        high,
        f32x4.gt(along(v128.load(u, 48), v128.load(u, 64), v128.load(u, 80), x, y, z), limit),
      );
    }
    store<u8>(open + k, left & ~(i32x4.bitmask(low) | (i32x4.bitmask(high) << 4)));
  }
  waitingCount = 0;
}

/** Adds a node, which at once takes its room from the open fan. */
export function addFrontNode(x: f64, y: f64, z: f64, spacing: f64): void {
  wait(x, y, z, spacing);
  block();
  let cell = root;
  do {
    while (load<i32>(cell) >= 0) cell = childOf(cell, x, y, z);
    if (-1 - load<i32>(cell) < BUCKET) return append(cell, x, y, z, spacing);
  } while (splitAround(x, y, z));
}

function searchLeaf(leaf: usize, radius: f64): void {
  const bucket = <usize>load<u32>(leaf, 4);
  const first = bucket + EXACT;
  const px = <f32>((originX - real(first, 0)) * perLength);
  const py = <f32>((originY - real(first, 1)) * perLength);
  const pz = <f32>((originZ - real(first, 2)) * perLength);
  // The margin covers the rounding, where the first node is far away.
  const reach = <f32>(radius * perLength) + <f32>1e-6 * (abs(px) + abs(py) + abs(pz));
  const x = f32x4.splat(px);
  const y = f32x4.splat(py);
  const z = f32x4.splat(pz);
  const limit = f32x4.splat(reach * reach);
  let within: u32 = 0;
  for (let k = 0, at = bucket; k < BUCKET; k += 4, at += 16) {
    const dx = f32x4.sub(v128.load(at), x);
    const dy = f32x4.sub(v128.load(at, RUN), y);
    const dz = f32x4.sub(v128.load(at, 2 * RUN), z);
    within |= i32x4.bitmask(f32x4.lt(along(dx, dy, dz, dx, dy, dz), limit)) << k;
  }
  for (; within != 0; within &= within - 1) {
    const node = realAt(first, 4 * ctz(within));
    inline.always(wait(real(node, 0), real(node, 1), real(node, 2), real(node, 3)));
  }
  if (waitingCount >= MOST_WAITING) block();
}

/**
 * Opens a fan of `count` directions around a node. They are stored as four x, four y and four z at a time, with
 * room for a multiple of eight. Returns the first that has room, or −1.
 */
export function openFan(directions: usize, count: i32, x: f64, y: f64, z: f64, spacing: f64): i32 {
  fan = directions;
  originX = x;
  originY = y;
  originZ = z;
  inverse = 1 / spacing;
  openBytes = (count + 7) >> 3;
  store<u64>(open, count < 64 ? ((<u64>1) << count) - 1 : -1);
  store<u64>(open, count > 64 ? (<u64>-1) >> (MOST_DIRECTIONS - count) : 0, 8);
  const radius = (1 + room) * spacing;
  setInt(stack, 0, <i32>root);
  for (let pending = 1; pending > 0;) {
    let cell = <usize>int(stack, --pending);
    for (let axis = load<i32>(cell); axis >= 0; axis = load<i32>(cell)) {
      const gap = (axis == 0 ? x : axis == 1 ? y : z) - load<f64>(cell, 8);
      const side = (<usize>(gap >= 0)) << 4;
      setInt(stack, pending, <i32>(load<u32>(cell, 4) + 16 - side));
      pending += <i32>(abs(gap) < radius);
      cell = load<u32>(cell, 4) + side;
    }
    searchLeaf(cell, radius);
  }
  block();
  return nextDirection();
}

/** The next direction of the fan that has room, or −1. */
export function nextDirection(): i32 {
  for (let half = 0; half < 2; half++) {
    const bits = load<u64>(open + 8 * half);
    if (bits == 0) continue;
    store<u64>(open + 8 * half, bits & (bits - 1));
    return 64 * half + <i32>ctz(bits);
  }
  return -1;
}
