import { MomentDetails } from '../../src/engine/problems/navier-stokes/details';
import type { QueryContext } from '../../src/engine/session/session';

/** The vortices and the wall profile of the frame on screen, if it is one of a flow with inertia. */
export default function flowMoment(
  { display }: QueryContext,
  _: null,
): Pick<MomentDetails, 'vortices' | 'profile'> | undefined {
  const { details } = display().result.solution;
  return details instanceof MomentDetails
    ? { vortices: details.vortices, profile: details.profile }
    : undefined;
}
