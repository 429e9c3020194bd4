import type { Cloud } from '../../stencils/cloud';
import type { Load } from './forces';

/** What a flow on two node sets leaves in `Solution.details` for the page to draw. */
export class FlowDetails {
  constructor(
    readonly pressure: Cloud,
    readonly loads: Load[],
  ) {}
}
