import { bodiesOf, type Bodies } from '../flow/bodies';
import type { FlowConditions } from '../flow/conditions';
import { boundarySpeeds } from '../flow/flux';
import type { Setting } from '../problem';
import type { Projection } from './projection';

/** Keeps account of the mass in each separate body of fluid. */
export interface MassLedger extends Pick<Bodies, 'bodyOfNode' | 'closed'> {
  /** The velocity out of the domain at each point of the surface: as given, and as computed at outlets. */
  speeds(given: Float64Array, velocity: readonly Float64Array[]): Float64Array;
  /**
   * The divergence at the nodes need not add up to the flux through the boundary. This spreads the difference evenly
   * over it, as λ does in a closed vessel, and returns the size of the difference.
   */
  balance(divergence: Float64Array, speeds: Float64Array): number;
}

export async function massLedger(
  setting: Setting,
  conditions: FlowConditions,
  { gradient: [neighbours], weights }: Projection,
): Promise<MassLedger> {
  const { surface, shared, ruleOfPoint } = conditions;
  const { bodyOfNode, closed } = bodiesOf(setting, shared, neighbours, neighbours);
  const bodies = 1 + bodyOfNode.reduce((most, body) => Math.max(most, body));
  const totals = new Float64Array(bodies);
  weights.forEach((weight, i) => (totals[bodyOfNode[i]] += weight));
  const types = setting.rules.map(({ type }) => type);
  return {
    bodyOfNode,
    closed,
    speeds: await setting.stages.cached(
      'solve',
      'outlet speeds',
      [surface, ruleOfPoint, types, neighbours],
      (job) => boundarySpeeds(setting, conditions, job),
    ),
    balance(divergence, speeds) {
      const defects = new Float64Array(bodies);
      for (let k = 0; k < speeds.length; k++)
        defects[bodyOfNode[surface.node[k]]] += speeds[k] * surface.weights[k];
      // What is forced into a closed vessel has been warned of, and is no fault of the nodes.
      for (const body of closed) defects[body] = 0;
      for (let i = 0; i < divergence.length; i++) defects[bodyOfNode[i]] -= weights[i] * divergence[i];
      for (let i = 0; i < divergence.length; i++)
        divergence[i] += defects[bodyOfNode[i]] / totals[bodyOfNode[i]];
      return defects.reduce((sum, defect) => sum + Math.abs(defect), 0);
    },
  };
}
