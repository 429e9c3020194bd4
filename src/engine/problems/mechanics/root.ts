/** A function's value and slope. */
export type Sloped = (x: number) => readonly [value: number, slope: number];

/** The zero of a rising function between two bounds, by Newton's method with bisection as a safeguard. It is evaluated last at the result. */
export function rootOf(
  f: Sloped,
  start: number,
  tolerance: number,
  low = -Infinity,
  high = Infinity,
): number {
  let x = start;
  for (let k = 0; ; k++) {
    const [value, slope] = f(x);
    if (!(Math.abs(value) > tolerance) || k === 100) return x;
    if (value > 0) high = x;
    else low = x;
    const next = x - value / slope;
    x = next > low && next < high ? next : (low + high) / 2;
  }
}
