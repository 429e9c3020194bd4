import { scopeOf, type Experiment } from '../../src/engine/experiment';
import { shapeOutlines, type ShapeOutline } from '../../src/engine/geometry/shape-outlines';
import type { QueryContext } from '../../src/engine/session/session';

/** Every primitive of a domain as it is before the booleans, for the editors. */
export default function outlines(
  _: QueryContext,
  scene: Pick<Experiment, 'domain' | 'parameters'>,
): ShapeOutline[] {
  return shapeOutlines(scene.domain, scopeOf(scene));
}
