import type { SparseMatrix } from '../../linalg/sparse';
import { SystemBuilder } from '../../linalg/system-builder';
import { lenientWeights } from '../../methods/lenient-weights';
import type { MethodSettings } from '../../methods/method';
import { GRADIENT } from '../../methods/operators';
import type { Cloud } from '../../stencils/cloud';
import type { Conditions } from '../boundary/conditions';
import { collocate, layoutOf, type Layout } from '../boundary/layout';
import { bodiesOf, type Bodies } from '../flow/bodies';
import type { Setting } from '../problem';
import { averagingOf } from './averaging';

/**
 * The blocks of Westermann et al. (2023, eq. 10), for the velocity components u_k and q = p/μ:
 *
 *     A u_k + B_k q = f_k / μ,    Σ D_k u_k = 0.
 */
export interface Blocks extends Bodies {
  layout: Layout;
  pressure: Cloud;
  /** A: −Δ and the boundary conditions. */
  viscous: SparseMatrix;
  /** B: ∇, and −n at the outlets. */
  gradient: SparseMatrix[];
  /** D: derivatives at the pressure nodes; or at the velocity nodes, to be followed by `averaging`. */
  divergence: SparseMatrix[];
  averaging?: SparseMatrix;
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
    collocate(layout, [{ operator: laplacian, factor: -1 }]),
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
