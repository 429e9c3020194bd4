import type { BoundaryRule } from '../../experiment';
import { nestedFault, readNestedRules } from '../boundary/nested-rules';
import type { Setting } from '../problem';
import stokes from '../stokes/definition';
import { stokesVelocity } from '../stokes/velocity';

/** The velocity of the Stokes flow with these boundary rules. Faults name the rules where the scene has them. */
export async function computedFlow(setting: Setting, flow: readonly BoundaryRule[]): Promise<Float64Array[]> {
  const rules = readNestedRules(setting, 'flow', flow, stokes);
  try {
    return await stokesVelocity(setting, rules);
  } catch (error) {
    throw nestedFault('flow', error);
  }
}
