import type { QueryContext } from '../../src/engine/session/session';
import { globalMatrixOf } from '../../src/engine/studies/global-matrix';
import { portraitsOf, type Portrait } from '../../src/engine/studies/sparsity';
import { shownRun } from '../../src/engine/studies/spectrum-view';

export default async function sparsity(
  { display, job }: QueryContext,
  runId: number,
): Promise<{ size: number; entries: number; note?: string; portraits: Portrait[] }> {
  const { solution } = shownRun(display(), runId).result;
  const whole = (solution.steady ?? solution.evolution?.linear) ? undefined : await solution.system?.();
  const { matrix, positions, note } = whole ? { ...whole, note: whole.notes[0] } : globalMatrixOf(solution);
  const portraits = await portraitsOf(matrix, positions, job);
  return { size: matrix.rows, entries: matrix.starts[matrix.rows], note, portraits };
}
