import { readSolverSettings } from '../../linalg/linear-solver';
import { readMethodSettings } from '../../methods/settings';
import { readOptions } from '../../options';
import type { Rule } from '../boundary/rules';
import type { Setting } from '../problem';
import stokes, { OPTIONS } from './definition';
import { solveFlow } from './flow';

/**
 * The Stokes flow that the rules drive, as one array per axis at the nodes. It uses the default stencils and
 * solver of the Stokes problem, and gives the same arrays for as long as the flow stays the same.
 */
export async function stokesVelocity(setting: Setting, rules: readonly Rule[]): Promise<Float64Array[]> {
  const { dimension, count } = setting.nodes;
  const scope = new Map<string, number>();
  const { velocity } = await solveFlow(
    {
      ...setting,
      rules,
      method: readMethodSettings({}, dimension, scope, stokes.methodDefaults?.(dimension)),
      solver: readSolverSettings({ tolerance: 1e-9 }, scope),
    },
    readOptions(OPTIONS, {}, scope, 'problem'),
  );
  return setting.stages.cached('solve', 'flow velocity', velocity, () =>
    velocity.map((u) => u.slice(0, count)),
  );
}
