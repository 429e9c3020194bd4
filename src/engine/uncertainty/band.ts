import { distance, mix, type Vec3 } from '../geometry/vector';
import type { Job } from '../job';
import { multiply } from '../linalg/sparse';
import type { Result } from '../pipeline/run';
import type { Analysis } from './analysis';
import type { Moments } from './expansion';
import { covers, fieldOf, samplerOf } from './reading';

const LINE_POINTS = 161;

export interface BandPoint extends Moments {
  /** From the start of the line. */
  distance: number;
}

/** A field's statistics at fixed points along a line. They are NaN outside the nominal domain. */
export async function bandOf(
  { samples, expansion }: Analysis,
  nominal: Result,
  field: string,
  line: readonly [Vec3, Vec3],
  job: Job,
): Promise<BandPoint[]> {
  const shares = Array.from({ length: LINE_POINTS }, (_, k) => k / (LINE_POINTS - 1));
  const points = Float64Array.from(shares.flatMap((share) => mix(...line, share)));
  const profiles: Float64Array[] = [];
  for (const sample of samples)
    profiles.push(multiply(await samplerOf(sample, points, nominal, job), fieldOf(sample, field)));
  const { mean, deviation } = expansion.grid.moments(profiles);
  return shares.map((share, k) => ({
    distance: share * distance(...line),
    ...(covers(nominal, points, k)
      ? { mean: mean[k], deviation: deviation[k] }
      : { mean: NaN, deviation: NaN }),
  }));
}
