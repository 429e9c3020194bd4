import { gather, indicesWhere } from '../../arrays';
import { PointIndex } from '../../geometry/point-index';
import { plus, pointAt, type Vec3 } from '../../geometry/vector';
import type { Job } from '../../job';
import type { Discretised } from '../../picture/canvas';
import { seededRandom } from '../../random';
import { cloudOf, searchOf, type Cloud } from '../../stencils/cloud';
import { plural } from '../../text';
import type { Setting } from '../problem';
import { PRESSURE_RATIO } from './definition';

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

const MOST_MARKED = 60;

/** Pressure nodes as dense as the velocity nodes carry modes that the velocity cannot feel. True if there are any. */
export function warnOfDensePressure({ stages, cloud }: Setting, pressure: Cloud): boolean {
  const beside = searchOf(cloud).nearest(pressure.positions, 1);
  const dense = indicesWhere(pressure.count, (j) => pressure.spacing[j] <= 1.05 * cloud.spacing[beside[j]]);
  if (dense.length === 0) return false;
  const everywhere = dense.length === pressure.count;
  stages.warnings.push({
    message: `The pressure is unstable: its nodes must be coarser than the velocity nodes, and ${everywhere ? `there are ${plural(pressure.count, 'pressure node')} to ${plural(cloud.count, 'velocity node')}` : `${plural(dense.length, 'of them is', 'of them are')} not`}.`,
    path: 'problem.pressureRatio',
    marks: everywhere
      ? undefined
      : [
          ...gather(
            pressure.positions,
            dense.filter((_, k) => k % Math.ceil(dense.length / MOST_MARKED) === 0),
            3,
          ),
        ],
    remedy: { label: `Use a ratio of ${PRESSURE_RATIO}`, set: { 'problem.pressureRatio': undefined } },
  });
  return true;
}
