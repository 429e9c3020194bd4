import type { Vec3 } from '../../src/engine/geometry/vector';
import { valuesAt } from '../../src/engine/picture/probe';
import type { QueryContext } from '../../src/engine/session/session';

interface Probed {
  point: Vec3;
  dimension: number;
  values: Record<string, number>;
}

/** Undefined outside a plane domain. In 3D the point was picked on the picture, and may lie a hair outside. */
export default async function probe(
  { display, job }: QueryContext,
  point: Vec3,
): Promise<Probed | undefined> {
  const { result } = display();
  const { dimension } = result.domain;
  if (dimension === 2 && !result.domain.contains(...point)) return undefined;
  return { point, dimension, values: await valuesAt(result, point, job) };
}
