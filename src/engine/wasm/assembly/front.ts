import { int, real, realAt, setInt, setReal } from './memory';

// Finds the directions in which a node of the advancing front has room for a child.
//
// The nodes are kept in a k-d tree that halves a cell when it is full. A cell is 16 bytes: its axis, or −1 − its
// size for a leaf; the address of its two children or of its bucket; and where it is split. A bucket holds the x, y,
// z and spacing of its nodes in four runs. Unused places lie infinitely far away.

const BUCKET = 32;
const RUN = 8 * BUCKET;
const MOST_DEPTH = 200;
const MOST_DIRECTIONS = 128;

let top: usize = 0;
let root: usize = 0;
/** The centre and the size of the root cell, then of the cell in hand. */
let boxes: usize = 0;
let stack: usize = 0;
let room: f64 = 0;

// The node in hand, its fan, and the pairs of directions of which one or both are still open.
let originX: f64 = 0;
let originY: f64 = 0;
let originZ: f64 = 0;
let inverse: f64 = 0;
let fan: usize = 0;
/** Each is four times the pair's number plus a bit for either direction. */
let open: usize = 0;
let openCount: i32 = 0;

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

function emptyBucket(): usize {
  const bucket = take(4 * RUN);
  for (let k = 0; k < BUCKET; k++) setReal(bucket, k, Infinity);
  return bucket;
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
  openCount = 0;
  boxes = take(96);
  stack = take(4 * MOST_DEPTH + 16);
  open = take(2 * MOST_DIRECTIONS);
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
  const at = realAt(load<u32>(leaf, 4), -1 - load<i32>(leaf));
  store<i32>(leaf, load<i32>(leaf) - 1);
  store<f64>(at, x);
  store<f64>(at, y, RUN);
  store<f64>(at, z, 2 * RUN);
  store<f64>(at, spacing, 3 * RUN);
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
  makeLeaf(children, bucket);
  makeLeaf(children + 16, emptyBucket());
  store<i32>(cell, axis);
  store<u32>(cell, <u32>children, 4);
  store<f64>(cell, real(middle, axis), 8);
  for (let at = bucket; at < bucket + RUN; at += 8) {
    const px = load<f64>(at);
    const py = load<f64>(at, RUN);
    const pz = load<f64>(at, 2 * RUN);
    store<f64>(at, Infinity);
    append(childOf(cell, px, py, pz), px, py, pz, load<f64>(at, 3 * RUN));
  }
  return true;
}

/** Closes the directions that lead too near a node. At offset p, it is within r of u when u·p > (1 + |p|² − r²)/2. */
function block(x: f64, y: f64, z: f64, spacing: f64): void {
  const dx = (x - originX) * inverse;
  const dy = (y - originY) * inverse;
  const dz = (z - originZ) * inverse;
  const ratio = spacing * inverse;
  const reach = ratio < 1 ? room * ratio : room;
  const limit = f64x2.splat((1 + dx * dx + dy * dy + dz * dz - reach * reach) / 2);
  const px = f64x2.splat(dx);
  const py = f64x2.splat(dy);
  const pz = f64x2.splat(dz);
  const list = open;
  const directions = fan;
  let kept = 0;
  for (let k = 0, count = openCount; k < count; k++) {
    const entry = int(list, k);
    const u = directions + 48 * <usize>(entry >> 2);
    const planar = f64x2.add(f64x2.mul(v128.load(u), px), f64x2.mul(v128.load(u, 16), py));
    const left = entry & ~i64x2.bitmask(f64x2.gt(f64x2.add(planar, f64x2.mul(v128.load(u, 32), pz)), limit));
    setInt(list, kept, left);
    kept += <i32>((left & 3) != 0);
  }
  openCount = kept;
}

/** Adds a node, which at once takes its room from the open fan. */
export function addFrontNode(x: f64, y: f64, z: f64, spacing: f64): void {
  block(x, y, z, spacing);
  let cell = root;
  do {
    while (load<i32>(cell) >= 0) cell = childOf(cell, x, y, z);
    if (-1 - load<i32>(cell) < BUCKET) return append(cell, x, y, z, spacing);
  } while (splitAround(x, y, z));
}

function blockByLeaf(leaf: usize, radius: f64): void {
  const bucket = <usize>load<u32>(leaf, 4);
  const x = f64x2.splat(originX);
  const y = f64x2.splat(originY);
  const z = f64x2.splat(originZ);
  const limit = f64x2.splat(radius * radius);
  let within: u32 = 0;
  for (let k = 0, size = -1 - load<i32>(leaf); k < size; k += 2) {
    const at = realAt(bucket, k);
    const dx = f64x2.sub(v128.load(at), x);
    const dy = f64x2.sub(v128.load(at, RUN), y);
    const dz = f64x2.sub(v128.load(at, 2 * RUN), z);
    const squares = f64x2.add(f64x2.add(f64x2.mul(dx, dx), f64x2.mul(dy, dy)), f64x2.mul(dz, dz));
    within |= i64x2.bitmask(f64x2.lt(squares, limit)) << k;
  }
  for (; within != 0; within &= within - 1) {
    const at = realAt(bucket, ctz(within));
    inline.always(block(load<f64>(at), load<f64>(at, RUN), load<f64>(at, 2 * RUN), load<f64>(at, 3 * RUN)));
  }
}

/** Opens a fan of `count` directions, an even number, around a node. Returns the first that has room, or −1. */
export function openFan(directions: usize, count: i32, x: f64, y: f64, z: f64, spacing: f64): i32 {
  fan = directions;
  originX = x;
  originY = y;
  originZ = z;
  inverse = 1 / spacing;
  openCount = count >> 1;
  for (let k = 0; k < openCount; k++) setInt(open, k, 4 * k + 3);
  const radius = (1 + room) * spacing;
  setInt(stack, 0, <i32>root);
  for (let pending = 1; pending > 0 && openCount > 0;) {
    let cell = <usize>int(stack, --pending);
    for (let axis = load<i32>(cell); axis >= 0; axis = load<i32>(cell)) {
      const gap = (axis == 0 ? x : axis == 1 ? y : z) - load<f64>(cell, 8);
      const side = (<usize>(gap >= 0)) << 4;
      setInt(stack, pending, <i32>(load<u32>(cell, 4) + 16 - side));
      pending += <i32>(abs(gap) < radius);
      cell = load<u32>(cell, 4) + side;
    }
    blockByLeaf(cell, radius);
  }
  return nextDirection();
}

/** The next direction of the fan that has room, or −1. */
export function nextDirection(): i32 {
  for (let k = 0; k < openCount; k++) {
    const entry = int(open, k);
    if ((entry & 3) == 0) continue;
    setInt(open, k, entry & (entry - 1));
    return 2 * (entry >> 2) + ctz(entry);
  }
  return -1;
}
