import type { Experiment } from '../../src/engine/experiment';
import type { QueryContext } from '../../src/engine/session/session';
import { compareMethods, type MethodRow, type TableWishes } from '../../src/engine/studies/method-table';

/** Streams each method's row as its run ends. */
export default function methodTable(
  { pool, signal, emit }: QueryContext<MethodRow>,
  { experiment, ...wishes }: TableWishes & { experiment: Experiment },
): Promise<void> {
  return compareMethods(experiment, wishes, { pool, signal }, emit);
}
