import { gather } from '../../arrays';
import type { Job } from '../../job';
import { multiply } from '../../linalg/sparse';
import { searchOf, type Cloud } from '../../stencils/cloud';
import type { Discretisation } from './cover';
import type { Basket } from './definition';

const SAMPLES = 80;
/** The first of the three time values that are extrapolated, as a share of the strike. It is well above the error. */
const LEVEL = 1e-3;

/** The exercise boundary along rays from the origin to the line on which the basket is worth the strike. */
export interface Frontier {
  /** On each ray, the basket's value over the strike up to which exercise pays; 0 if it never does. */
  levels(timeValue: Float64Array, price: Float64Array): number[];
  /** The point of a ray at such a level, and the value of a field there. */
  pointAt(ray: number, level: number): [number, number];
  valuesAt(levels: readonly number[], field: Float64Array): number[];
}

/** Where, going inwards from the strike, a ray's samples first fall to a value. In samples. */
function crossing(samples: Float64Array, value: number): number {
  const k = samples.findLastIndex((sample) => sample <= value);
  return k < 0 || k === SAMPLES ? Math.max(0, k) : k + (value - samples[k]) / (samples[k + 1] - samples[k]);
}

/**
 * The price leaves the payoff tangentially, so a contour of their difference would be ragged. But its square
 * root leaves with a slope, and is extrapolated to 0, within a spacing of the last node that is exercised.
 * `shares` say how much of the basket's value is in the second asset along each ray.
 */
export async function frontierOf(
  { strike, weights, constraint, penalty }: Basket,
  shares: readonly number[],
  cloud: Cloud,
  { sampler }: Discretisation,
  job: Job,
): Promise<Frontier> {
  const pointAt = (ray: number, level: number): [number, number] => [
    (level * strike * (1 - shares[ray])) / weights[0],
    (level * strike * shares[ray]) / weights[1],
  ];
  const points = Float64Array.from(
    shares.flatMap((_, ray) =>
      Array.from({ length: SAMPLES + 1 }, (_, k) => [...pointAt(ray, k / SAMPLES), 0]).flat(),
    ),
  );
  const [matrix, nearest] = [await sampler(points, job), searchOf(cloud).nearest(points, 1)];
  const along = (all: Float64Array, ray: number): Float64Array =>
    all.subarray(ray * (SAMPLES + 1), (ray + 1) * (SAMPLES + 1));
  // The penalty holds an exercised price a few δ above the payoff.
  const touching = constraint === 'penalty' ? 5 * penalty * strike : 0;
  const gaps = gather(cloud.spacing, nearest);
  return {
    pointAt,
    levels(timeValue, price) {
      const [sampled, nodal, paid] = [
        multiply(matrix, price),
        gather(timeValue, nearest),
        gather(price, nearest),
      ];
      return shares.map((_, ray) => {
        const pays = along(paid, ray);
        const last = along(nodal, ray).findLastIndex((value, k) => value <= touching && pays[k] > value);
        if (last <= 0) return 0;
        const roots = along(sampled, ray).map((value, k) =>
          Math.sqrt(Math.max(0, value - strike * (1 - k / SAMPLES))),
        );
        const root = Math.min(Math.sqrt(LEVEL * strike), roots[SAMPLES] / 3);
        const [a, b, c] = [1, 2, 3].map((k) => crossing(roots, k * root));
        const slack = along(gaps, ray)[last] / Math.hypot(...pointAt(ray, 1));
        const level = Math.min(
          last / SAMPLES + slack,
          Math.max(last / SAMPLES - slack, (3 * a - 3 * b + c) / SAMPLES),
        );
        return Math.min(1, Math.max(0, level));
      });
    },
    valuesAt(levels, field) {
      const sampled = multiply(matrix, field);
      return levels.map((level, ray) => {
        const [values, k] = [along(sampled, ray), Math.min(SAMPLES - 1, Math.floor(level * SAMPLES))];
        return values[k] + (level * SAMPLES - k) * (values[k + 1] - values[k]);
      });
    },
  };
}
