import { gather, indicesWhere } from '../../arrays';
import type { Job } from '../../job';
import { multiply } from '../../linalg/sparse';
import { samplerOn, samplingDegree } from '../../methods/sampler';
import type { Setting } from '../problem';
import type { FlowConditions } from './conditions';

/** Volumes per unit time. */
export interface FluxBalance {
  inflow: number;
  outflow: number;
}

export function balanceOf(outwardSpeeds: Float64Array, areas: Float64Array): FluxBalance {
  const total = (sign: number): number =>
    outwardSpeeds.reduce((sum, speed, k) => sum + Math.max(0, sign * speed) * areas[k], 0);
  return { inflow: total(-1), outflow: total(1) };
}

/** Completes the given velocity out of the domain, at the points of the surface, by the computed one at outlets. */
export async function boundarySpeeds(
  { domain, cloud, rules, method }: Setting,
  { surface, ruleOfPoint }: FlowConditions,
  job: Job,
): Promise<(outwardSpeed: Float64Array, velocity: readonly Float64Array[]) => Float64Array> {
  const outlets = indicesWhere(surface.count, (k) => rules[ruleOfPoint[k]].type === 'outflow');
  const targets = {
    positions: gather(surface.positions, outlets, 3),
    normals: gather(surface.normals, outlets, 3),
  };
  const sampler = await samplerOn({ cloud, domain }, targets, samplingDegree(method), job);
  return (outwardSpeed, velocity) => {
    const speeds = outwardSpeed.slice();
    velocity.forEach((u, axis) =>
      multiply(sampler, u).forEach(
        (value, k) => (speeds[outlets[k]] += value * targets.normals[3 * k + axis]),
      ),
    );
    return speeds;
  };
}
