import { range } from '../arrays';
import type { Job } from '../job';
import { blendOf, BUMPS, type Blend } from '../methods/patches/blending';
import { automaticCover, givenCover, ownPatches } from '../methods/patches/build-cover';
import { ballsAt, type Cover } from '../methods/patches/cover';
import type { Values } from '../options';
import type { SurfaceCloud } from './cloud';
import type { PATCH_OPTIONS } from './settings';

/** Patches, and the share that each has in the row of each node. */
export interface Patches {
  cover: Cover;
  blend: Blend;
}

export type PatchSettings = Omit<Values<typeof PATCH_OPTIONS>, 'laplacian'>;

/** Evenly spread centres leave no point farther from them than this, in roots of the area per centre. */
const FILL_DISTANCE = 0.72;

async function coverOf(sources: SurfaceCloud, settings: PatchSettings, job: Job): Promise<Cover> {
  const { patchSize: size, overlap, patchCount } = settings;
  if (patchCount === undefined && overlap >= 0) return automaticCover({ sources }, { size, overlap }, job);
  const count = Math.min(patchCount ?? sources.count / size, sources.count);
  const radius = FILL_DISTANCE * Math.sqrt(sources.surface.domain.measure / count);
  const { centres } = await automaticCover({ sources }, { size, radius, overlap: 0 }, job);
  return givenCover({ sources, least: 7 }, ballsAt(centres, (1 + overlap) * radius), job);
}

export function blended(
  cover: Cover,
  { positions, count }: SurfaceCloud,
  weight: PatchSettings['weight'],
): Patches {
  return { cover, blend: blendOf(cover, positions, range(count), weight, BUMPS.c4) };
}

/** The patches of D-RBF-PU; or, given a stencil size, one patch for each node, which is RBF-FD. */
export async function patchesOn(
  cloud: SurfaceCloud,
  settings: PatchSettings | number,
  job: Job,
): Promise<Patches> {
  return typeof settings === 'number'
    ? blended(
        await ownPatches({ sources: cloud }, range(cloud.count), { size: settings }, job),
        cloud,
        'nearest',
      )
    : blended(await coverOf(cloud, settings, job), cloud, settings.weight);
}
