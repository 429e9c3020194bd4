import type { QueryContext } from '../../src/engine/session/session';
import { flowPicture, type FlowPicture, type FlowWindow } from '../../src/engine/streamlines/flow-picture';

export default function flow(
  { display, job }: QueryContext,
  { window }: { window?: FlowWindow },
): Promise<FlowPicture> {
  const { result } = display();
  return flowPicture(result, result.solution.fields, window, job);
}
