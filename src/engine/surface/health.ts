import { gather, indicesWhere } from '../arrays';
import { ComputationError, InputError, type NoticeDetails } from '../errors';
import { dot, pointAt } from '../geometry/vector';
import type { Job } from '../job';
import type { Basis } from '../methods/basis';
import { listOf, type Cover } from '../methods/patches/cover';
import type { SurfaceCloud } from './cloud';
import { formatNumber, formatPoint, plural } from '../text';
import type { Patches, PatchSettings } from './cover';

/** Normals oppose each other below this cosine. */
const OPPOSED = -0.7;
/** The condition estimates at which round-off begins to show in the Laplacian, and at which it takes over. */
const CONDITION = { doubtful: 1e11, hopeless: 1e13 };
const MOST_PATCH_NODES = 600;

const marksOf = (positions: Float64Array, chosen: Int32Array): number[] => [
  ...gather(positions, chosen.subarray(0, 2000), 3),
];

/** Whether a patch holds a node that faces away from the one at its centre. */
export function hasOpposedNormals(
  { surface: { normals } }: SurfaceCloud,
  { members }: Cover,
  patch: number,
): boolean {
  const own = listOf(members, patch);
  const normal = pointAt(normals, own[0]);
  return own.some((j) => dot(pointAt(normals, j), normal) < OPPOSED);
}

/** Refuses a cover that leaves nodes out, and warns of patches that reach the far side of a thin part. */
export function checkPatches(
  cloud: SurfaceCloud,
  { cover, blend }: Patches,
  sizing: PatchSettings | number,
  job: Job,
): void {
  if (blend.uncovered.length > 0) {
    const marks = marksOf(cloud.positions, blend.uncovered);
    throw new InputError(
      `The patches leave ${plural(blend.uncovered.length, 'node')} uncovered, first at ${formatPoint(marks, 3)}, so there is no equation there. Let the patches overlap more.`,
      {
        path: 'method.overlap',
        marks,
        remedy: { label: 'Use the usual overlap', set: { 'method.overlap': undefined } },
      },
    );
  }
  const size = Math.round(cover.members.indices.length / cover.count);
  if (size > MOST_PATCH_NODES) {
    throw new InputError(`A patch holds about ${plural(size, 'node')}. The limit is ${MOST_PATCH_NODES}.`, {
      path: 'method.patchCount',
      remedy: {
        label: 'Use the usual patches',
        set: { 'method.patchCount': undefined, 'method.overlap': undefined },
      },
    });
  }
  const opposed = indicesWhere(cover.count, (patch) => hasOpposedNormals(cloud, cover, patch));
  if (opposed.length === 0) return;
  const marks = marksOf(cover.centres, opposed);
  const some =
    typeof sizing === 'number'
      ? plural(opposed.length, 'stencil')
      : plural(opposed.length, 'patch', 'patches');
  job.warn({
    message: `Normals oppose each other in ${some}, first at ${formatPoint(marks, 3)}: the surface is thinner there than a patch is wide, so its two sides are mixed and the result is less accurate.`,
    path: 'nodes.count',
    marks,
    remedy: cloud.surface.domain.givenNodes
      ? undefined
      : { label: 'Use twice the nodes', set: { 'nodes.count': Math.min(1e6, 2 * cloud.count) } },
  });
}

/** Fails on patches whose weights are round-off, and warns of those that are doubtful. */
export function checkConditions(cover: Cover, conditions: Float64Array, { values }: Basis, job: Job): void {
  const beyond = (limit: number): Int32Array =>
    indicesWhere(cover.count, (patch) => !(conditions[patch] < limit));
  const shaped = 'shape' in values;
  const details = (bad: Int32Array): NoticeDetails => ({
    path: !shaped ? 'method.degree' : values.epsilon === undefined ? 'method.shape' : 'method.epsilon',
    marks: marksOf(cover.centres, bad),
    remedy: {
      label: 'Use the usual kernel',
      set: Object.fromEntries(
        ['kernel', 'smoothness', 'shape', 'epsilon', 'degree'].map((key) => [`method.${key}`, undefined]),
      ),
    },
  });
  const where = (bad: Int32Array): string =>
    `${plural(bad.length, 'local system')}, first at ${formatPoint(pointAt(cover.centres, bad[0]), 3)}`;
  const cause = `${shaped ? 'the kernel is too flat for double precision' : 'the polynomial degree is too high for the patch'}, or nodes nearly coincide`;
  const hopeless = beyond(CONDITION.hopeless);
  if (hopeless.length > 0)
    throw new ComputationError(
      `The condition number exceeds ${formatNumber(CONDITION.hopeless)} in ${where(hopeless)}, so the weights would be round-off: ${cause}.`,
      details(hopeless),
    );
  const doubtful = beyond(CONDITION.doubtful);
  if (doubtful.length > 0)
    job.warn({
      message: `Round-off may spoil the result: the condition number exceeds ${formatNumber(CONDITION.doubtful)} in ${where(doubtful)}, because ${cause}.`,
      ...details(doubtful),
    });
}
