import { indicesWhere } from '../../arrays';
import type { Pattern } from '../../linalg/sparse';
import { depthIn, PatternBuilder, type Cover } from './cover';

/** Shepard's quotient of bumps; equal shares; or all to the patch whose centre is nearest, in its own radii. */
export type WeightKind = 'smooth' | 'equal' | 'nearest';

/** A function of the depth t, with (t⁻¹ d/dt) of it once and twice. */
export type Bump = readonly [(t: number) => number, (t: number) => number, (t: number) => number];

/** Wendland's C² and C⁴ functions. The last factor of `c2` only ever multiplies t². */
export const BUMPS = {
  c2: [
    (t) => (1 - t) * (1 - t) * (1 - t) * (1 - t) * (4 * t + 1),
    (t) => -20 * (1 - t) ** 3,
    (t) => (t > 0 ? (60 * (1 - t) ** 2) / t : 0),
  ],
  c4: [
    (t) => (1 - t) ** 6 * (35 * t * t + 18 * t + 3),
    (t) => -56 * (1 - t) ** 5 * (5 * t + 1),
    (t) => 1680 * (1 - t) ** 4,
  ],
} as const satisfies Record<string, Bump>;

/** A partition of unity at some points. */
export interface Blend {
  kind: WeightKind;
  bump: Bump;
  /** Per patch, the points where its weight is not 0. */
  targets: Pattern;
  /** One per entry of `targets`. They add up to 1 at every point that is covered. */
  weights: Float64Array;
  /** The points that were asked for and that no patch serves. */
  uncovered: Int32Array;
}

/** The weights at the given rows of `positions`, which are the points that the cover serves. */
export function blendOf(
  cover: Cover,
  positions: Float64Array,
  rows: Int32Array,
  kind: WeightKind,
  bump: Bump = BUMPS.c2,
): Blend {
  const { starts, indices } = cover.served;
  const count = positions.length / 3;
  const wanted = new Uint8Array(count);
  for (let k = 0; k < rows.length; k++) wanted[rows[k]] = 1;
  const shares = new Float64Array(indices.length);
  const totals = new Float64Array(count);
  const holder = new Int32Array(count).fill(-1);
  const least = new Float64Array(count).fill(Infinity);
  for (let patch = 0; patch < cover.count; patch++) {
    for (let k = starts[patch]; k < starts[patch + 1]; k++) {
      const i = indices[k];
      if (!wanted[i]) continue;
      const t = depthIn(cover, patch, positions, i);
      if (kind !== 'nearest') totals[i] += shares[k] = kind === 'smooth' ? bump[0](t) : 1;
      else if (t < least[i]) {
        if (holder[i] >= 0) shares[holder[i]] = 0;
        least[i] = t;
        holder[i] = k;
        totals[i] = shares[k] = 1;
      }
    }
  }
  const targets = new PatternBuilder();
  let size = 0;
  for (let patch = 0; patch < cover.count; patch++) {
    for (let k = starts[patch]; k < starts[patch + 1]; k++) {
      if (shares[k] === 0) continue;
      targets.add(indices[k]);
      shares[size++] = shares[k] / totals[indices[k]];
    }
    targets.endRow();
  }
  return {
    kind,
    bump,
    targets: targets.build(),
    weights: shares.subarray(0, size),
    uncovered: indicesWhere(count, (i) => wanted[i] > 0 && totals[i] === 0),
  };
}

/** The derivatives of smooth weights along one axis or two, per entry of the blend, by the quotient rule. */
export function weightDerivatives(
  cover: Cover,
  { targets, weights, bump: [bump, once, twice] }: Blend,
  positions: Float64Array,
): (a: number, b?: number) => Float64Array {
  const { starts, indices } = targets;
  const { centres, radii } = cover;
  /** A derivative of the bumps at each entry, and its sum over the patches at each point. */
  const sampled = (
    value: (t: number, slope: (axis: number) => number, patch: number) => number,
  ): Float64Array[] => {
    const [own, sums] = [new Float64Array(weights.length), new Float64Array(positions.length / 3)];
    let [patch, i] = [0, 0];
    const slope = (axis: number): number =>
      (positions[3 * i + axis] - centres[3 * patch + axis]) / radii[3 * patch + axis] ** 2;
    for (; patch < cover.count; patch++) {
      for (let k = starts[patch]; k < starts[patch + 1]; k++) {
        i = indices[k];
        sums[i] += own[k] = value(depthIn(cover, patch, positions, i), slope, patch);
      }
    }
    return [own, sums];
  };
  const [, total] = sampled(bump);
  const known: Float64Array[][] = [];
  const first = (a: number): Float64Array[] => {
    if (known[a]) return known[a];
    const [own, sums] = sampled((t, slope) => once(t) * slope(a));
    return (known[a] = [
      own.map((value, k) => (value - weights[k] * sums[indices[k]]) / total[indices[k]]),
      sums,
    ]);
  };
  return (a, b) => {
    if (b === undefined) return first(a)[0];
    const [[wa, sa], [wb, sb]] = [first(a), first(b)];
    const [own, sums] = sampled(
      (t, slope, patch) =>
        twice(t) * slope(a) * slope(b) + (a === b ? once(t) / radii[3 * patch + a] ** 2 : 0),
    );
    return own.map((value, k) => {
      const i = indices[k];
      return (value - wa[k] * sb[i] - wb[k] * sa[i] - weights[k] * sums[i]) / total[i];
    });
  };
}
