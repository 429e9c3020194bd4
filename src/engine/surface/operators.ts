import { gather, indicesWhere, range } from '../arrays';
import { InputError } from '../errors';
import { nearestBoundaryPoint } from '../geometry/domain';
import { distance, pointAt } from '../geometry/vector';
import type { Job } from '../job';
import type { SparseMatrix } from '../linalg/sparse';
import { SystemBuilder } from '../linalg/system-builder';
import { checkSmoothness, epsilonAt, type Basis } from '../methods/basis';
import { recordEffort } from '../methods/effort';
import type { MethodSettings, OperatorRequest } from '../methods/method';
import { assemblyOf } from '../methods/patches/assemble';
import { listOf } from '../methods/patches/cover';
import { recordPatches } from '../methods/patches/record';
import { inParallel } from '../pipeline/pool';
import type { Stages } from '../pipeline/stages';
import type { SurfaceCloud } from './cloud';
import { patchesOn, type Patches, type PatchSettings } from './cover';
import { shapeOperators } from './curvature';
import { checkConditions, checkPatches, warnOfGrowth, warnOfRoughness } from './health';
import type { SurfaceOperator, SurfaceTask } from './patch-weights';
import { roughNodes, unfoldedMatrices } from './unfolding';

/** `dx` is the x component of the surface gradient, `dxy` is dx of dy, and their sum over the axes is `laplacian`. */
function surfaceOperator(name: string, form: unknown): SurfaceOperator {
  if (name === 'laplacian') return form === 'standard' ? form : [0, 1, 2].map((axis) => [axis, axis]);
  if (/^d[xyz]{1,2}$/.test(name)) return [[...name.slice(1)].map((axis) => 'xyz'.indexOf(axis))];
  throw new InputError(`A surface has derivatives of first and second order, and not "${name}".`, {
    path: 'problem.type',
  });
}

/** Whether the normals are those of a formula, with no noise. */
function hasExactNormals({ positions, surface: { domain, normals } }: SurfaceCloud): boolean {
  const matches = (i: number): boolean =>
    distance(nearestBoundaryPoint(domain, pointAt(positions, i)).normal, pointAt(normals, i)) < 1e-7;
  return domain.surface?.source === 'formula' && range(8).some(matches);
}

/** The flatter the kernel, the more it makes of errors in the normals. Where they have any, a pliant ε is raised by this. */
const CAUTION = 2;

/** A few milliseconds of work, in units of the cubed patch size. */
const CHUNK_WORK = 4e6;

/** Operators on a surface from given patches, and the condition estimate of each patch. */
export async function surfaceMatrices(
  cloud: SurfaceCloud,
  { cover, blend }: Patches,
  basis: Basis,
  operators: readonly SurfaceOperator[],
  job: Job,
): Promise<{ matrices: SparseMatrix[]; conditions: Float64Array }> {
  const { members, count } = cover;
  const { targets, weights } = blend;
  const bending = operators.includes('standard') ? shapeOperators(cloud) : undefined;
  const curvatures = bending?.[0][0].map((xx, i) => xx + bending[1][1][i] + bending[2][2][i]);
  const caution = basis.values.pliant && !hasExactNormals(cloud) ? CAUTION : 1;
  const taskOf = (from: number, to: number): SurfaceTask => {
    const nodes = members.indices.subarray(members.starts[from], members.starts[to]);
    const starts = targets.starts.slice(from, to + 1).map((start) => start - targets.starts[from]);
    const indices = new Int32Array(starts[to - from]);
    const epsilons = new Float64Array(to - from);
    for (let patch = from, at = 0; patch < to; patch++) {
      const own = listOf(members, patch);
      epsilons[patch - from] = caution * epsilonAt(basis, cloud.spacing[own[0]]);
      for (const node of listOf(targets, patch)) indices[at++] = own.indexOf(node);
    }
    return {
      basis,
      operators,
      starts: members.starts.slice(from, to + 1).map((start) => start - members.starts[from]),
      positions: gather(cloud.positions, nodes, 3),
      normals: gather(cloud.surface.normals, nodes, 3),
      curvatures: curvatures && gather(curvatures, nodes),
      targets: { starts, indices },
      epsilons,
    };
  };
  const shape = { rows: cloud.count, columns: cloud.count };
  const { matrices, take } = await assemblyOf({ targets, members, weights }, shape, operators.length, job);
  const conditions = new Float64Array(count);
  const chunk = Math.ceil(CHUNK_WORK / ((members.indices.length / count || 0) ** 3 + 4000));
  await inParallel(job, Math.ceil(count / chunk), async (index) => {
    const [from, to] = [index * chunk, Math.min(count, (index + 1) * chunk)];
    const found = await job.pool.run('surface', taskOf(from, to));
    take(from, to, found.blocks);
    conditions.set(found.conditions, from);
  });
  return { matrices, conditions };
}

/** The operators of both methods on a surface. */
export async function surfaceOperators(
  { slot, centres, operators: names }: OperatorRequest,
  { type, basis, stencilSize, values }: MethodSettings,
  stages: Stages,
): Promise<SparseMatrix[]> {
  const cloud = centres as SurfaceCloud;
  const { laplacian: form, unfold, ...own } = values;
  const operators = names.map((name) => surfaceOperator(name, form));
  checkSmoothness(basis, operators.includes('standard') ? ['laplacian'] : ['dx']);
  const sizing = type.id === 'rbf-fd' ? stencilSize : (own as PatchSettings);
  const { patches, rough } = await stages.cached(
    'stencils',
    'surface patches',
    [cloud, sizing, unfold],
    async (job) => {
      const found = await roughNodes(cloud, job);
      const unfolded = new Set(unfold ? found : []);
      const made = await patchesOn(
        cloud,
        indicesWhere(cloud.count, (i) => !unfolded.has(i)),
        sizing,
        job,
      );
      checkPatches(cloud, made, sizing, job);
      warnOfRoughness(cloud, found, unfold === true, job);
      return { patches: made, rough: Int32Array.from(unfolded) };
    },
  );
  const inputs = [cloud, patches, basis, operators];
  const matrices = await stages.cached('weights', `${slot} weights`, inputs, async (job) => {
    const { matrices: smooth, conditions } = await surfaceMatrices(cloud, patches, basis, operators, job);
    checkConditions(patches.cover, conditions, basis, job);
    const flat = rough.length > 0 ? await unfoldedMatrices(cloud, rough, operators, job) : undefined;
    const whole = smooth.map((operator, k) =>
      flat
        ? new SystemBuilder(cloud.count)
            .addRows(range(cloud.count), [{ operator }, { operator: flat[k] }])
            .build()
        : operator,
    );
    const suspect = !unfold || (rough.length < cloud.count && !hasExactNormals(cloud));
    if (suspect && names.includes('laplacian'))
      await warnOfGrowth(cloud, whole[names.indexOf('laplacian')], job);
    for (const matrix of whole)
      recordPatches(matrix, {
        ...patches,
        sources: cloud,
        conditions,
        unblended: typeof sizing === 'number',
      });
    return whole;
  });
  recordEffort(stages, slot, {
    factorisations: patches.cover.count + rough.length,
    nonzeros: matrices[0].indices.length,
  });
  return matrices;
}
