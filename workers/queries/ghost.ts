import { scopeOf, type Experiment } from '../../src/engine/experiment';
import { ghostOf, type Ghost } from '../../src/engine/geometry/ghost';
import type { QueryContext } from '../../src/engine/session/session';

/** The whole of the solid at a key path, for the gizmo. */
export default function ghost(
  _: QueryContext,
  input: Pick<Experiment, 'domain' | 'parameters'> & { path: string },
): Ghost | undefined {
  return ghostOf(input.domain, input.path, scopeOf(input));
}
