import { gather, indicesWhere, range } from '../arrays';
import type { Job } from '../job';
import { reduceSystem } from '../linalg/reduce';
import { planLu } from '../linalg/sparse-lu';
import { SystemBuilder } from '../linalg/system-builder';
import { imposeBoundary, type Layout } from '../problems/boundary/layout';

/** Changes the unknowns that have no PDE row, so that every other row equals its entry of `right`. */
export type Constrain = (right: Float64Array, u: Float64Array) => void;

/** Factors the rows of the boundary conditions for the boundary values and ghosts that they determine. */
export async function constraintsOf(layout: Layout, job: Job): Promise<Constrain> {
  const { points, equations } = layout;
  const builder = imposeBoundary(new SystemBuilder(points.count), layout);
  const matrix = builder.addRows(equations, [{}]).build();
  const stepped = new Uint8Array(points.count);
  for (const i of equations) stepped[i] = 1;

  // Only the unknowns that the conditions touch take part, so the cost does not grow with the interior.
  const touched = new Uint8Array(points.count);
  for (const i of range(points.count)) {
    if (!stepped[i])
      for (let k = matrix.starts[i]; k < matrix.starts[i + 1]; k++) touched[matrix.indices[k]] = 1;
  }
  const members = indicesWhere(points.count, (i) => touched[i] === 1);
  const place = new Int32Array(points.count);
  members.forEach((i, k) => (place[i] = k));
  const renumbered = { ...matrix, indices: matrix.indices.map((i) => place[i]) };
  const system = reduceSystem({
    matrix: new SystemBuilder(members.length)
      .addRows(members, [{ operator: renumbered }], range(members.length))
      .build(),
    positions: gather(points.positions, members, 3),
    dimension: points.dimension,
  });
  const { free } = system;
  const inverse = free.length > 0 ? await (await planLu(system, job)).factor(job) : undefined;

  const [b, x, solved] = [members.length, members.length, free.length].map((size) => new Float64Array(size));
  return (right, u) => {
    for (let k = 0; k < members.length; k++) b[k] = (stepped[members[k]] ? u : right)[members[k]];
    const reduced = system.reduce(b, x);
    inverse?.(reduced, solved);
    for (let k = 0; k < free.length; k++) x[free[k]] = solved[k];
    for (let k = 0; k < members.length; k++) u[members[k]] = x[k];
  };
}
