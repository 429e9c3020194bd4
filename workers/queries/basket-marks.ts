import { marksOf, type BasketMarks } from '../../src/engine/problems/basket/marks';
import type { QueryContext } from '../../src/engine/session/session';

export default function basketMarks(
  { display, job }: QueryContext,
  { field }: { field?: string },
): Promise<BasketMarks | undefined> {
  return marksOf(display().result.solution, field, job);
}
