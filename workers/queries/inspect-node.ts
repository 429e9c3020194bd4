import { describeNode, type NodeReport } from '../../src/engine/picture/node-report';
import type { QueryContext } from '../../src/engine/session/session';
import type { Vec3 } from '../../src/engine/geometry/vector';

/** The node nearest to a point. */
export default function inspectNode({ display }: QueryContext, point: Vec3): NodeReport {
  return describeNode(display().result, point);
}
