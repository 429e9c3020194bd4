import type { Job } from '../../job';
import { norm, scale } from '../../linalg/vectors';
import { seededRandom } from '../../random';
import type { Setting } from '../problem';
import type { MassLedger } from './mass';
import type { Projection } from './projection';

/** A correction may overshoot by this factor. From 1.23 on, BDF2 with projection is unstable. */
const MOST_GAIN = 1.08;
const POWER_STEPS = 20;

/** The most that a correction takes away of any divergence, by power iteration. It is 1 for an exact projection. */
async function gainOf(projection: Projection, ledger: MassLedger, points: number, job: Job): Promise<number> {
  const random = seededRandom(1);
  const still = new Float64Array(points);
  // The start has a mean, to stir the flux through the outlets as well as the wiggles.
  let divergence: Float64Array = projection.volumes.map(() => random());
  let gain = 1;
  for (let step = 0; step < POWER_STEPS && gain > 0; step++) {
    scale(divergence, 1 / norm(divergence));
    const correction = projection.push(await projection.potential(divergence, job));
    divergence = projection.divergence(correction);
    ledger.balance(divergence, ledger.speeds(still, correction));
    gain = norm(divergence);
  }
  return gain;
}

/** The projection, weakened as far as it must be for no correction to overshoot too far. `points` counts the surface's. */
export async function withoutOvershoot(
  { stages }: Setting,
  projection: Projection,
  ledger: MassLedger,
  points: number,
): Promise<Projection> {
  const gain = await stages.cached('solve', 'projection gain', [projection, ledger.speeds], (job) =>
    gainOf(projection, ledger, points, job),
  );
  return {
    ...projection,
    async potential(divergence, job) {
      const potential = await projection.potential(divergence, job);
      scale(potential, Math.min(1, MOST_GAIN / gain));
      return potential;
    },
  };
}
