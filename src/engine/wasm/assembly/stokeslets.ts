import { pair, setPair } from './memory';

/** x, y, ε² and the two strengths. */
const SOURCE = 40;

function term(sum: v128, square: v128, coefficient: f64): v128 {
  return f64x2.add(f64x2.mul(sum, square), f64x2.splat(coefficient));
}

/** Half the logarithm of two positive numbers: x = 2ᵏm with m near 1, and ½ ln m = atanh((m − 1)/(m + 1)). */
function halfLog(x: v128): v128 {
  const one = f64x2.splat(1);
  const exponent = i64x2.shr_u(i64x2.add(x, i64x2.splat(0x00095f619980c433)), 52);
  const m = i64x2.add(i64x2.sub(x, i64x2.shl(exponent, 52)), one);
  // The exponent becomes a double by filling the last bits of 2⁵².
  const k = f64x2.sub(v128.or(exponent, f64x2.splat(4503599627370496)), f64x2.splat(4503599627371519));
  const s = f64x2.div(f64x2.sub(m, one), f64x2.add(m, one));
  const z = f64x2.mul(s, s);
  let sum = term(f64x2.splat(1.0 / 19), z, 1.0 / 17);
  sum = term(term(term(term(sum, z, 1.0 / 15), z, 1.0 / 13), z, 1.0 / 11), z, 1.0 / 9);
  sum = term(term(term(term(sum, z, 1.0 / 7), z, 1.0 / 5), z, 1.0 / 3), z, 1);
  return f64x2.add(f64x2.mul(s, sum), f64x2.mul(k, f64x2.splat(0.5 * Math.LN2)));
}

/** The velocity (u, v) and the pressure p of regularised point forces, at `pairs` pairs of points (x, y). */
export function sumStokeslets(
  sources: usize,
  count: i32,
  pairs: i32,
  x: usize,
  y: usize,
  u: usize,
  v: usize,
  p: usize,
): void {
  const end = sources + <usize>count * SOURCE;
  for (let i = 0; i < pairs; i++) {
    let sumU = f64x2.splat(0);
    let sumV = sumU;
    let sumP = sumU;
    for (let at = sources; at < end; at += SOURCE) {
      const dx = f64x2.sub(pair(x, i), v128.load64_splat(at));
      const dy = f64x2.sub(pair(y, i), v128.load64_splat(at, 8));
      const blob = v128.load64_splat(at, 16);
      const bx = v128.load64_splat(at, 24);
      const by = v128.load64_splat(at, 32);
      const square = f64x2.add(f64x2.add(f64x2.mul(dx, dx), f64x2.mul(dy, dy)), blob);
      const inverse = f64x2.div(f64x2.splat(1), square);
      const core = f64x2.mul(blob, inverse);
      const direct = f64x2.sub(core, inline.always(halfLog(square)));
      const radial = f64x2.mul(f64x2.add(f64x2.mul(bx, dx), f64x2.mul(by, dy)), inverse);
      sumU = f64x2.add(sumU, f64x2.add(f64x2.mul(bx, direct), f64x2.mul(dx, radial)));
      sumV = f64x2.add(sumV, f64x2.add(f64x2.mul(by, direct), f64x2.mul(dy, radial)));
      sumP = f64x2.add(sumP, f64x2.add(radial, f64x2.mul(radial, core)));
    }
    setPair(u, i, sumU);
    setPair(v, i, sumV);
    setPair(p, i, f64x2.add(sumP, sumP));
  }
}
