import { Field } from '../../expression/field';
import { ONE, ZERO } from '../../expression/tree';
import type { Values } from '../../options';
import { sampleTimes, timed, type Timed } from '../../time/timed';
import { checkComponents } from '../components';
import type { Setting } from '../problem';
import { sampled } from '../transient';
import type { OPTIONS } from './definition';

/** One array per axis, with a value at each node. */
export interface Velocity extends Timed<Float64Array[]> {
  /** Absent for a computed flow. */
  fields?: Field[];
}

export async function velocityOf(
  setting: Setting,
  { velocity, flow }: Pick<Values<typeof OPTIONS>, 'velocity' | 'flow'>,
): Promise<Velocity> {
  const { dimension } = setting.nodes;
  if (flow) {
    const { computedFlow } = await import('./computed-flow');
    const components = await computedFlow(setting, flow);
    return timed(false, () => components);
  }
  const fields = velocity ?? [ONE, ZERO, ZERO].slice(0, dimension).map((expr) => new Field(expr));
  checkComponents(fields, dimension, 'velocity', 'velocity');
  const components = fields.map((field) => sampled(setting, field));
  const varies = components.some((component) => component.varies);
  return { ...timed(varies, (t) => components.map((component) => component.at(t))), fields };
}

/** The greatest value at each node during a run, and the time at which it is greatest beside the spacing. */
export function envelopeOf(
  { nodes }: Setting,
  { varies, at }: Timed<Float64Array>,
  end: number,
): { greatest: Float64Array; crossing: number; fastestAt: number } {
  const greatest = new Float64Array(nodes.count);
  let [crossing, fastestAt] = [0, 0];
  for (const t of varies ? sampleTimes(end) : [0]) {
    at(t).forEach((value, i) => {
      greatest[i] = Math.max(greatest[i], value);
      if (value / nodes.spacing[i] > crossing) [crossing, fastestAt] = [value / nodes.spacing[i], t];
    });
  }
  return { greatest, crossing, fastestAt };
}
