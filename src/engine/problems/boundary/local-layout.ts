import { concat, gather, range } from '../../arrays';
import { ComputationError, InputError } from '../../errors';
import { pointAt } from '../../geometry/vector';
import type { Job } from '../../job';
import { DenseLu } from '../../linalg/dense';
import type { SparseMatrix } from '../../linalg/sparse';
import { SystemBuilder } from '../../linalg/system-builder';
import { GRADIENT } from '../../methods/operators';
import { stencilWeights } from '../../methods/stencil-weights';
import { nearestStencils } from '../../stencils/nearest';
import { stencilsAt } from '../../stencils/rows';
import { formatPoint } from '../../text';
import type { Setting } from '../problem';
import type { Conditions } from './conditions';
import type { Layout } from './layout';

const USE_GHOSTS = { label: 'Use ghost values', set: { 'method.neumann': undefined } };

/**
 * Rewrites ordinary weights for interpolants that meet the flux conditions of their own boundary nodes. With B
 * those conditions as weights on the same stencil, w splits into Bᵀv on the data and w − Bᵀv on the other
 * nodes, where Bᵀv matches w at the flux nodes. That equals putting the conditions in the rows of the local
 * matrix, and it reuses the ordinary local solver. `slotOf` is the column of each flux node's datum, or −1.
 */
async function onData(
  setting: Setting,
  { a, direction }: Conditions,
  slotOf: Int32Array,
  columns: number,
  matrices: SparseMatrix[],
  job: Job,
): Promise<SparseMatrix[]> {
  const { cloud, method } = setting;
  const [{ rows, starts, indices }] = matrices;
  const fluxEntries = Array.from(range(rows), (row) =>
    [...range(starts[row + 1] - starts[row])].filter((k) => slotOf[indices[starts[row] + k]] >= 0),
  );
  const owners = fluxEntries.flatMap((entries, row) => entries.map(() => row));
  const sites = fluxEntries.flatMap((entries, row) => entries.map((k) => indices[starts[row] + k]));
  const centres = {
    dimension: cloud.dimension,
    count: sites.length,
    positions: gather(cloud.positions, sites, 3),
    spacing: gather(cloud.spacing, owners),
  };
  const stencils = stencilsAt(matrices[0], owners);
  const { matrices: gradient } = await stencilWeights(
    {
      sources: cloud,
      centres,
      stencils,
      basis: method.basis,
      operators: GRADIENT.slice(0, cloud.dimension),
      size: method.stencilSize,
      leastDegree: 1,
    },
    job,
  );

  const renumbered = indices.map((j) => (slotOf[j] >= 0 ? slotOf[j] : j));
  const results = matrices.map((matrix) => ({
    ...matrix,
    columns,
    indices: renumbered,
    values: matrix.values.slice(),
  }));
  let pair = 0;
  for (const [row, entries] of fluxEntries.entries()) {
    if (entries.length === 0) continue;
    const conditions = entries.map((own) => {
      const [node, from] = [sites[pair], stencils.starts[pair++]];
      return new Float64Array(starts[row + 1] - starts[row]).map((_, k) =>
        gradient.reduce(
          (sum, { values }, axis) => sum + direction[axis][node] * values[from + k],
          k === own ? a[node] : 0,
        ),
      );
    });
    const lu = new DenseLu(entries.map((k) => Float64Array.from(conditions, (condition) => condition[k])));
    if (lu.leastPivot === 0) {
      const point = pointAt(cloud.positions, row);
      throw new ComputationError(
        `The boundary conditions do not determine the local interpolant at ${formatPoint(point, cloud.dimension)}.`,
        { path: 'method.neumann', marks: [...point], remedy: USE_GHOSTS },
      );
    }
    for (const { values } of results) {
      const weights = values.subarray(starts[row], starts[row + 1]);
      const v = lu.solve(gather(weights, entries));
      conditions.forEach((condition, f) => condition.forEach((entry, k) => (weights[k] -= v[f] * entry)));
      entries.forEach((k, f) => (weights[k] = v[f]));
    }
    await job.tick();
  }
  return results;
}

/**
 * Only interior nodes carry the PDE, and their weights at flux nodes multiply the boundary data. Each datum is
 * an extra unknown that its own row fixes. The value at a flux node is read from the interpolant round it.
 */
export async function localLayout(setting: Setting, conditions: Conditions, name: string): Promise<Layout> {
  const { stages, nodes, cloud, method } = setting;
  const { count, boundary, interior } = nodes;
  const { flux, fixed, a, direction } = conditions;
  if (method.formula)
    throw new InputError('Local interpolation needs a kernel, and this method has none.', {
      path: 'method.neumann',
      remedy: USE_GHOSTS,
    });
  const columns = count + flux.length;
  const slotOf = new Int32Array(count).fill(-1);
  flux.forEach((node, k) => (slotOf[node] = count + k));
  const request = {
    sources: cloud,
    centres: cloud,
    filter: method.boundary.boundaryFilter ? nodes.normals : undefined,
  };

  const { points, condition, readout } = await stages.cached(
    'weights',
    `${name} readout`,
    [cloud, flux, a, direction, method.basis, method.stencilSize],
    async (job) => {
      // A stencil of the node itself and interior nodes holds one condition, and is never short of data.
      const open = new Uint8Array(count);
      for (const i of interior) open[i] = 1;
      const stencils = await nearestStencils(
        {
          sources: cloud,
          centres: cloud,
          rows: flux,
          restrict: { centres: new Uint8Array(count).fill(1), open },
        },
        method.stencilSize,
        job,
      );
      const own = new Float64Array(stencils.indices.length);
      for (const i of flux) own[stencils.indices.indexOf(i, stencils.starts[i])] = 1;
      const [value] = await onData(
        setting,
        conditions,
        slotOf,
        columns,
        [{ ...stencils, rows: count, columns: count, values: own }],
        job,
      );
      return {
        points: {
          dimension: cloud.dimension,
          count: columns,
          positions: concat(cloud.positions, gather(cloud.positions, flux, 3)),
          spacing: concat(cloud.spacing, gather(cloud.spacing, flux)),
        },
        condition: new SystemBuilder(count, columns)
          .addRows(fixed, [{ factor: a }])
          .addRows(range(flux.length), [{ offset: count }], flux)
          .build(),
        readout: new SystemBuilder(count, columns)
          .addRows(flux, [{}, { operator: value, factor: -1 }])
          .build(),
      };
    },
  );
  return {
    points,
    valued: count,
    equations: interior,
    boundary,
    boundaryRows: boundary.map((i) => (slotOf[i] >= 0 ? slotOf[i] : i)),
    condition,
    readout: { nodes: flux, matrix: readout },
    async operators(operators, slot = name) {
      const ordinary = await method.type.operators(
        { ...request, slot, rows: interior, operators },
        method,
        stages,
      );
      return stages.cached('weights', `${slot} on data`, [ordinary, readout], (job) =>
        onData(setting, conditions, slotOf, columns, ordinary, job),
      );
    },
  };
}
