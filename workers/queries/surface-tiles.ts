import type { Vec3 } from '../../src/engine/geometry/vector';
import { patchesBehind } from '../../src/engine/methods/patches/record';
import type { QueryContext } from '../../src/engine/session/session';
import { tileBorders } from '../../src/engine/surface/tiles';

/** The borders of the patches' tiles on the surface on screen, if it has patches. `origin` is its geometry's. */
export default function surfaceTiles({ display }: QueryContext, origin: Vec3): Float32Array | undefined {
  const { result, painter } = display();
  const record = result.solution.operators.map(({ matrix }) => patchesBehind(matrix)).find(Boolean);
  if (!record || record.unblended || record.blend.weights.length === 0) return undefined;
  const { sheet } = painter.geometry();
  return sheet && tileBorders(record, sheet, origin);
}
