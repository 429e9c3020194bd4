import type { Cloud } from '../../stencils/cloud';
import type { Load } from './forces';

/** What a flow leaves in `Solution.details` for the page to draw. */
export class FlowDetails {
  constructor(
    /** The pressure nodes, if they are a set of their own. */
    readonly pressure: Cloud | undefined,
    readonly loads: Load[],
  ) {}
}
