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

export type PatchSettings = Omit<Values<typeof PATCH_OPTIONS>, 'laplacian' | 'unfold'>;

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

/** The patches of D-RBF-PU for some rows; or, given a stencil size, one patch for each row, which is RBF-FD. */
export async function patchesOn(
  cloud: SurfaceCloud,
  rows: Int32Array,
  settings: PatchSettings | number,
  job: Job,
): Promise<Patches> {
  const single = typeof settings === 'number';
  const cover = await (single
    ? ownPatches({ sources: cloud }, rows, { size: settings }, job)
    : coverOf(cloud, settings, job));
  return {
    cover,
    blend: blendOf(cover, cloud.positions, rows, single ? 'nearest' : settings.weight, BUMPS.c4),
  };
}
