import { range } from '../../arrays';
import { squaredGap } from '../../geometry/vector';
import type { Job } from '../../job';
import { fastProduct, transpose, type SparseMatrix } from '../../linalg/sparse';
import { SystemBuilder } from '../../linalg/system-builder';
import { addScaled, norm } from '../../linalg/vectors';
import { INTERIOR, nodeVolumes } from '../../nodes/node-set';
import { nearestStencils } from '../../stencils/nearest';
import type { Conditions } from '../boundary/conditions';
import { floatingParts, gaugedSolver, removeMeans } from '../floating';
import type { Setting } from '../problem';
import { nodalOperators } from './nodal-operators';

/** A linear map from values at the nodes to fresh values at the nodes. It ignores any ghosts. */
export type NodalMap = (values: Float64Array) => Float64Array;

export function nodalMap(matrix: SparseMatrix): NodalMap {
  const product = fastProduct(matrix);
  return (values) => {
    const out = new Float64Array(matrix.rows);
    product(values.subarray(0, matrix.columns), out);
    return out;
  };
}

/** The operators of the pressure. It lives on all nodes, and has no ghosts. */
export interface Projection {
  gradient: SparseMatrix[];
  /** The same, ready for many products. */
  slopes: NodalMap[];
  laplacian: SparseMatrix;
  volumes: Float64Array;
  /** The share of the domain that the divergence at each node counts for. */
  weights: Float64Array;
  divergence(velocity: readonly Float64Array[]): Float64Array;
  /** φ with Δφ = divergence, φ = 0 at outlets and ∂φ/∂n = 0 elsewhere. A closed vessel loses the mean divergence. */
  potential(divergence: Float64Array, job: Job): Promise<Float64Array>;
  /** ∇p, wherever the velocity is not given. At an outlet it includes the step to the pressure outside, by default 0. */
  push(pressure: Float64Array, outside?: Float64Array): Float64Array[];
  /** A pressure with mean 0 in every closed vessel. */
  centred(pressure: Float64Array): Float64Array;
}

/** A node, its next neighbours and a few more, by dimension. */
const LINKS = { 2: 9, 3: 19 };
/** A link of length r weighs exp(−FALL r²), with r in units of the mean square length of a node's links. */
const FALL = 1;
/** The network is too soft for short waves. Taking this share of a Jacobi step off φ makes up for it. */
const SMOOTHING = 0.5;
/** One-sided weights overstate a rough divergence, and good quadrature gives a boundary node less than half a cell. */
const BOUNDARY_SHARE = 0.6;
/**
 * An outlet holds its pressure weakly: the step to the pressure outside acts on the node's half cell, as in the
 * method of finite elements. Fixing it outright would drop the node's continuity equation, and mass with it.
 */
export const PENALTY = 2.5;
/** What that adds to the network, over the penalty and the spacing. */
const LEAK = 5;
const TOLERANCE = 1e-6;

/**
 * −Δ as a network of positive conductances between neighbours, each node's scaled to be right for |x|². It is of
 * low order, which does no harm: φ is only the change of the pressure, and vanishes in a steady flow. In return it
 * is conservative and definite on any nodes, which collocated Neumann conditions are not at a re-entrant corner.
 */
async function networkLaplacian(
  { cloud }: Setting,
  volumes: Float64Array,
  leaks: Float64Array,
  job: Job,
): Promise<SparseMatrix> {
  const { count, dimension, positions } = cloud;
  const { starts, indices } = await nearestStencils(
    { sources: cloud, centres: cloud },
    LINKS[dimension],
    job,
  );
  const values = new Float64Array(indices.length);
  const totals = new Float64Array(count);
  for (let i = 0; i < count; i++) {
    const links = indices.subarray(starts[i], starts[i + 1]);
    const squares = Float64Array.from(links, (j) => squaredGap(positions, i, positions, j));
    const typical = squares.reduce((sum, square) => sum + square, 0) / links.length;
    const weights = squares.map((square) => (square > 0 ? Math.exp((-FALL * square) / typical) : 0));
    const moment = weights.reduce((sum, weight, k) => sum + weight * squares[k], 0);
    links.forEach((j, k) => {
      const conductance = moment && (dimension * volumes[i] * weights[k]) / moment;
      values[starts[i] + k] = conductance;
      totals[i] += conductance;
      totals[j] += conductance;
    });
  }
  const links = { rows: count, columns: count, starts, indices, values };
  const factor = volumes.map((volume) => -1 / volume);
  const terms = [
    { operator: links, factor },
    { operator: transpose(links), factor },
    { factor: totals.map((total, i) => total / volumes[i] + leaks[i]) },
  ];
  return new SystemBuilder(count).addRows(range(count), terms).build();
}

export async function projectionOf(
  setting: Setting,
  { flux: outlets, fixed, direction }: Conditions,
): Promise<Projection> {
  const { stages, domain, nodes, cloud, solver: settings } = setting;
  const { gradient } = await nodalOperators(setting);
  return stages.cached('solve', 'projection', [gradient, outlets, direction, settings], async (setup) => {
    const volumes = nodeVolumes(nodes, domain.measure);
    const penalties = new Float64Array(nodes.count);
    for (const i of outlets) penalties[i] = PENALTY / nodes.spacing[i];
    const leaks = penalties.map((penalty, i) => (LEAK * penalty) / nodes.spacing[i]);
    const laplacian = await networkLaplacian(setting, volumes, leaks, setup);
    const floating = floatingParts(laplacian);
    const solver = await gaugedSolver(
      { ...cloud, matrix: laplacian },
      floating,
      range(nodes.count),
      { ...settings, tolerance: Math.max(TOLERANCE, settings.tolerance), rightSides: 1000 },
      setup,
    );
    const slopes = gradient.map(nodalMap);
    const smoothing = volumes.map((_, i) => SMOOTHING / (laplacian.values[laplacian.starts[i]] || Infinity));
    const shares = Float64Array.from(nodes.part, (part) => (part === INTERIOR ? 1 : BOUNDARY_SHARE));
    return {
      gradient,
      slopes,
      laplacian,
      volumes,
      weights: volumes.map((volume, i) => volume * shares[i]),
      divergence(velocity) {
        const sum = slopes[0](velocity[0]);
        for (let axis = 1; axis < slopes.length; axis++) addScaled(sum, 1, slopes[axis](velocity[axis]));
        return sum;
      },
      async potential(divergence, job) {
        const b = divergence.map((value, i) => -shares[i] * value);
        // An overflow is left for the run to notice and explain.
        if (!Number.isFinite(norm(b))) return b.fill(NaN);
        const { x } = await solver.solve(b, job);
        for (let i = 0; i < x.length; i++) x[i] -= smoothing[i] * b[i];
        return x;
      },
      push: (pressure, outside) =>
        slopes.map((slope, axis) => {
          const values = slope(pressure);
          for (const i of fixed) values[i] = 0;
          outlets.forEach((i, k) => {
            values[i] += penalties[i] * direction[axis][i] * ((outside?.[k] ?? 0) - pressure[i]);
          });
          return values;
        }),
      centred: (pressure) => removeMeans(pressure, floating, volumes),
    };
  });
}
