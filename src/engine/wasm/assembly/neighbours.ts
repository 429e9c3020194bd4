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

/** Splits a node that covers the points `from` to `to`, and with `deep` all nodes below it. */
export function splitNode(node: i32, from: i32, to: i32, deep: bool): void {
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
  if (!deep) return;
  splitNode(2 * node, from, middle, true);
  splitNode(2 * node + 1, middle, to, true);
}

/** Splitting reorders the points in place. `splitValues` and `splitAxes` need count / 3 + 2 entries. */
export function startTree(xyz: usize, count: i32, order: usize, splitValues: usize, splitAxes: usize): void {
  points = xyz;
  ids = order;
  splits = splitValues;
  axes = splitAxes;
  total = count;
  for (let i = 0; i < count; i++) setInt(ids, i, i);
}

// The query in progress. Points within the bound are collected in any order, and sorted when there are enough.
let query: usize = 0;
let candidates: usize = 0;
let distances: usize = 0;
let ranked: usize = 0;
let rankedDistances: usize = 0;
let wanted: i32 = 0;
let found: i32 = 0;
let bound: f64 = 0;

/** Equally distant points get the same slot, and then line up behind it by index. */
function place(list: usize, gaps: usize, slot: i32, id: i32, distance: f64): void {
  for (; int(list, slot) >= 0; slot++) {
    const other = int(list, slot);
    setInt(list, slot, min(id, other));
    id = max(id, other);
  }
  setInt(list, slot, id);
  setReal(gaps, slot, distance);
}

/** Sorts the candidates by counting the nearer ones, which takes no branch, and keeps those that are wanted. */
function rank(): void {
  const count = found;
  const gaps = distances;
  const list = ranked;
  const listGaps = rankedDistances;
  const end = realAt(gaps, count);
  v128.store(end, f64x2.splat(Infinity));
  for (let i = 0; i < count; i += 4) v128.store(list + ((<usize>i) << 2), i32x4.splat(-1));
  for (let i = 0; i < count; i += 2) {
    const both = v128.load(realAt(gaps, i));
    let even = i64x2.splat(0);
    let odd = even;
    for (let p = gaps; p < end; p += 16) {
      even = i64x2.sub(even, f64x2.lt(v128.load64_splat(p), both));
      odd = i64x2.sub(odd, f64x2.lt(v128.load64_splat(p, 8), both));
    }
    const places = i64x2.add(even, odd);
    inline.always(place(list, listGaps, i32x4.extract_lane(places, 0), int(candidates, i), real(gaps, i)));
    if (i + 1 < count)
      inline.always(
        place(list, listGaps, i32x4.extract_lane(places, 2), int(candidates, i + 1), real(gaps, i + 1)),
      );
  }
  ranked = candidates;
  rankedDistances = gaps;
  candidates = list;
  distances = listGaps;
  found = wanted;
  bound = real(listGaps, wanted - 1);
}

function scan(from: i32, to: i32): void {
  const xy = v128.load(query);
  const z = real(query, 2);
  const limit = bound;
  const list = candidates;
  const gaps = distances;
  let size = found;
  for (let i = from, p = realAt(points, 3 * from); i < to; i++, p += 24) {
    const offset = f64x2.sub(v128.load(p), xy);
    const squares = f64x2.mul(offset, offset);
    const dz = load<f64>(p, 16) - z;
    const distance = f64x2.extract_lane(squares, 0) + f64x2.extract_lane(squares, 1) + dz * dz;
    setReal(gaps, size, distance);
    setInt(list, size, int(ids, i));
    size += <i32>(distance <= limit);
  }
  found = size;
  if (size > 2 * wanted) rank();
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

/** The k nearest points of each query, nearest first. `scratch` holds 24 · (2k + 16) bytes. */
export function findNearest(queries: usize, count: i32, k: i32, out: usize, scratch: usize): void {
  const room = <usize>(2 * k + LEAF + 4);
  wanted = k;
  distances = scratch;
  rankedDistances = scratch + 8 * room;
  candidates = scratch + 16 * room;
  ranked = scratch + 20 * room;
  let guess: f64 = Infinity;
  for (let q = 0; q < count; q++) {
    query = realAt(queries, 3 * q);
    // Successive queries lie close together, so the last radius is a good first bound.
    for (let attempt = 0; attempt < 3; attempt++) {
      found = 0;
      bound = attempt == 0 ? guess : attempt == 1 ? 2 * guess : Infinity;
      search(1, 0, total, 0, 0, 0);
      if (found >= k) break;
    }
    const nearest = out + ((<usize>(q * k)) << 2);
    // Only coordinates that are not numbers leave too few.
    if (found < k) {
      for (let i = 0; i < k; i++) setInt(nearest, i, i);
      continue;
    }
    rank();
    for (let i = 0; i < k; i++) setInt(nearest, i, int(candidates, i));
    guess = 1.3 * bound;
  }
}
