import { withRoom } from '../arrays';
import type { Job } from '../job';
import { extendBasis } from '../linalg/gram-schmidt';
import { transpose, type Pattern, type SparseMatrix } from '../linalg/sparse';
import { monomialCount, monomials } from '../methods/polynomials';
import type { Cloud } from '../stencils/cloud';
import { stencilOf } from '../stencils/rows';

/** An orthonormal basis of the polynomials on a few points, by Gram–Schmidt. Dependent ones are left out. */
function polynomialsOn(cloud: Cloud, members: Int32Array, degree: number): Float64Array[] {
  const { positions, spacing, dimension } = cloud;
  const [centre] = members;
  const [plain, basis]: Float64Array[][] = [[], []];
  for (const { parent, axis } of monomials(dimension, degree)) {
    const column = new Float64Array(members.length).fill(1);
    if (plain.length > 0) {
      const [lower, middle] = [plain[parent], positions[3 * centre + axis]];
      for (let k = 0; k < column.length; k++)
        column[k] = (lower[k] * (positions[3 * members[k] + axis] - middle)) / spacing[centre];
    }
    plain.push(column.slice());
    extendBasis(basis, column, 1e-8);
  }
  return basis;
}

/**
 * Σ (I − Π) over patches, where Π is the least-squares fit of polynomials on a patch. The sum is symmetric and
 * positive semidefinite on any nodes, vanishes on polynomials, and is scaled to be near 1 for the roughest data.
 */
export async function polynomialFilter(
  cloud: Cloud,
  patches: Pattern,
  degree: number,
  job: Job,
): Promise<SparseMatrix> {
  const { count, dimension } = cloud;
  const { starts, indices } = patches;

  // For each node: the patches that hold it, and its entry in each.
  const holders = transpose({
    ...patches,
    rows: starts.length - 1,
    columns: count,
    values: Float64Array.from(indices, (_, entry) => entry),
  });
  const overlap = (i: number): number => holders.starts[i + 1] - holders.starts[i];
  const fits: { weight: number; basis: Float64Array[] }[] = [];
  for (let patch = 0; patch + 1 < starts.length; patch++) {
    const members = stencilOf(patches, patch);
    if (members.length === 0) continue;
    // A patch that is cut short by a narrow place takes a lower degree, or nothing would be left to damp.
    let fitted = degree;
    while (fitted > 0 && 1.5 * monomialCount(dimension, fitted) > members.length) fitted--;
    const weight = 1 / members.reduce((most, i) => Math.max(most, overlap(i)), 0);
    fits[patch] = { weight, basis: polynomialsOn(cloud, members, fitted) };
    await job.tick();
  }

  const rowStarts = new Int32Array(count + 1);
  let [columns, values] = [new Int32Array(0), new Float64Array(0)];
  const slot = new Int32Array(count).fill(-1);
  const addRow = (i: number): void => {
    let end = rowStarts[i];
    for (let k = holders.starts[i]; k < holders.starts[i + 1]; k++) {
      const patch = holders.indices[k];
      const first = starts[patch];
      const size = starts[patch + 1] - first;
      const own = holders.values[k] - first;
      const { weight, basis } = fits[patch];
      columns = withRoom(columns, end + size);
      values = withRoom(values, end + size);
      for (let at = 0; at < size; at++) {
        let entry = at === own ? 1 : 0;
        for (let q = 0; q < basis.length; q++) entry -= basis[q][own] * basis[q][at];
        const j = indices[first + at];
        if (slot[j] < rowStarts[i]) columns[(slot[j] = end++)] = j;
        values[slot[j]] += weight * entry;
      }
    }
    rowStarts[i + 1] = end;
  };
  for (let i = 0; i < count; i++) {
    addRow(i);
    if (i % 256 === 0) await job.tick();
  }
  const size = rowStarts[count];
  return {
    rows: count,
    columns: count,
    starts: rowStarts,
    indices: columns.slice(0, size),
    values: values.slice(0, size),
  };
}
