import type { Job } from '../../job';
import { FlowDetails } from '../flow/details';
import type { Load } from '../flow/forces';
import type { NodalField } from '../problem';
import type { Vortex } from './vortices';
import type { WallProfile } from './walls';

/** What one moment of a flow with inertia leaves in `Solution.details` for the page to draw. */
export class MomentDetails extends FlowDetails {
  constructor(
    loads: Load[],
    readonly vortices: Vortex[],
    readonly profile: WallProfile | undefined,
    /** Takes the next step, without keeping it, and gives one field for each of its stages. */
    readonly stages: (job: Job) => Promise<NodalField[]>,
  ) {
    super(undefined, loads);
  }
}
