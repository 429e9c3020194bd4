import { int, real, realAt, setInt, setReal } from './memory';

// A k-d tree stored implicitly. Node n covers a range of the reordered points and splits it at the middle
// into nodes 2n and 2n + 1. Splitting at medians keeps the depth logarithmic however graded the points are.

const LEAF = 12;

let points: usize = 0;
let ids: usize = 0;
let splits: usize = 0;
let axes: usize = 0;
let total: i32 = 0;

function swap(i: i32, j: i32): void {
  const a = realAt(points, 3 * i);
  const b = realAt(points, 3 * j);
  const xy = v128.load(a);
  const z = load<f64>(a, 16);
  v128.store(a, v128.load(b));
  store<f64>(a, load<f64>(b, 16), 16);
  v128.store(b, xy);
  store<f64>(b, z, 16);
  const id = int(ids, i);
  setInt(ids, i, int(ids, j));
  setInt(ids, j, id);
}

function widestAxis(from: i32, to: i32): i32 {
  let low = f64x2.splat(Infinity);
  let high = f64x2.splat(-Infinity);
  let lowZ = low;
  let highZ = high;
  const stride = 1 + ((to - from) >> 7);
  for (let i = from; i < to; i += stride) {
    const xy = v128.load(realAt(points, 3 * i));
    const z = f64x2.splat(real(points, 3 * i + 2));
    low = f64x2.pmin(low, xy);
    high = f64x2.pmax(high, xy);
    lowZ = f64x2.pmin(lowZ, z);
    highZ = f64x2.pmax(highZ, z);
  }
  const x = f64x2.extract_lane(f64x2.sub(high, low), 0);
  const y = f64x2.extract_lane(f64x2.sub(high, low), 1);
  const z = f64x2.extract_lane(f64x2.sub(highZ, lowZ), 0);
  return x >= y && x >= z ? 0 : y >= z ? 1 : 2;
}

function split(node: i32, from: i32, to: i32): void {
  if (to - from <= LEAF) return;
  const axis = widestAxis(from, to);
  const keys = realAt(points, axis);
  const middle = (from + to) >> 1;
  let low = from;
  let high = to - 1;
  while (low < high) {
    const pivot = real(keys, 3 * ((low + high) >> 1));
    let i = low;
    let j = high;
    while (i <= j) {
      while (real(keys, 3 * i) < pivot) i++;
      while (real(keys, 3 * j) > pivot) j--;
      if (i <= j) swap(i++, j--);
    }
    if (middle <= j) high = j;
    else if (middle >= i) low = i;
    else break;
  }
  setInt(axes, node, axis);
  setReal(splits, node, real(keys, 3 * middle));
  split(2 * node, from, middle);
  split(2 * node + 1, middle, to);
}

/** Reorders the points in place. `splitValues` and `splitAxes` need count / 3 + 2 entries. */
export function buildTree(xyz: usize, count: i32, order: usize, splitValues: usize, splitAxes: usize): void {
  points = xyz;
  ids = order;
  splits = splitValues;
  axes = splitAxes;
  total = count;
  for (let i = 0; i < count; i++) setInt(ids, i, i);
  split(1, 0, count);
}

// The query in progress: the best points so far, sorted by squared distance and then by index.
let query: usize = 0;
let best: usize = 0;
let bestDistance: usize = 0;
let wanted: i32 = 0;
let found: i32 = 0;
let bound: f64 = 0;

function scan(from: i32, to: i32): void {
  const x = real(query, 0);
  const y = real(query, 1);
  const z = real(query, 2);
  const list = best;
  const distances = bestDistance;
  const last = wanted - 1;
  let size = found;
  let limit = bound;
  for (let i = from; i < to; i++) {
    const p = realAt(points, 3 * i);
    const dx = load<f64>(p) - x;
    const dy = load<f64>(p, 8) - y;
    const dz = load<f64>(p, 16) - z;
    const distance = dx * dx + dy * dy + dz * dz;
    if (distance > limit) continue;
    const id = int(ids, i);
    if (size > last && distance == limit && id > int(list, last)) continue;
    let slot = size > last ? last : size++;
    for (; slot > 0; slot--) {
      const before = real(distances, slot - 1);
      if (before < distance || (before == distance && int(list, slot - 1) < id)) break;
      setReal(distances, slot, before);
      setInt(list, slot, int(list, slot - 1));
    }
    setReal(distances, slot, distance);
    setInt(list, slot, id);
    if (size > last) limit = real(distances, last);
  }
  found = size;
  bound = limit;
}

/** dx, dy, dz: how far the query lies from the node's cell along each axis. */
function search(node: i32, from: i32, to: i32, dx: f64, dy: f64, dz: f64): void {
  if (to - from <= LEAF) {
    scan(from, to);
    return;
  }
  const axis = int(axes, node);
  const gap = real(query, axis) - real(splits, node);
  const middle = (from + to) >> 1;
  if (gap < 0) search(2 * node, from, middle, dx, dy, dz);
  else search(2 * node + 1, middle, to, dx, dy, dz);
  if (axis == 0) dx = gap;
  else if (axis == 1) dy = gap;
  else dz = gap;
  if (dx * dx + dy * dy + dz * dz > bound) return;
  if (gap < 0) search(2 * node + 1, middle, to, dx, dy, dz);
  else search(2 * node, from, middle, dx, dy, dz);
}

/** The k nearest points of each query, nearest first. `scratch` holds k doubles. */
export function findNearest(queries: usize, count: i32, k: i32, out: usize, scratch: usize): void {
  wanted = k;
  bestDistance = scratch;
  let guess: f64 = Infinity;
  for (let q = 0; q < count; q++) {
    query = realAt(queries, 3 * q);
    best = out + ((<usize>(q * k)) << 2);
    // Successive queries lie close together, so the last radius is a good first bound.
    found = 0;
    bound = guess;
    search(1, 0, total, 0, 0, 0);
    if (found < k) {
      found = 0;
      bound = Infinity;
      search(1, 0, total, 0, 0, 0);
    }
    guess = 1.35 * bound;
  }
}
