import { centerOf } from '../../src/engine/geometry/vector';
import { voronoiEdges } from '../../src/engine/nodes/quality/voronoi';
import { relativeTo } from '../../src/engine/picture/picture';
import type { QueryContext } from '../../src/engine/session/session';

export default async function voronoi(
  { display, job }: QueryContext,
  geometryId: number,
): Promise<{ lines: Float32Array; geometryId: number } | undefined> {
  const { result, painter } = display();
  if (painter.id !== geometryId) return undefined;
  const { domain, nodes } = result;
  return { lines: relativeTo(centerOf(domain.bounds), await voronoiEdges(domain, nodes, job)), geometryId };
}
