import type { Setting, Solution } from '../problem';
import { startingSolution } from '../transient';
import { flowEvolution, startOf } from './evolution';
import type { FlowValues } from './fluid';
import { modelOf } from './model';
import { observerOf } from './observer';
import { forewarn } from './warnings';

/** u_t + u·∇u = νΔu − ∇p + f + βT e_up, ∇·u = 0, and T_t + u·∇T = κΔT. */
export async function solve(setting: Setting, values: FlowValues): Promise<Solution> {
  const model = await modelOf(setting, values);
  const instability = forewarn(model);
  const observer = await observerOf(model);
  const start = await startOf(model, setting.stages.enter('solve'));
  const { layout, laplacian } = model.momentum;
  const evolution = flowEvolution(model, observer, start, instability);
  return startingSolution(setting, evolution, layout, model.conditions.shared, [
    { tex: '\\Delta', matrix: laplacian },
    { tex: '\\partial_x', matrix: model.projection.gradient[0] },
    { tex: '-\\Delta\\phi', matrix: model.projection.laplacian },
  ]);
}
