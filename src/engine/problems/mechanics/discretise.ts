import { gather, range } from '../../arrays';
import type { Job } from '../../job';
import type { Pattern, SparseMatrix } from '../../linalg/sparse';
import { checkDegree, checkSmoothness } from '../../methods/basis';
import { recordEffort } from '../../methods/effort';
import type { MethodSettings } from '../../methods/method';
import { checkStencils } from '../../methods/stencil-health';
import { soundSize, stencilWeights } from '../../methods/stencil-weights';
import type { Cloud } from '../../stencils/cloud';
import { stencilsAt } from '../../stencils/rows';
import { selectStencils } from '../../stencils/select';
import { polynomialFilter } from '../../time/polynomial-filter';
import type { Setting } from '../problem';
import {
  forceWeights,
  placeStressPoints,
  type ForceWeights,
  type SchemeSettings,
  type StressPoints,
} from './stress-points';

/** The fixed linear maps on either side of the material law. */
export interface Discretisation {
  points: StressPoints;
  /** ∂/∂x and ∂/∂y, from the nodes to the stress points. They share a pattern. */
  slopes: SparseMatrix[];
  forces: ForceWeights;
  /** Symmetric and positive semidefinite, and 0 on the stencils' polynomials. Absent without stabilisation. */
  roughness?: SparseMatrix;
  /** ∂xx, ∂xy and ∂yy at the nodes, for the direct scheme. */
  curvatures?: SparseMatrix[];
}

const SLOPES = ['dx', 'dy'];
const CURVATURES = ['dxx', 'dxy', 'dyy'];

async function weightsOn(
  sources: Cloud,
  centres: Cloud,
  stencils: Pattern,
  operators: string[],
  { basis, formula, stencilSize: size }: MethodSettings,
  job: Job,
): Promise<SparseMatrix[]> {
  (formula ? checkDegree : checkSmoothness)(basis, operators);
  const request = { sources, centres, stencils, basis, formula, operators, size, leastDegree: 1 };
  const weights = await stencilWeights(request, job);
  checkStencils(request, weights, range(centres.count), job);
  return weights.matrices;
}

/** Adds the RBF-FD divergence inside, and its part along the boundary in the shifted strip. */
function composed(
  { nodes }: Setting,
  { differences, depth }: StressPoints,
  [dx, dy]: SparseMatrix[],
): ForceWeights {
  const rows = Array.from(depth, (thickness, i) => {
    const [nx, ny] = nodes.normals.subarray(3 * i, 3 * i + 2);
    const row: [number, number, number][] = [];
    for (let k = differences.starts[i]; k < differences.starts[i + 1]; k++)
      row.push([differences.indices[k], differences.x[k], differences.y[k]]);
    for (let k = dx.starts[i]; thickness > 0 && k < dx.starts[i + 1]; k++) {
      const outwards = nx * dx.values[k] + ny * dy.values[k];
      row.push([
        dx.indices[k],
        thickness * (nx * outwards - dx.values[k]),
        thickness * (ny * outwards - dy.values[k]),
      ]);
    }
    return row;
  });
  return forceWeights(rows);
}

export async function discretise(
  setting: Setting,
  settings: SchemeSettings,
  stabilised: boolean,
): Promise<Discretisation> {
  const { stages, cloud, method } = setting;
  const { basis, formula, selection, stencilSize: size } = method;
  const target = { dimension: 2, size, least: soundSize(2, basis.degree, size) };
  const stencils = await stages.cached('stencils', 'body stencils', [cloud, selection, target], (job) =>
    selectStencils({ sources: cloud, centres: cloud }, selection, target, job),
  );
  const maps = await stages.cached<Discretisation>(
    'weights',
    'body weights',
    [cloud, stencils, basis, formula, settings],
    async (job) => {
      const points = placeStressPoints(setting, settings);
      const { count, positions, owner } = points;
      const centres = { ...cloud, count, positions, spacing: gather(cloud.spacing, owner) };
      const slopes = await weightsOn(cloud, centres, stencilsAt(stencils, owner), SLOPES, method, job);
      if (settings.scheme === 'hybrid') return { points, slopes, forces: points.differences };

      // The stress is known at the shifted points, so the divergence is built on their positions.
      const shifted = { ...cloud, positions: positions.subarray(0, 3 * cloud.count) };
      const middles = { ...cloud, positions: points.middles };
      const forces = composed(
        setting,
        points,
        await weightsOn(shifted, middles, stencils, SLOPES, method, job),
      );
      if (settings.scheme === 'composed') return { points, slopes, forces };
      return {
        points,
        slopes,
        forces,
        curvatures: await weightsOn(cloud, cloud, stencils, CURVATURES, method, job),
      };
    },
  );
  const sets = { hybrid: 0, composed: 1, direct: 2 }[settings.scheme];
  recordEffort(stages, 'body', {
    factorisations: maps.points.count + sets * cloud.count,
    nonzeros: maps.slopes[0].indices.length + sets * stencils.indices.length,
  });
  if (!stabilised) return maps;
  const roughness = await stages.cached('weights', 'body roughness', [cloud, stencils, basis.degree], (job) =>
    polynomialFilter(cloud, stencils, Math.max(1, basis.degree), job),
  );
  return { ...maps, roughness };
}
