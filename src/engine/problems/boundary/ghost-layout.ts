import { indicesWithin, range } from '../../arrays';
import { plus, pointAt } from '../../geometry/vector';
import type { SparseMatrix } from '../../linalg/sparse';
import { SystemBuilder } from '../../linalg/system-builder';
import { interpolation } from '../../methods/interpolation';
import { GRADIENT } from '../../methods/operators';
import { addGhosts } from '../../stencils/ghosts';
import type { Setting } from '../problem';
import type { Conditions } from './conditions';
import type { Layout } from './layout';

/** (u at the ghost − u at its mirror image) / 2h, for the nodes that have ghosts. */
function mirroredSlopes(
  { stages, domain, nodes, cloud, method }: Setting,
  parents: Int32Array,
  name: string,
): Promise<SparseMatrix> {
  const { count, positions, normals, spacing } = nodes;
  const degree = Math.max(1, method.basis.degree);
  return stages.cached(
    'weights',
    `${name} mirror`,
    [cloud, parents, degree, method.stencilSize],
    async (job) => {
      const images = Float64Array.from(
        [...parents].flatMap((i) => plus(pointAt(positions, i), pointAt(normals, i), -spacing[i])),
      );
      const operator = await interpolation(
        cloud,
        { positions: images },
        domain,
        degree,
        method.stencilSize,
        job,
      );
      const factor = Float64Array.from(parents, (i) => 1 / (2 * spacing[i]));
      const terms = [
        { factor, offset: count },
        { operator, factor: factor.map((value) => -value) },
      ];
      return new SystemBuilder(count, count + parents.length)
        .addRows(range(parents.length), terms, parents)
        .build();
    },
  );
}

/**
 * A boundary node with a flux condition gets a ghost, and then two equations: the PDE in its own row and the
 * condition in its ghost's. If its ghost has no room, it has only the condition, on a stencil of itself and
 * interior nodes. `mirror` takes the normal derivative between the ghost and its mirror image. `boundary`
 * uses no ghosts, and imposes the conditions on ordinary stencils.
 */
export async function ghostLayout(
  setting: Setting,
  { flux, a, direction }: Conditions,
  name: string,
  treatment: string,
): Promise<Layout> {
  const { stages, domain, nodes, cloud, method } = setting;
  const { count, boundary } = nodes;
  const haunted = treatment === 'boundary' ? new Int32Array() : flux;
  const { points, parents, ghostOf, equations, boundaryRows, restrict } = await stages.cached(
    'stencils',
    `${name} ghosts`,
    [cloud, haunted],
    () => {
      const ghosts = addGhosts(cloud, nodes, domain, haunted);
      const ghostOf = new Int32Array(count).fill(-1);
      ghosts.parents.forEach((node, k) => (ghostOf[node] = count + k));
      const [centres, open] = [new Uint8Array(count), new Uint8Array(ghosts.cloud.count)];
      for (const i of haunted) centres[i] = +(ghostOf[i] < 0);
      open.fill(1, 0, count);
      for (const i of boundary) open[i] = 0;
      const imposed = open.slice(0, count);
      for (const i of ghosts.parents) imposed[i] = 1;
      return {
        points: ghosts.cloud,
        parents: ghosts.parents,
        ghostOf,
        equations: indicesWithin(imposed, 1),
        boundaryRows: boundary.map((i) => (ghostOf[i] >= 0 ? ghostOf[i] : i)),
        restrict: { centres, open },
      };
    },
  );

  const request = {
    sources: points,
    centres: cloud,
    ghostOf,
    filter: method.boundary.boundaryFilter ? nodes.normals : undefined,
  };
  const mirrored =
    treatment === 'mirror' && parents.length > 0 ? await mirroredSlopes(setting, parents, name) : undefined;
  const rows = mirrored ? flux.filter((i) => restrict.centres[i]) : flux;
  const operators = GRADIENT.slice(0, nodes.dimension);
  const gradient =
    rows.length === 0
      ? []
      : await method.type.operators(
          { ...request, slot: `${name} flux`, rows, restrict, operators },
          method,
          stages,
        );
  const condition = await stages.cached(
    'solve',
    `${name} condition`,
    [points, gradient, mirrored, a, direction],
    () => {
      const builder = new SystemBuilder(count, points.count).addRows(boundary, [{ factor: a }]);
      builder.addRows(
        rows,
        gradient.map((operator, axis) => ({ operator, factor: direction[axis] })),
      );
      // Where faces meet, the direction lies along the mean normal and is shorter than 1.
      if (mirrored)
        builder.addRows(parents, [
          { operator: mirrored, factor: a.map((_, i) => Math.hypot(...direction.map((axis) => axis[i]))) },
        ]);
      return builder.build();
    },
  );
  const { compact } = method.type;
  return {
    points,
    valued: points.count,
    equations,
    boundary,
    boundaryRows,
    condition,
    operators: (names, slot = name) =>
      method.type.operators({ ...request, slot, rows: equations, operators: names }, method, stages),
    compactLaplacian:
      compact &&
      (() => compact({ ...request, slot: name, rows: equations, operators: ['laplacian'] }, method, stages)),
  };
}
