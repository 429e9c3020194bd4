import type { MeasureName } from '../../src/engine/nodes/quality/measures';
import { reportMeasure, type MeasureReport } from '../../src/engine/nodes/quality/report';
import type { QueryContext } from '../../src/engine/session/session';

export default async function nodeMeasure(
  { display, job }: QueryContext,
  name: MeasureName,
): Promise<MeasureReport & { geometryId: number }> {
  const { result, painter } = display();
  return { ...(await reportMeasure(result, name, job)), geometryId: painter.id };
}
