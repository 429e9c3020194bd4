/**
 * The paper's American put by explicit central differences on a stretched grid, projected on the payoff after
 * every step. It shares nothing with the lab's solver. Returns the price at τ = 1 as a function.
 */
export function differencedPut(intervals: number): (s1: number, s2: number) => number {
  const n = intervals + 1;
  const [from, to] = [Math.asinh(-1), Math.asinh(3)];
  const d = (to - from) / intervals;
  const s = Float64Array.from({ length: n }, (_, i) => Math.max(0, 1 + Math.sinh(from + i * d)));
  // With ξ for S: S∂ = p∂ξ, and S²∂² = p²(∂ξξ − tanh ξ ∂ξ).
  const p = s.map((price, i) => price / Math.cosh(from + i * d) / d);
  const drift = (volatility: number, dividend: number) =>
    p.map(
      (scale, i) =>
        ((0.1 - dividend) * scale - 0.5 * (volatility * scale) ** 2 * d * Math.tanh(from + i * d)) / 2,
    );
  const [b1, b2] = [drift(0.2, 0.05), drift(0.3, 0.01)];
  const payoff = new Float64Array(n * n).map((_, k) =>
    Math.max(0, 1 - 0.6 * s[k % n] - 0.4 * s[Math.floor(k / n)]),
  );
  const steps = Math.ceil(1.2 * 0.13 * Math.max(...p) ** 2);
  let [u, next] = [payoff.slice(), payoff.slice()];
  for (let step = 0; step < steps; step++, [u, next] = [next, u]) {
    for (let j = 0; j < intervals; j++) {
      const down = j > 0 ? n : 0;
      for (let i = 0, k = j * n; i < intervals; i++, k++) {
        const left = i > 0 ? 1 : 0;
        const rate =
          0.02 * p[i] * p[i] * (u[k + 1] - 2 * u[k] + u[k - left]) +
          0.045 * p[j] * p[j] * (u[k + n] - 2 * u[k] + u[k - down]) +
          0.0075 * p[i] * p[j] * (u[k + n + 1] - u[k + n - left] - u[k - down + 1] + u[k - down - left]) +
          b1[i] * (u[k + 1] - u[k - left]) +
          b2[j] * (u[k + n] - u[k - down]) -
          0.1 * u[k];
        next[k] = Math.max(payoff[k], u[k] + rate / steps);
      }
    }
  }
  const quadratic = (price: number): [number, number[]] => {
    const place = (Math.asinh(price - 1) - from) / d;
    const i = Math.min(intervals - 1, Math.max(1, Math.round(place)));
    const t = place - i;
    return [i - 1, [(t * (t - 1)) / 2, 1 - t * t, (t * (t + 1)) / 2]];
  };
  return (s1, s2) => {
    const [[i, across], [j, up]] = [quadratic(s1), quadratic(s2)];
    return up.reduce(
      (sum, b, l) => sum + b * across.reduce((row, a, k) => row + a * u[(j + l) * n + i + k], 0),
      0,
    );
  };
}
