import { centerOf, type Vec3 } from '../../src/engine/geometry/vector';
import { relativeTo } from '../../src/engine/picture/picture';
import { FlowDetails } from '../../src/engine/problems/flow/details';
import type { Load } from '../../src/engine/problems/flow/forces';
import type { QueryContext } from '../../src/engine/session/session';

export interface FlowMarks {
  origin: Vec3;
  pressureNodes: Float32Array;
  pressureSpacing: Float32Array;
  loads: Load[];
}

/** The forces on obstacles and, if asked for, the pressure nodes. Undefined if the solution has neither. */
export default function flowDetails(
  { display }: QueryContext,
  { nodes }: { nodes: boolean },
): FlowMarks | undefined {
  const { domain, solution } = display().result;
  if (!(solution.details instanceof FlowDetails)) return undefined;
  const { pressure, loads } = solution.details;
  const origin = centerOf(domain.bounds);
  return {
    origin,
    pressureNodes: relativeTo(origin, nodes && pressure ? pressure.positions : []),
    pressureSpacing: new Float32Array(nodes && pressure ? pressure.spacing : []),
    loads,
  };
}
