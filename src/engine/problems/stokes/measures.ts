/** The length of a vector at each point. */
export function magnitudes(components: readonly Float64Array[]): Float64Array {
  const [x, y] = components;
  const z = components.at(2);
  return x.map((value, i) => (z ? Math.hypot(value, y[i], z[i]) : Math.hypot(value, y[i])));
}

/** Volumes per unit time. */
export interface FluxBalance {
  inflow: number;
  outflow: number;
}

export function balanceOf(outwardSpeeds: Float64Array, areas: Float64Array): FluxBalance {
  const total = (sign: number): number =>
    outwardSpeeds.reduce((sum, speed, k) => sum + Math.max(0, sign * speed) * areas[k], 0);
  return { inflow: total(-1), outflow: total(1) };
}
