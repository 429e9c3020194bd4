import { squaredGap } from '../../geometry/vector';
import type { Job } from '../../job';
import { transpose, type SparseMatrix } from '../../linalg/sparse';
import { INTERIOR, type NodeSet } from '../../nodes/node-set';
import type { Cloud } from '../../stencils/cloud';
import { nearestStencils } from '../../stencils/nearest';

/** A boundary node's share of the volume. End-corrected quadrature rules give it about a third, not a half. */
const BOUNDARY_SHARE = 0.3;
/** A node's volume goes to its nearest pressure nodes in proportion to exp(−FALL (r / pressure spacing)²). */
const FALL = 2.5;

/**
 * Takes values at the velocity nodes to their means round each pressure node, by a partition of unity. A
 * divergence that is 0 in these means is nearly 0 in its integral too. One that is 0 only at the pressure
 * nodes is free in between, and loses several percent of the flux at every sharp corner.
 */
export async function averagingOf(
  nodes: NodeSet,
  cloud: Cloud,
  pressure: Cloud,
  job: Job,
): Promise<SparseMatrix> {
  const { dimension, count, positions, spacing, part } = nodes;
  const { starts, indices } = await nearestStencils(
    { sources: pressure, centres: cloud },
    2 * dimension,
    job,
  );
  const values = new Float64Array(indices.length);
  const totals = new Float64Array(pressure.count);
  for (let i = 0; i < count; i++) {
    const gap = (k: number): number => squaredGap(positions, i, pressure.positions, indices[k]);
    const first = starts[i];
    let sum = 0;
    for (let k = first; k < starts[i + 1]; k++)
      sum += values[k] = Math.exp((FALL * (gap(first) - gap(k))) / pressure.spacing[indices[first]] ** 2);
    const volume = spacing[i] ** dimension * (part[i] === INTERIOR ? 1 : BOUNDARY_SHARE);
    for (let k = first; k < starts[i + 1]; k++) totals[indices[k]] += values[k] *= volume / sum;
  }
  indices.forEach((j, k) => (values[k] /= totals[j]));
  return transpose({ rows: count, columns: pressure.count, starts, indices, values });
}
