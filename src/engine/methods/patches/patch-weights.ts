import {
  PatchKernel,
  patchWorkspace,
  type Ingredient,
  type Patch,
  type PatchOutput,
  type PatchSpace,
} from '../../wasm/patch-kernel';
import type { Basis } from '../basis';
import { Status } from '../careful';
import { localWeights } from '../local-weights';
import { NodePolynomials, unitStencil } from '../node-polynomials';
import { monomialCount } from '../polynomials';
import { soundSize } from '../stencil-weights';

/** Patches for the pool. They are plain data. */
export interface PatchTask {
  basis: Basis;
  ingredients: readonly Ingredient[];
  /** The patch size that was asked for. Patches that fall well short of it take a lower degree. */
  size: number;
  /** Per patch, the numbers of members, ring nodes and targets. */
  counts: Int32Array;
  /** Those points in that order, patch after patch, as offsets from each centre. */
  points: Float64Array;
  /** For each target, the factor of each ingredient. */
  factors: Float64Array;
  radii: Float64Array;
  epsilons: Float64Array;
  /** The blocks of an earlier result. Fresh memory is dear, so they are used again if they are large enough. */
  spare?: Float64Array[];
}

export interface PatchHealth {
  /** Per patch, as for a stencil. */
  conditions: Float64Array;
  status: Uint8Array;
  degrees: Int8Array;
  factorisations: number;
}

/** The blocks may have room to spare at their ends. */
export type PatchResult = PatchOutput & PatchHealth;

/** Beyond this condition estimate the polynomials are examined, or a flat kernel is evaluated stably. */
const TRUSTED = 1e10;
/** LU squares the polynomials' condition number, so it needs them more independent than a stencil does. */
const INDEPENDENT = 1e-6;
const LEAST_DEGREE = 2;
/** Larger patches are always solved directly. */
const MOST_STABLE_NODES = 150;

/** The highest degree, up to the one asked for, whose polynomials are independent on the patch. */
function unisolventDegree({ members }: Patch, dimension: number, degree: number): number {
  const found = new NodePolynomials(unitStencil(members).points, dimension, [], INDEPENDENT).raiseTo(degree);
  let reached = degree;
  while (found.rank(reached) < monomialCount(dimension, reached)) reached--;
  return reached;
}

/** The same weights from one stencil per target, which has the rank-revealing and the stable paths. It uses no ring. */
function solveByTargets(
  basis: Basis,
  ingredients: readonly Ingredient[],
  { members, targets, factors, epsilon }: Patch,
  { blocks, hermite }: PatchOutput,
): { condition: number; status: number } {
  const [n, count] = [members.length / 3, targets.length / 3];
  const operators = [...new Set(ingredients.map(({ operator }) => operator))];
  const { weights, conditions, status } = localWeights({
    basis,
    operators,
    offsets: new Float64Array(3 * n * count).map(
      (_, k) => members[k % (3 * n)] - targets[3 * Math.floor(k / (3 * n)) + (k % 3)],
    ),
    starts: new Int32Array(count + 1).map((_, k) => k * n),
    epsilons: new Float64Array(count).fill(epsilon),
  });
  for (const block of blocks) block.fill(0, 0, n * count);
  hermite.fill(0);
  ingredients.forEach(({ result, operator }, k) => {
    const own = weights.subarray(operators.indexOf(operator) * n * count);
    for (let entry = 0; entry < n * count; entry++)
      blocks[result][entry] += factors[Math.floor(entry / n) * ingredients.length + k] * own[entry];
  });
  return { condition: Math.max(...conditions), status: Math.max(...status) };
}

/** A power of r above twice the degree plus 1 may have a singular system, so it comes down with the degree. */
function lowered(basis: Basis, degree: number): Basis {
  if (degree === basis.degree) return basis;
  const { power } = basis.values;
  const values = power === undefined ? basis.values : { power: Math.min(Number(power), 2 * degree + 1) };
  return { ...basis, degree, values };
}

