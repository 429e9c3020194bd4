import { withRoom } from '../arrays';
import type { Job } from '../job';
import type { Pattern, SparseMatrix } from '../linalg/sparse';
import type { Options, Values } from '../options';
import { nearestStencils, type StencilRequest } from './nearest';
import type { Selection, Target } from './selections/selection';

export const MOST_STENCIL_NODES = 500;

export interface SelectionSettings {
  part: Selection;
  values: Values<Options>;
}

/** The offsets of the nodes of one stencil from its centre, as x, y, z triples. */
export function offsetsAt(
  { sources, centres }: Pick<StencilRequest, 'sources' | 'centres'>,
  { starts, indices }: Pattern,
  row: number,
): Float64Array {
  const offsets = new Float64Array(3 * (starts[row + 1] - starts[row]));
  for (let entry = starts[row], at = 0; entry < starts[row + 1]; entry++) {
    for (let axis = 0; axis < 3; axis++)
      offsets[at++] = sources.positions[3 * indices[entry] + axis] - centres.positions[3 * row + axis];
  }
  return offsets;
}

/** The stencils of a selection. It chooses among nodes in sight, so no stencil reaches across a gap. */
export async function selectStencils(
  request: StencilRequest,
  { part: { sift }, values }: SelectionSettings,
  target: Target,
  job: Job,
): Promise<Pattern> {
  if (!sift) return nearestStencils(request, target.size, job);
  const { count, spacing } = request.centres;
  for (let wanted = sift.candidates(target, values); ; wanted *= 2) {
    const most = Math.min(wanted, Math.max(MOST_STENCIL_NODES, 2 * target.size));
    const candidates = await nearestStencils(request, most, job);
    const starts = new Int32Array(count + 1);
    let indices = new Int32Array(0);
    let [end, sated] = [0, true];
    for (let row = 0; row < count && sated; row++) {
      const offsets = offsetsAt(request, candidates, row).map((x) => x / spacing[row]);
      const picked = sift.pick(offsets, target, values);
      sated = picked.length < wanted;
      indices = withRoom(indices, end + picked.length);
      for (const j of picked) indices[end++] = candidates.indices[candidates.starts[row] + j];
      starts[row + 1] = end;
      if (row % 256 === 0) await job.tick(row / count);
    }
    if (!sated) continue;
    if (most < wanted && starts.some((start, row) => starts[row + 1] - start === most))
      job.warn({ message: `Stencils are cut off at their ${most} nearest nodes.`, path: 'method.selection' });
    return { starts, indices: indices.slice(0, end) };
  }
}

/** Drops the nodes that no operator gives a weight. The matrices share a pattern, before and after. */
export function withoutUnused(matrices: readonly SparseMatrix[]): SparseMatrix[] {
  const [{ rows, starts: before, indices: all }] = matrices;
  const used = (_: number, entry: number): boolean => matrices.some(({ values }) => values[entry] !== 0);
  const starts = new Int32Array(rows + 1);
  for (let row = 0; row < rows; row++) {
    starts[row + 1] = starts[row];
    for (let entry = before[row]; entry < before[row + 1]; entry++) starts[row + 1] += +used(0, entry);
  }
  const indices = all.filter(used);
  return matrices.map((matrix) => ({ ...matrix, starts, indices, values: matrix.values.filter(used) }));
}
