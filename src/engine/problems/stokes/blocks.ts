import { Groups, range } from '../../arrays';
import { InputError } from '../../errors';
import { pointAt } from '../../geometry/vector';
import type { Job } from '../../job';
import type { SparseMatrix } from '../../linalg/sparse';
import { SystemBuilder } from '../../linalg/system-builder';
import type { MethodSettings } from '../../methods/method';
import { GRADIENT, type OperatorName } from '../../methods/operators';
import { stencilWeights } from '../../methods/stencil-weights';
import type { Cloud } from '../../stencils/cloud';
import { nearestStencils, type StencilRequest } from '../../stencils/nearest';
import { formatPoint } from '../../text';
import type { Conditions } from '../boundary/conditions';
import { imposeBoundary, layoutOf, type Layout } from '../boundary/layout';
import type { Setting } from '../problem';
import { averagingOf } from './averaging';

/**
 * The blocks of Westermann et al. (2023, eq. 10), for the velocity components u_k and q = p/μ:
 *
 *     A u_k + B_k q = f_k / μ,    Σ D_k u_k = 0.
 */
export interface Blocks {
  layout: Layout;
  pressure: Cloud;
  /** A: −Δ and the boundary conditions. */
  viscous: SparseMatrix;
  /** B: ∇, and −n at the outlets. */
  gradient: SparseMatrix[];
  /** D: derivatives at the pressure nodes; or at the velocity nodes, to be followed by `averaging`. */
  divergence: SparseMatrix[];
  averaging?: SparseMatrix;
  /** The separate body of fluid that each node and each pressure node is in. */
  bodyOfNode: Int32Array;
  bodyOfPressure: Int32Array;
  /** The bodies with no outlet. Their pressure is known only up to a constant. */
  closed: number[];
}

export interface FlowOperators {
  blocks: Blocks;
  laplacian: SparseMatrix;
  /** At all nodes, nearest neighbours first. */
  velocityGradient: SparseMatrix[];
  /** From the pressure nodes to all velocity nodes. */
  pressureValue: SparseMatrix;
  pressureGradient: SparseMatrix[];
}

/** Weights that never fail: in a nook with few nodes in sight, the degree falls as far as it must. */
export async function lenientWeights(
  request: StencilRequest,
  operators: readonly OperatorName[],
  { basis, stencilSize: size }: MethodSettings,
  job: Job,
): Promise<SparseMatrix[]> {
  const stencils = await nearestStencils(request, size, job);
  return (await stencilWeights({ ...request, stencils, basis, operators, size, leastDegree: 0 }, job))
    .matrices;
}

export function bodiesOf(
  { nodes }: Setting,
  { fixed, flux }: Conditions,
  neighbours: SparseMatrix,
  divergence: SparseMatrix,
): Pick<Blocks, 'bodyOfNode' | 'bodyOfPressure' | 'closed'> {
  const { rows, columns, starts, indices } = neighbours;
  const groups = new Groups(columns);
  for (let i = 0; i < rows; i++) for (let k = starts[i]; k < starts[i + 1]; k++) groups.join(i, indices[k]);
  const { label } = groups.labels();
  const [held, open] = [fixed, flux].map((boundary) => new Set(boundary.map((i) => label[i])));
  const adrift = flux.find((i) => !held.has(label[i]));
  if (adrift !== undefined) {
    const point = pointAt(nodes.positions, adrift);
    throw new InputError(
      `The fluid at ${formatPoint(point, nodes.dimension)} has outlets all round, so nothing fixes its velocity. Give it a wall or an inlet.`,
      { path: 'boundary', marks: [...point] },
    );
  }
  const bodyOfPressure = range(divergence.rows).map((j) => label[divergence.indices[divergence.starts[j]]]);
  return {
    bodyOfNode: label,
    bodyOfPressure,
    closed: [...new Set(bodyOfPressure)].filter((body) => !open.has(body)),
  };
}

/** `firstOrder` is the method for ∇p and ∇·u. */
export async function flowOperators(
  setting: Setting,
  conditions: Conditions,
  pressure: Cloud,
  firstOrder: MethodSettings,
  averaged: boolean,
): Promise<FlowOperators> {
  const { stages, nodes, cloud } = setting;
  const axes = GRADIENT.slice(0, nodes.dimension);
  const layout = await layoutOf(setting, conditions, 'flow', 'ghost');
  const { points, equations, boundary, boundaryRows, condition } = layout;
  const [laplacian] = await layout.operators(['laplacian']);
  const velocityGradient = await stages.cached('weights', 'flow gradient', [points, firstOrder], (job) =>
    lenientWeights({ sources: points, centres: cloud }, axes, firstOrder, job),
  );
  const averaging = averaged
    ? await stages.cached('weights', 'flow averaging', [cloud, pressure], (job) =>
        averagingOf(nodes, cloud, pressure, job),
      )
    : undefined;
  const divergence = averaged
    ? velocityGradient
    : await stages.cached('weights', 'flow divergence', [points, pressure, firstOrder], (job) =>
        lenientWeights({ sources: points, centres: pressure }, axes, firstOrder, job),
      );
  const [pressureValue, ...pressureGradient] = await stages.cached(
    'weights',
    'flow pressure weights',
    [pressure, cloud, firstOrder],
    (job) => lenientWeights({ sources: pressure, centres: cloud }, ['value', ...axes], firstOrder, job),
  );
  const viscous = await stages.cached('solve', 'flow matrix', [laplacian, condition], () =>
    imposeBoundary(
      new SystemBuilder(points.count).addRows(equations, [{ operator: laplacian, factor: -1 }]),
      layout,
    ).build(),
  );
  const blocks = await stages.cached('solve', 'flow blocks', [viscous, divergence, pressureGradient], () => ({
    layout,
    pressure,
    viscous,
    gradient: pressureGradient.map((operator, axis) =>
      new SystemBuilder(points.count, pressure.count)
        .addRows(equations, [{ operator }])
        .addRows(
          boundary,
          [{ operator: pressureValue, factor: conditions.direction[axis].map((n) => -n) }],
          boundaryRows,
        )
        .build(),
    ),
    divergence,
    averaging,
    ...bodiesOf(setting, conditions, velocityGradient[0], averaging ?? divergence[0]),
  }));
  return { blocks, laplacian, velocityGradient, pressureValue, pressureGradient };
}
