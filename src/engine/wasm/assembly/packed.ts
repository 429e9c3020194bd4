import { int, real, setReal } from './memory';

// Products and sweeps on a matrix packed four rows at a time. linalg/packed.ts describes the layout.

const PRODUCT = 0;
const RESIDUAL = 1;
const SWEEP = 2;

function two(first: usize, second: usize): v128 {
  return v128.load64_lane(second, v128.load64_zero(first), 1);
}

/** Finishes the rows at byte offsets `first` and `second`, whose products with the vector are in `sums`. */
function finish(mode: i32, sums: v128, first: usize, second: usize, y: usize, b: usize, scales: usize): void {
  if (mode != PRODUCT) sums = f64x2.sub(two(b + first, b + second), sums);
  if (mode == SWEEP)
    sums = f64x2.add(two(y + first, y + second), f64x2.mul(two(scales + first, scales + second), sums));
  v128.store64_lane(y + first, sums, 0);
  v128.store64_lane(y + second, sums, 1);
}

function pass<Entry>(mode: i32, groups: i32, starts: usize, y: usize, b: usize, scales: usize): void {
  const quarter = (<usize>groups) << 3;
  let at = <usize>int(starts, 0);
  for (let group = 0; group < groups; group++) {
    let low = f64x2.splat(0);
    let high = low;
    for (const end = <usize>int(starts, group + 1); at < end; at += 16 + 4 * sizeof<Entry>()) {
      const first =
        sizeof<Entry>() == 8 ? v128.load(at, 16) : f64x2.promote_low_f32x4(v128.load64_zero(at, 16));
      const second =
        sizeof<Entry>() == 8 ? v128.load(at, 32) : f64x2.promote_low_f32x4(v128.load64_zero(at, 24));
      low = f64x2.add(low, f64x2.mul(first, two(load<u32>(at), load<u32>(at, 4))));
      high = f64x2.add(high, f64x2.mul(second, two(load<u32>(at, 8), load<u32>(at, 12))));
    }
    const row = (<usize>group) << 3;
    inline.always(finish(mode, low, row, row + quarter, y, b, scales));
    inline.always(finish(mode, high, row + 2 * quarter, row + 3 * quarter, y, b, scales));
  }
}

/** By `mode`: y = A x, y = b − A x, or y += scales · (b − A x) row by row, which is a sweep when y is x. */
export function passPacked(
  single: bool,
  mode: i32,
  groups: i32,
  starts: usize,
  y: usize,
  b: usize,
  scales: usize,
): void {
  if (!single) pass<f64>(mode, groups, starts, y, b, scales);
  else if (mode == PRODUCT) inline.always(pass<f32>(PRODUCT, groups, starts, y, b, scales));
  else if (mode == RESIDUAL) inline.always(pass<f32>(RESIDUAL, groups, starts, y, b, scales));
  else inline.always(pass<f32>(SWEEP, groups, starts, y, b, scales));
}

/** x[i] += factor · coarse[aggregates[i]] */
export function addInterpolated(count: i32, x: usize, factor: f64, coarse: usize, aggregates: usize): void {
  for (let i = 0; i < count; i++) setReal(x, i, real(x, i) + factor * real(coarse, int(aggregates, i)));
}
