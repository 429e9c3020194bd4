import { InputError } from '../../errors';
import type { BoundaryRule } from '../../experiment';
import { readRules } from '../boundary/rules';
import type { Setting } from '../problem';
import stokes from '../stokes/definition';
import { stokesVelocity } from '../stokes/velocity';

const inFlow = (path: string): string => path.replace(/^boundary\b/, 'problem.flow');

/** The velocity of the Stokes flow with these boundary rules. Faults name the rules where the scene has them. */
export async function computedFlow(setting: Setting, flow: readonly BoundaryRule[]): Promise<Float64Array[]> {
  const { domain, shapeNames, scope } = setting;
  try {
    const rules = readRules(flow, stokes, domain, shapeNames, scope);
    return await stokesVelocity(
      setting,
      rules.map((rule) => ({ ...rule, path: inFlow(rule.path) })),
    );
  } catch (error) {
    if (!(error instanceof InputError) || !error.details.path?.startsWith('boundary')) throw error;
    throw new InputError(`In the flow: ${error.message}`, {
      ...error.details,
      path: inFlow(error.details.path),
      remedy: undefined,
    });
  }
}
