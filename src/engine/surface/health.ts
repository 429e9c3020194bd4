import { indicesWhere } from '../arrays';
import { ComputationError, InputError, type NoticeDetails, type Remedy } from '../errors';
import { dot, pointAt } from '../geometry/vector';
import type { Job } from '../job';
import { fastProduct, type SparseMatrix } from '../linalg/sparse';
import { addScaled, maxAbs, norm } from '../linalg/vectors';
import type { Basis } from '../methods/basis';
import { listOf, type Cover } from '../methods/patches/cover';
import { seededRandom } from '../random';
import { marksAt } from '../remedies';
import type { SurfaceCloud } from './cloud';
import { formatNumber, formatPoint, plural } from '../text';
import type { Patches, PatchSettings } from './cover';

/** Normals oppose each other below this cosine. */
const OPPOSED = -0.7;
/** The condition estimates at which round-off begins to show in the Laplacian, and at which it takes over. */
const CONDITION = { doubtful: 1e12, hopeless: 1e13 };
const MOST_PATCH_NODES = 600;

const moreNodes = ({ surface, count }: SurfaceCloud): Remedy | undefined =>
  surface.domain.givenNodes
    ? undefined
    : { label: 'Use twice the nodes', set: { 'nodes.count': Math.min(1e6, 2 * count) } };

/** Whether a patch holds a node that faces away from the one at its centre. */
function hasOpposedNormals(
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
    const marks = marksAt(cloud.positions, blend.uncovered);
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
  const opposed = indicesWhere(
    cover.count,
    (patch) => listOf(blend.targets, patch).length > 0 && hasOpposedNormals(cloud, cover, patch),
  );
  if (opposed.length === 0) return;
  const marks = marksAt(cover.centres, opposed);
  const some =
    typeof sizing === 'number'
      ? plural(opposed.length, 'stencil')
      : plural(opposed.length, 'patch', 'patches');
  job.warn({
    message: `Normals oppose each other in ${some}, first at ${formatPoint(marks, 3)}: the surface is thinner there than a patch is wide, so its two sides are mixed and the result is less accurate.`,
    path: 'nodes.count',
    marks,
    remedy: moreNodes(cloud),
  });
}

export function warnOfRoughness(cloud: SurfaceCloud, rough: Int32Array, unfolded: boolean, job: Job): void {
  if (rough.length === 0) return;
  const all = rough.length === cloud.count;
  const cause = all
    ? 'The surface is not smooth at the scale of the nodes'
    : `Normals turn sharply or oppose each other around ${plural(rough.length, 'node')}, as at a crease or a thin wall`;
  const outcome = unfolded
    ? `${all ? 'all' : 'these'} take small stencils laid flat, which are stable but of lower order`
    : 'the Laplacian may have spurious modes';
  job.warn({
    message: `${cause}, so ${outcome}.`,
    path: 'method.unfold',
    marks: all ? undefined : marksAt(cloud.positions, rough),
    remedy: unfolded ? undefined : { label: 'Unfold creases', set: { 'method.unfold': undefined } },
  });
}

/** Fails on patches whose weights are round-off, and warns of those that are doubtful. */
export function checkConditions(cover: Cover, conditions: Float64Array, { values }: Basis, job: Job): void {
  const beyond = (limit: number): Int32Array =>
    indicesWhere(cover.count, (patch) => !(conditions[patch] < limit));
  const details = (bad: Int32Array): NoticeDetails => ({
    path: values.epsilon === undefined ? 'method.shape' : 'method.epsilon',
    marks: marksAt(cover.centres, bad),
    remedy: {
      label: 'Use the usual kernel',
      set: Object.fromEntries(
        ['kernel', 'smoothness', 'shape', 'epsilon', 'degree'].map((key) => [`method.${key}`, undefined]),
      ),
    },
  });
  const where = (bad: Int32Array): string =>
    `${plural(bad.length, 'local system')}, first at ${formatPoint(pointAt(cover.centres, bad[0]), 3)}`;
  const cause =
    'the kernel is too flat for double precision, the degree is too high for the patch, or nodes nearly coincide';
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

/** Explicit steps of the heat equation. They reveal growth faster than about a hundredth of the fastest decay. */
const PROBING_STEPS = 500;

/** Warns if a Laplacian has a mode that grows, and marks where it lives. */
export async function warnOfGrowth(cloud: SurfaceCloud, laplacian: SparseMatrix, job: Job): Promise<void> {
  const { starts, values, rows } = laplacian;
  let reach = 0;
  for (let i = 0; i < rows; i++)
    reach = Math.max(
      reach,
      values.subarray(starts[i], starts[i + 1]).reduce((sum, value) => sum + Math.abs(value), 0),
    );
  const [apply, random] = [fastProduct(laplacian), seededRandom(1)];
  const [u, rate] = [new Float64Array(rows).map(() => random() - 0.5), new Float64Array(rows)];
  let halfway = 0;
  for (let step = 0; step < PROBING_STEPS; step++) {
    apply(u, rate);
    addScaled(u, 1.5 / reach, rate);
    if (step === PROBING_STEPS / 2) halfway = norm(u);
    if (step % 16 === 0) await job.tick();
  }
  if (norm(u) < 1.05 * halfway) return;
  const peak = maxAbs(u);
  const marks = marksAt(
    cloud.positions,
    indicesWhere(rows, (i) => Math.abs(u[i]) > peak / 2),
  );
  job.warn({
    message: `The Laplacian has a growing mode near ${formatPoint(marks, 3)}, where the points are uneven or their normals are off. Anything that diffuses will go wrong there in time.`,
    path: 'domain',
    marks,
  });
}
