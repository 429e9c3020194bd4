import { PointIndex } from '../../geometry/point-index';
import { plus, pointAt, type Vec3 } from '../../geometry/vector';
import type { Job } from '../../job';
import type { Discretised } from '../../picture/canvas';
import { seededRandom } from '../../random';
import { cloudOf, type Cloud } from '../../stencils/cloud';

/** Random candidates per pressure node wanted, where these are to be denser than the velocity nodes. */
const TRIES = 10;
/** Random points that keep this share of a spacing apart are about as dense as a front at the full spacing. */
const RANDOM_ROOM = { 2: 0.72, 3: 0.76 };

/**
 * Sweeps the interior nodes, and keeps each that sees no earlier one within `ratios[i]` spacings. That makes
 * pressure coarser than velocity in every neighbourhood. Where the ratio is below 1, new points are scattered.
 */
export async function pressureNodes(
  { domain, nodes }: Discretised,
  ratios: Float64Array,
  job: Job,
): Promise<Cloud> {
  const { dimension, positions, interior } = nodes;
  const kept = new PointIndex(domain.bounds);
  const spacing: number[] = [];
  const place = new Float64Array(3);
  const offer = (point: Vec3, room: number, step: number): void => {
    place.set(point);
    const count = kept.within(...point, room);
    for (let k = 0; k < count; k++)
      if (domain.convex || !domain.facets.separates(place, 0, kept.positions, kept.found[k])) return;
    kept.add(...point);
    spacing.push(step);
  };
  const random = seededRandom(nodes.count);
  for (let k = 0; k < interior.length; k++) {
    const i = interior[k];
    const [point, step] = [pointAt(positions, i), ratios[i] * nodes.spacing[i]];
    if (ratios[i] >= 1) offer(point, ratios[i] > 1 ? step : 0, step);
    else {
      for (let tries = TRIES / ratios[i] ** dimension; tries > 0; tries--) {
        const offset = [random() - 0.5, random() - 0.5, dimension === 3 ? random() - 0.5 : 0] as const;
        const candidate = plus(point, offset, nodes.spacing[i]);
        if (domain.contains(...candidate)) offer(candidate, RANDOM_ROOM[dimension] * step, step);
      }
    }
    if (k % 1024 === 0) await job.tick();
  }
  return cloudOf(domain, { positions: kept.points(), spacing: Float64Array.from(spacing) }, job);
}
