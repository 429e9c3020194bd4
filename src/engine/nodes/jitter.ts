import type { Dimension } from '../geometry/facets';
import { plus, pointAt, type Vec3 } from '../geometry/vector';
import type { Job } from '../job';
import type { Random } from '../random';
import { INTERIOR, type RawNodes } from './node-set';
import type { Terrain } from './terrain';

/** No node is shaken nearer to the boundary than this, in spacings. */
const CLEARANCE = 0.3;
const DRAWS = 4;

/** A unit vector, uniform on the circle or sphere. */
export function randomDirection(dimension: Dimension, random: Random): Vec3 {
  const angle = 2 * Math.PI * random();
  const z = dimension === 3 ? 2 * random() - 1 : 0;
  const radius = Math.sqrt(1 - z * z);
  return [radius * Math.cos(angle), radius * Math.sin(angle), z];
}

/** Moves each interior node, in place, to a uniform point of the ball of `amount` spacings around it. */
export async function jitter(
  { positions, spacing, part }: RawNodes,
  terrain: Terrain,
  amount: number,
  random: Random,
  job: Job,
): Promise<void> {
  const { dimension } = terrain.domain;
  for (let i = 0; i < spacing.length; i++) {
    if (i < part.length && part[i] !== INTERIOR) continue;
    const s = spacing[i];
    for (let draw = 0; draw < DRAWS; draw++) {
      const step = amount * s * random() ** (1 / dimension);
      const point = plus(pointAt(positions, i), randomDirection(dimension, random), step);
      const depth = terrain.depth(...point, s);
      if (depth < CLEARANCE * s) continue;
      positions.set(point, 3 * i);
      spacing[i] = terrain.spacingAt(...point, depth);
      break;
    }
    if (i % 2048 === 0) await job.tick();
  }
}
