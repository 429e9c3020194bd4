import type { Vec3 } from '../../src/engine/geometry/vector';
import { valuesAt } from '../../src/engine/picture/probe';
import type { QueryContext } from '../../src/engine/session/session';

export default function probe({ display, job }: QueryContext, point: Vec3): Promise<Record<string, number>> {
  return valuesAt(display().result, point, job);
}