/**
 * The weights of all the patches, with one factorisation each where nothing goes wrong. It yields its progress. `byDrop`
 * collects the kernels that are set up, by how far their degree is lowered.
 */
export function* solvePatches(
  task: PatchTask,
  space: PatchSpace,
  byDrop: PatchKernel[] = [],
): Generator<number, PatchResult> {
  const { basis, ingredients, counts, points, radii } = task;
  const { dimension, values } = basis;
  let [entries, ringEntries] = [0, 0];
  for (let k = 0; k < counts.length; k += 3) {
    entries += counts[k] * counts[k + 2];
    ringEntries += counts[k + 1] * counts[k + 2];
  }
  const results = 1 + Math.max(...ingredients.map(({ result }) => result));
  const all: PatchResult = {
    blocks:
      task.spare && task.spare[0].length >= entries
        ? task.spare
        : Array.from({ length: results }, () => new Float64Array(Math.ceil(1.1 * entries))),
    hermite: new Float64Array(ringEntries),
    conditions: new Float64Array(radii.length),
    status: new Uint8Array(radii.length),
    degrees: new Int8Array(radii.length),
    factorisations: 0,
  };
  const least = Math.min(LEAST_DEGREE, basis.degree);
  const stabilises = values.evaluation !== undefined && values.evaluation !== 'direct';
  const trusted = values.evaluation === 'stable' ? 0 : TRUSTED;

  let [point, target, entry, ringEntry] = [0, 0, 0, 0];
  const take = (length: number): Float64Array => points.subarray(point, (point += 3 * length));
  for (let p = 0; p < radii.length; p++) {
    const [n, ring, count] = [counts[3 * p], counts[3 * p + 1], counts[3 * p + 2]];
    const patch: Patch = {
      radius: radii[p],
      epsilon: task.epsilons[p],
      members: take(n),
      ring: take(ring),
      targets: take(count),
      factors: task.factors.subarray(target, (target += count * ingredients.length)),
    };
    const out = {
      blocks: all.blocks.map((block) => block.subarray(entry)),
      hermite: all.hermite.subarray(ringEntry, (ringEntry += ring * count)),
    };
    entry += n * count;
    let degree = basis.degree;
    while (degree > least && n < soundSize(dimension, degree, task.size)) degree--;
    let outcome: { condition: number; status: number } = { condition: 1, status: Status.regular };
    while (count > 0) {
      const kernel = (byDrop[basis.degree - degree] ??= new PatchKernel(
        lowered(basis, degree),
        ingredients,
        space,
      ));
      outcome.condition = yield* kernel.solve(patch, out);
      all.factorisations++;
      if (outcome.condition <= trusted) break;
      const reached = unisolventDegree(patch, dimension, degree);
      if (reached < degree && degree > least) {
        degree = Math.max(least, reached);
        continue;
      }
      if (n <= MOST_STABLE_NODES && (reached < degree || (stabilises && ring === 0))) {
        outcome = solveByTargets(lowered(basis, degree), ingredients, patch, out);
        all.factorisations += count;
      } else if (!Number.isFinite(outcome.condition)) outcome.status = Status.singular;
      break;
    }
    all.conditions[p] = outcome.condition;
    all.status[p] = outcome.status;
    all.degrees[p] = degree;
  }
  return all;
}

/** Making a WebAssembly instance and its tables costs more than a small batch, so each thread keeps the last. */
let kept: { space: PatchSpace; key: string; kernels: PatchKernel[] } | undefined;

export function patchWeights(task: PatchTask): PatchResult {
  const key = JSON.stringify([task.basis, task.ingredients]);
  if (kept?.key !== key) {
    kept = { space: kept?.space ?? patchWorkspace(), key, kernels: [] };
    kept.space.reset();
  }
  const steps = solvePatches(task, kept.space, kept.kernels);
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}
