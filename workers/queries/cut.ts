import type { Cut } from '../../src/engine/picture/picture';
import type { Plane } from '../../src/engine/picture/solid-sheets';
import type { QueryContext } from '../../src/engine/session/session';

export default function cut(
  { display, job }: QueryContext,
  plane: Plane | undefined,
): Promise<Cut | undefined> {
  return display().cut(plane, job);
}
