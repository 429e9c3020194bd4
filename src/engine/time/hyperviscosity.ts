import { range } from '../arrays';
import type { Notice } from '../errors';
import type { Job } from '../job';
import type { SparseMatrix } from '../linalg/sparse';
import { SystemBuilder, type Term } from '../linalg/system-builder';
import type { Basis } from '../methods/basis';
import { Status } from '../methods/careful';
import type { OperatorName } from '../methods/operators';
import { rbfFd } from '../methods/rbf-fd';
import { stencilWeights, type StencilWeights } from '../methods/stencil-weights';
import { INTERIOR } from '../nodes/node-set';
import { same } from '../pipeline/same';
import type { Layout } from '../problems/boundary/layout';
import type { Setting } from '../problems/problem';
import { AUTOMATIC_HYPERVISCOSITY } from '../remedies';
import { keepRows, stencilOf } from '../stencils/rows';
import { neighbourhoodsOf, patchesOver, type Neighbourhoods } from './neighbourhoods';
import { polynomialFilter } from './polynomial-filter';

/** The most that the roughest data are damped at, in units of speed over spacing: on even stencils, and on the rest. */
const EVEN_RATE = 3;
const UNEVEN_RATE = 2.5;
/** A fit follows the nodes at the edge of its patch closely, so boundary nodes need more. */
const BOUNDARY_RATE = 4;
export const MOST_DAMPING = BOUNDARY_RATE;

export type Damping = Term & { operator: SparseMatrix };

function evenWeights(
  { stages, cloud }: Setting,
  around: Neighbourhoods,
  slot: string,
  basis: Basis,
  operators: readonly OperatorName[],
): Promise<StencilWeights> {
  const { size, stencils, even } = around;
  return stages.cached('weights', slot, [around, basis, operators], (job) => {
    const request = { sources: cloud, centres: cloud, stencils: keepRows(stencils, even) };
    return stencilWeights({ ...request, basis, operators, size, leastDegree: basis.degree }, job);
  });
}

/** The power of the Laplacian that goes with a polynomial degree. */
const orderFor = (degree: number): number => (degree > 2 ? 3 : 2);

/**
 * A dimensionless damping operator. On even stencils it is a power of the Laplacian. One-sided or uneven weights
 * of that are not dissipative, so elsewhere it takes away the part of the data that no polynomial fits.
 */
async function dampingOf(
  setting: Setting,
  around: Neighbourhoods,
  { matrices, status }: StencilWeights,
  job: Job,
): Promise<SparseMatrix> {
  const { count } = setting.cloud;
  const { degree, even } = around;
  const power = matrices[matrices.length - 1];
  const { starts, values } = power;
  // Each row is scaled by its own size, which bounds the eigenvalues whatever the stencil.
  const factor = new Float64Array(count);
  const sign = (-1) ** (orderFor(degree) + 1);
  for (const i of even) {
    let size = 0;
    for (let k = starts[i]; k < starts[i + 1]; k++) size += Math.abs(values[k]);
    if (status[i] === Status.regular && sign * values[starts[i]] < 0) factor[i] = (sign * EVEN_RATE) / size;
  }
  const patches = patchesOver(around, (i) => factor[i] === 0);
  const rate = Float64Array.from(setting.nodes.part, (part) =>
    part === INTERIOR ? -UNEVEN_RATE : -BOUNDARY_RATE,
  );
  return new SystemBuilder(count)
    .addRows(range(count), [
      { operator: power, factor },
      { operator: await polynomialFilter(setting.cloud, patches, degree, job), factor: rate },
    ])
    .build();
}

function dampingBasis({ method }: Setting): Basis {
  const degree = Math.max(2, method.basis.degree);
  return { ...method.basis, kernel: 'phs', values: { power: 2 * orderFor(degree) + 1 }, degree };
}

/**
 * The damping operator, whose eigenvalues lie between −`MOST_DAMPING` and 0, and the weights behind it. Those
 * begin with the operators `names` on the even stencils.
 */
