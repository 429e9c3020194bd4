import { qualityFigures, type QualityFigures } from '../../src/engine/nodes/quality/figures';
import type { QueryContext } from '../../src/engine/session/session';

/** Undefined if other nodes have taken the place of those asked about. */
export default async function nodeFigures(
  { display, job }: QueryContext,
  geometryId: number,
): Promise<QualityFigures | undefined> {
  const { result, painter } = display();
  return painter.id === geometryId ? qualityFigures(result.domain, result.nodes, job) : undefined;
}
