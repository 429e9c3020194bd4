import type { Job } from '../../job';
import { magnitudes } from '../measures';
import type { NodalField } from '../problem';
import { strideFrom, type FlowState } from './evolution';
import type { Model } from './model';
import { withoutOutliers } from './outliers';

/** The stages of the step from a state, in order. Both divergences share a scale, so that the fall shows. */
export async function stagesOf(model: Model, state: FlowState, job: Job): Promise<NodalField[]> {
  const dt = model.values.timeStep ?? state.pace.step;
  const { tentative, divergence, potential, next } = await strideFrom(model, state, dt, job);
  const speed = (velocity: Float64Array[]): Float64Array =>
    magnitudes(velocity).subarray(0, potential.length);
  const before = withoutOutliers({ name: 'divergence', label: '∇·u*', values: divergence, signed: true });
  return [
    { name: 'tentative', label: '|u*|', values: speed(tentative) },
    before,
    { name: 'potential', label: 'φ', values: potential, signed: true },
    { name: 'corrected', label: '|u|', values: speed(next.velocity) },
    { ...before, name: 'remainder', label: '∇·u', values: model.projection.divergence(next.velocity) },
  ];
}
