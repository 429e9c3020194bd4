import { historyOf, type History, type HistoryRequest } from '../../src/engine/session/history';
import type { QueryContext } from '../../src/engine/session/session';

/** Totals, probes and a line cut against time. */
export default function history({ display, job }: QueryContext, request: HistoryRequest): Promise<History> {
  return historyOf(display(), request, job);
}