export async function hyperviscosityOf(
  setting: Setting,
  names: readonly OperatorName[] = [],
): Promise<{ around: Neighbourhoods; weights: StencilWeights; operator: SparseMatrix }> {
  const around = await neighbourhoodsOf(setting);
  const weights = await evenWeights(setting, around, 'damping weights', dampingBasis(setting), [
    ...names,
    `laplacian^${orderFor(around.degree)}`,
  ]);
  const operator = await setting.stages.cached('weights', 'hyperviscosity', [around, weights], (job) =>
    dampingOf(setting, around, weights, job),
  );
  return { around, weights, operator };
}

/** The setting for stencils that are one-sided or uneven, where powers of r above 3 give large and unstable weights. */
export function tamed(setting: Setting, amount: number): Setting {
  const { method } = setting;
  const { kernel, values } = method.basis;
  if (amount === 0 || method.type !== rbfFd || kernel !== 'phs' || Number(values.power) <= 3) return setting;
  return { ...setting, method: { ...method, basis: { ...method.basis, values: { ...values, power: 3 } } } };
}

/** The tamed operators, with the scene's own kernel in their place on the even stencils. */
function sharpened(
  { stages, nodes }: Setting,
  around: Neighbourhoods,
  weights: StencilWeights,
  tame: SparseMatrix[],
): Promise<SparseMatrix[]> {
  const { matrices, status } = weights;
  return stages.cached('weights', 'sharpened', [weights, tame], () => {
    const own = new Float64Array(nodes.count);
    for (const i of around.even) own[i] = +(status[i] === Status.regular);
    const rest = own.map((share) => 1 - share);
    return tame.map((operator, k) =>
      new SystemBuilder(operator.rows, operator.columns)
        .addRows(range(nodes.count), [
          { operator: matrices[k], factor: own },
          { operator, factor: rest },
        ])
        .build(),
    );
  });
}

/**
 * Operators for a problem that carries signals at the given speeds, on a layout made with the `tamed` setting,
 * and its hyperviscosity. That damps wiggles at a rate that follows the local speed over the local spacing, and
 * vanishes on polynomials of the method's degree, so it keeps the order of accuracy.
 */
export async function stabilise(
  setting: Setting,
  layout: Layout,
  names: readonly OperatorName[],
  speed: Float64Array,
  amount: number,
): Promise<{ operators: SparseMatrix[]; damping: Damping[] }> {
  const tame = await layout.operators(names);
  if (amount === 0) return { operators: tame, damping: [] };
  const { basis: own } = setting.method;
  const sharpens = tamed(setting, amount) !== setting;
  // With the default kernel, one factorisation per stencil serves the derivatives and the damping.
  const shared = sharpens && same(own, dampingBasis(setting));
  const { around, weights, operator } = await hyperviscosityOf(setting, shared ? names : []);
  const factor = setting.nodes.spacing.map((h, i) => {
    let fastest = 0;
    for (const j of stencilOf(around.stencils, i)) fastest = Math.max(fastest, speed[j]);
    return (amount * fastest) / h;
  });
  const damping = [{ operator, factor }];
  if (!sharpens) return { operators: tame, damping };
  const sharp = shared ? weights : await evenWeights(setting, around, 'even weights', own, names);
  return { operators: await sharpened(setting, around, sharp, tame), damping };
}

/** Why a run with a stable step has blown up, given its amount of hyperviscosity. */
export function tooLittleDamping(amount: number): Notice {
  const path = 'problem.hyperviscosity';
  const cause = 'Scattered nodes give the equation modes that grow at any time step';
  if (amount < 1)
    return {
      message: `${cause}, and there is too little hyperviscosity to damp them.`,
      ...AUTOMATIC_HYPERVISCOSITY,
    };
  return {
    message: `${cause}, and these nodes need more hyperviscosity, a lower degree or a more even spacing.`,
    path,
    remedy: { label: 'Triple the hyperviscosity', set: { [path]: Math.min(1000, 3 * amount) } },
  };
}
