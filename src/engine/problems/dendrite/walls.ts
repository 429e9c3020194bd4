import { indicesWhere } from '../../arrays';
import { plus, pointAt, squaredGap } from '../../geometry/vector';
import type { Job } from '../../job';
import { multiply, transpose, type SparseMatrix } from '../../linalg/sparse';
import { SystemBuilder } from '../../linalg/system-builder';
import { norm, scale } from '../../linalg/vectors';
import { INTERIOR, type NodeSet } from '../../nodes/node-set';
import { seededRandom } from '../../random';
import { searchOf } from '../../stencils/cloud';
import { constraintsOf } from '../../time/constraints';
import type { Conditions } from '../boundary/conditions';
import type { Layout } from '../boundary/layout';
import type { Setting } from '../problem';

/** Every point of a layout that is not stepped, as a weighted sum of those that are. */
export interface Walls {
  /** For a field with no slope across the wall, and for one that is 0 there. */
  even: SparseMatrix;
  odd: SparseMatrix;
  /** The normal of the wall, as an x, y pair per point. */
  normals: Float64Array;
}

/** Weights fall off exponentially along a wall, and end here. */
const NEGLIGIBLE = 1e-8;
const POWER_ITERATIONS = 40;

/** ∂u/∂n = 0 on the whole boundary. */
export function insulated({ count, boundary, normals, spacing }: NodeSet): Conditions {
  const none = new Float64Array(count);
  return {
    fixed: new Int32Array(),
    flux: boundary,
    a: none,
    direction: [0, 1].map((axis) => spacing.map((_, i) => normals[3 * i + axis])),
    ruleOf: new Int32Array(count),
    unsteady: false,
    values: () => none,
  };
}

/** Whether a boundary node has the diagonal normal of a grid's corner. */
export const isCorner = ({ normals }: NodeSet, i: number): boolean =>
  Math.abs(Math.abs(normals[3 * i] * normals[3 * i + 1]) - 0.5) < 1e-9;

/** Whether every wall node has a node one spacing along its normal, as on a grid. */
export function isRegularAtWalls({ nodes, cloud }: Setting): boolean {
  const { boundary, positions, normals, spacing } = nodes;
  return boundary.every((i) => {
    const inside = Float64Array.from(plus(pointAt(positions, i), pointAt(normals, i), -spacing[i]));
    const [nearest] = searchOf(cloud).nearest(inside, 1);
    return isCorner(nodes, i) || squaredGap(inside, 0, positions, nearest) < (0.1 * spacing[i]) ** 2;
  });
}

/**
 * A layout without ghosts, with each condition on a stencil of its own node and interior nodes. Among scattered
 * nodes, conditions that also reach along the wall nearly always give a growing mode, and so at times do
 * higher powers than r³.
 */
export async function withInwardConditions(
  { stages, nodes, cloud, method }: Setting,
  layout: Layout,
  name: string,
): Promise<Layout> {
  const { count, boundary, part } = nodes;
  const restrict = {
    centres: new Uint8Array(count).fill(1),
    open: Uint8Array.from(part, (on) => +(on === INTERIOR)),
  };
  const gradient = await method.type.operators(
    {
      slot: `${name} inward`,
      sources: cloud,
      centres: cloud,
      rows: boundary,
      restrict,
      operators: ['dx', 'dy'],
    },
    { ...method, basis: { ...method.basis, kernel: 'phs', values: { power: 3 } } },
    stages,
  );
  const terms = insulated(nodes).direction.map((factor, axis) => ({ operator: gradient[axis], factor }));
  return { ...layout, condition: new SystemBuilder(count).addRows(boundary, terms).build() };
}

/**
 * Solves the conditions of any of the four treatments once for each stepped node that they touch, so that a time
 * step needs only sums, and only where the wall is active.
 */
async function eliminated(layout: Layout, job: Job): Promise<SparseMatrix> {
  const { points, valued, equations, condition, readout } = layout;
  const { count } = points;
  const [stepped, touched] = [new Uint8Array(count), new Uint8Array(count)];
  for (const i of equations) stepped[i] = 1;
  for (const { indices, starts, rows } of readout ? [condition, readout.matrix] : [condition])
    for (const j of indices.subarray(0, starts[rows])) touched[j] = stepped[j];

  const constrain = await constraintsOf(layout, job);
  const derived = indicesWhere(valued, (i) => !stepped[i]);
  const [zero, unit] = [new Float64Array(count), new Float64Array(count)];
  const starts = new Int32Array(count + 1);
  const [indices, values]: number[][] = [[], []];
  const totals = new Float64Array(count);
  for (let j = 0; j < count; j++) {
    if (touched[j]) {
      unit[j] = 1;
      constrain(zero, unit);
      unit[j] = 0;
      for (const i of derived) {
        if (!(Math.abs(unit[i]) > NEGLIGIBLE)) continue;
        indices.push(i);
        values.push(unit[i]);
        totals[i] += unit[i];
      }
      await job.tick(j / count);
    }
    starts[j + 1] = indices.length;
  }
  // What was dropped is made up for, so that a constant stays constant.
  return transpose({
    rows: count,
    columns: count,
    starts,
    indices: Int32Array.from(indices),
    values: Float64Array.from(values, (weight, k) => weight / totals[indices[k]]),
  });
}

/**
 * An odd field is 0 at a boundary node that is not stepped. A ghost takes minus the value at its mirror image,
 * which `mirrored` gives. A datum of local interpolation takes the slope that makes the value at its node 0.
 */
export async function wallsOf(layout: Layout, mirrored: Layout, nodes: NodeSet, job: Job): Promise<Walls> {
  const { points, boundary, boundaryRows, readout } = layout;
  const even = await eliminated(layout, job);
  const normals = new Float64Array(2 * points.count);
  const factor = new Float64Array(points.count);
  boundary.forEach((node, k) => {
    const extra = boundaryRows[k];
    for (const point of [node, extra]) normals.set(nodes.normals.subarray(3 * node, 3 * node + 2), 2 * point);
    if (!readout) return;
    const { starts, indices, values } = readout.matrix;
    factor[node] = 1 / values[indices.indexOf(extra, starts[node])];
  });
  const odd = new SystemBuilder(points.count);
  if (readout) odd.addRows(boundary, [{ operator: even, factor }], boundaryRows);
  else {
    const operator = mirrored === layout ? even : await eliminated(mirrored, job);
    odd.addRows(
      boundaryRows.filter((row) => row >= nodes.count),
      [{ operator, factor: -1 }],
    );
  }
  return { even, odd: odd.build(), normals };
}

/** The size of the largest eigenvalue of Δ with the walls eliminated, by power iteration. */
export async function spectralRadius(laplacian: SparseMatrix, { even }: Walls, job: Job): Promise<number> {
  const random = seededRandom(1);
  const isStepped = (i: number): boolean =>
    i < laplacian.rows && laplacian.starts[i + 1] > laplacian.starts[i];
  const u = new Float64Array(laplacian.columns).map((_, i) => (isStepped(i) ? random() - 0.5 : 0));
  const derived = indicesWhere(u.length, (i) => !isStepped(i));
  let [growth, before] = [0, 0];
  for (let k = 0; k < POWER_ITERATIONS; k++) {
    const wall = multiply(even, u);
    for (const i of derived) u[i] = wall[i];
    u.set(multiply(laplacian, u));
    for (const i of derived) u[i] = 0;
    [growth, before] = [norm(u), growth];
    scale(u, 1 / growth);
    await job.tick();
  }
  return Math.sqrt(growth * before);
}
