import { indicesWhere } from '../../arrays';
import type { SparseMatrix } from '../../linalg/sparse';
import { SystemBuilder } from '../../linalg/system-builder';
import { GRADIENT, type OperatorName } from '../../methods/operators';
import { INTERIOR } from '../../nodes/node-set';
import type { Cloud } from '../../stencils/cloud';
import { addGhosts } from '../../stencils/ghosts';
import type { Setting } from '../problem';
import type { Conditions } from './conditions';

/**
 * The unknowns and equations of one scalar field. A boundary node with a flux condition gets a ghost, and
 * then two equations: the PDE in its own row and the condition in its ghost's. If its ghost has no room, it
 * has only the condition, on a stencil of itself and interior nodes.
 */
export interface Layout {
  /** The nodes, then the ghosts. Each is one unknown. */
  points: Cloud;
  /** The nodes where the PDE holds. */
  equations: Int32Array;
  /** The boundary nodes, and the row that holds the condition of each. */
  boundary: Int32Array;
  boundaryRows: Int32Array;
  /** a·u + direction·∇u, from the points to the nodes. */
  condition: SparseMatrix;
  /** Operators from the points to the nodes where the PDE holds. */
  operators(names: readonly OperatorName[], slot?: string): Promise<SparseMatrix[]>;
}

export async function layoutOf(
  setting: Setting,
  { flux, a, direction }: Conditions,
  name = 'u',
): Promise<Layout> {
  const { stages, domain, nodes, cloud, method } = setting;
  const { count, boundary } = nodes;
  const { points, equations, boundaryRows, restrict } = await stages.cached(
    'stencils',
    `${name} ghosts`,
    [cloud, flux],
    () => {
      const ghosts = addGhosts(cloud, nodes, domain, flux);
      const ghostOf = new Int32Array(count).fill(-1);
      ghosts.parents.forEach((node, k) => (ghostOf[node] = count + k));
      return {
        points: ghosts.cloud,
        equations: indicesWhere(count, (i) => nodes.part[i] === INTERIOR || ghostOf[i] >= 0),
        boundaryRows: boundary.map((i) => (ghostOf[i] >= 0 ? ghostOf[i] : i)),
        restrict: {
          centres: Uint8Array.from(ghostOf, (ghost) => +(ghost < 0)),
          open: new Uint8Array(ghosts.cloud.count).map((_, i) => +(nodes.part[i] === INTERIOR)),
        },
      };
    },
  );

  const request = { sources: points, centres: cloud };
  const gradient =
    flux.length === 0
      ? []
      : await method.type.operators(
          {
            ...request,
            slot: `${name} flux`,
            rows: flux,
            restrict,
            operators: GRADIENT.slice(0, nodes.dimension),
          },
          method,
          stages,
        );
  const condition = await stages.cached('solve', `${name} condition`, [points, gradient, a, direction], () =>
    new SystemBuilder(count, points.count)
      .addRows(boundary, [{ factor: a }])
      .addRows(
        flux,
        gradient.map((operator, axis) => ({ operator, factor: direction[axis] })),
      )
      .build(),
  );
  return {
    points,
    equations,
    boundary,
    boundaryRows,
    condition,
    operators: (operators, slot = name) =>
      method.type.operators({ ...request, slot, rows: equations, operators }, method, stages),
  };
}

export function imposeBoundary(
  system: SystemBuilder,
  { boundary, boundaryRows, condition }: Layout,
): SystemBuilder {
  return system.addRows(boundary, [{ operator: condition }], boundaryRows);
}

/** The right side, from one source per equation node and one boundary value per node. */
export function rightSide(
  { points, equations, boundary, boundaryRows }: Layout,
  source: Float64Array,
  values: Float64Array,
): Float64Array {
  const b = new Float64Array(points.count);
  equations.forEach((node, k) => (b[node] = source[k]));
  boundary.forEach((node, k) => (b[boundaryRows[k]] = values[node]));
  return b;
}
