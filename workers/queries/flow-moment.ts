import { MomentDetails } from '../../src/engine/problems/navier-stokes/details';
import type { Query } from '../../src/engine/session/session';

export type FlowMoment = Pick<MomentDetails, 'vortices' | 'profile'>;

/** The vortices and the wall profile of the frame on screen, if it is one of a flow with inertia. */
const flowMoment: Query<null, FlowMoment | undefined> = ({ display }) => {
  const { details } = display().result.solution;
  return details instanceof MomentDetails
    ? { vortices: details.vortices, profile: details.profile }
    : undefined;
};

export default flowMoment;
