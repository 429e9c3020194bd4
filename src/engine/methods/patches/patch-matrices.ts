import { InputError } from '../../errors';
import type { Job } from '../../job';
import type { Pattern, SparseMatrix } from '../../linalg/sparse';
import { inParallel } from '../../pipeline/pool';
import type { Cloud } from '../../stencils/cloud';
import { patchWorkspace, type Ingredient } from '../../wasm/patch-kernel';
import { epsilonAt, type Basis } from '../basis';
import { GRADIENT, readOperator } from '../operators';
import { assemblyOf } from './assemble';
import { weightDerivatives, type Blend } from './blending';
import { radiusOf, type Cover } from './cover';
import { solvePatches, type PatchHealth, type PatchResult, type PatchTask } from './patch-weights';

export interface PatchRequest {
  sources: Cloud;
  /** The points that the cover serves, as x, y, z triples. Each has a row. */
  positions: Float64Array;
  cover: Cover;
  blend: Blend;
  basis: Basis;
  operators: readonly string[];
  /** The classical method: the operators act on the weights too, which must be smooth. */
  classical?: boolean;
  /** Per patch, the members at which the Laplacian is given too. The one operator is then the Laplacian. */
  rings?: Pattern;
  /** Each patch is solved at its true size, and not at radius 1. */
  unscaled?: boolean;
  /** One per patch, in place of the basis's own. */
  epsilons?: Float64Array;
  /** The patch size that was asked for. Patches that fall well short of it take a lower degree. */
  size: number;
}

export interface PatchMatrices extends PatchHealth {
  /** One per operator. They share a pattern. */
  matrices: SparseMatrix[];
  /** With rings: Δu ≈ matrices[0] · u + hermite · Δu. */
  hermite?: SparseMatrix;
}

type Mixed = Ingredient & { factors: Float64Array };

/** Leibniz's rule for each operator on weight × interpolant (Safdari-Vaighani, Heryudono and Larsson 2015, eq. 3.12). */
function leibniz({ cover, blend, positions, basis, operators }: PatchRequest): Mixed[] {
  const derivative = weightDerivatives(cover, blend, positions);
  const axes = [0, 1, 2].slice(0, basis.dimension);
  return operators.flatMap((name, result) => {
    const { partials, laplacians, order } = readOperator(name, basis.dimension);
    if (order > 2)
      throw new InputError(
        `The weights of RBF-PUM have only two derivatives, and "${name}" needs ${order}.`,
        {
          path: 'method.type',
        },
      );
    const part = (operator: string, factors: Float64Array): Mixed => ({ result, operator, factors });
    const own = part(name, blend.weights);
    if (laplacians > 0) {
      const bends = axes.map((a) => derivative(a, a));
      return [
        own,
        ...axes.map((a) =>
          part(
            GRADIENT[a],
            derivative(a).map((value) => 2 * value),
          ),
        ),
        part(
          'value',
          bends.reduce((sum, bend) => sum.map((value, k) => value + bend[k])),
        ),
      ];
    }
    const [a, b] = axes.flatMap((axis) => new Array<number>(partials[axis]).fill(axis));
    if (order === 0) return [own];
    if (order === 1) return [own, part('value', derivative(a))];
    return [
      own,
      part(GRADIENT[a], derivative(b)),
      part(GRADIENT[b], derivative(a)),
      part('value', derivative(a, b)),
    ];
  });
}

function taskOf(request: PatchRequest, mixed: readonly Mixed[], from: number, to: number): PatchTask {
  const { sources, positions, cover, blend, basis, rings, size } = request;
  const lists = [cover.members, rings, blend.targets];
  const counts = new Int32Array(3 * (to - from));
  const points = new Float64Array(
    3 * lists.reduce((sum, list) => sum + (list ? list.starts[to] - list.starts[from] : 0), 0),
  );
  const [radii, epsilons] = [new Float64Array(to - from), new Float64Array(to - from)];
  const { centres, members } = cover;
  for (let patch = from, at = 0; patch < to; patch++) {
    radii[patch - from] = request.unscaled ? 1 : radiusOf(cover, patch);
    epsilons[patch - from] =
      request.epsilons?.[patch] ?? epsilonAt(basis, sources.spacing[members.indices[members.starts[patch]]]);
    for (let kind = 0; kind < 3; kind++) {
      const list = lists[kind];
      if (!list) continue;
      const own = kind < 2 ? sources.positions : positions;
      counts[3 * (patch - from) + kind] = list.starts[patch + 1] - list.starts[patch];
      const { starts, indices } = list;
      for (let k = starts[patch], end = starts[patch + 1]; k < end; k++) {
        const i = 3 * indices[k];
        points[at++] = own[i] - centres[3 * patch];
        points[at++] = own[i + 1] - centres[3 * patch + 1];
        points[at++] = own[i + 2] - centres[3 * patch + 2];
      }
    }
  }
  const [first, last] = [blend.targets.starts[from], blend.targets.starts[to]];
  const factors = new Float64Array((last - first) * mixed.length);
  mixed.forEach((part, j) => {
    for (let k = first; k < last; k++) factors[(k - first) * mixed.length + j] = part.factors[k];
  });
  const ingredients = mixed.map(({ result, operator }) => ({ result, operator }));
  return { basis, ingredients, size, counts, points, factors, radii, epsilons };
}

/** A few milliseconds of work, in units of the cubed patch size. */
const CHUNK_WORK = 1e7;

/** A patch that is more than a chunk's work on its own is solved here, where it can be interrupted. */
async function solveHere(task: PatchTask, job: Job): Promise<PatchResult> {
  const steps = solvePatches(task, patchWorkspace());
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
    await job.tick(step.value);
  }
}

/** The blended operators, from the sources to the positions. The result does not depend on the number of threads. */
export async function patchMatrices(request: PatchRequest, job: Job): Promise<PatchMatrices> {
  const { sources, positions, cover, blend, operators, rings } = request;
  const { count, members } = cover;
  const { targets } = blend;
  const mixed = request.classical
    ? leibniz(request)
    : operators.map((operator, result) => ({ result, operator, factors: blend.weights }));
  const shape = { rows: positions.length / 3, columns: sources.count };
  const assembly = await assemblyOf({ targets, members }, shape, operators.length, job);
  const ringAssembly = rings && (await assemblyOf({ targets, members: rings }, shape, 1, job));
  const health: PatchHealth = {
    conditions: new Float64Array(count),
    status: new Uint8Array(count),
    degrees: new Int8Array(count),
    factorisations: 0,
  };
  const work = (members.indices.length / count) ** 3 + 4000;
  const chunk = Math.min(Math.ceil(CHUNK_WORK / work), Math.max(32, Math.ceil(count / (4 * job.pool.size))));
  const spare: Float64Array[][] = [];
  await inParallel(job, Math.ceil(count / chunk), async (index) => {
    const [from, to] = [index * chunk, Math.min(count, (index + 1) * chunk)];
    const task = { ...taskOf(request, mixed, from, to), spare: spare.pop() };
    const found = await (work > 20 * CHUNK_WORK ? solveHere(task, job) : job.pool.run('patches', task));
    assembly.take(from, to, found.blocks, () => spare.push(found.blocks));
    ringAssembly?.take(from, to, [found.hermite]);
    for (const key of ['conditions', 'status', 'degrees'] as const) health[key].set(found[key], from);
    health.factorisations += found.factorisations;
  });
  return { ...health, matrices: assembly.matrices, hermite: ringAssembly?.matrices[0] };
}
