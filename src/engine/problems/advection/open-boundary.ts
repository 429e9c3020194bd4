import { indicesWhere } from '../../arrays';
import { INTERIOR } from '../../nodes/node-set';
import { marksAt } from '../../remedies';
import { formatPoint, plural } from '../../text';
import type { Conditions } from '../boundary/conditions';
import { layoutOf, type Layout } from '../boundary/layout';
import type { Setting } from '../problem';

/** Above this cell Péclet number, the layer in which diffusion meets an outflow condition is thinner than the nodes. */
const UNRESOLVED = 2;
/** A normal velocity below this share of the greatest speed is round-off: the flow runs along the boundary. */
const TANGENTIAL = 1e-6;

export interface Flow {
  /** The velocity at each of a few times over the run. */
  samples: Float64Array[][];
  fastest: number;
  /** The greatest diffusivity at each node. */
  diffusivity: Float64Array;
}

export interface OpenBoundary {
  /** Those of the conditions that are imposed. */
  conditions: Conditions;
  layout: Layout;
  /** The nodes where the flow turns between entering and leaving. They obey the PDE, and are pulled to their value while it enters. */
  turning: Int32Array;
}

export const outwardSpeed = ({ nodes }: Setting, velocity: Float64Array[], i: number): number =>
  velocity.reduce((sum, component, axis) => sum + component[i] * nodes.normals[3 * i + axis], 0);

/**
 * What leaves the domain is decided inside it. So where the flow leaves faster than diffusion can answer, the
 * condition is dropped and the node obeys the PDE like any other.
 */
export async function openBoundary(
  setting: Setting,
  all: Conditions,
  { samples, fastest, diffusivity }: Flow,
  hasExact: boolean,
): Promise<OpenBoundary> {
  const { nodes, rules, stages } = setting;
  const isFixed = new Set(all.fixed);
  const [free, turning, unresolved] = [new Set<number>(), [] as number[], [] as number[]];
  for (const i of nodes.boundary) {
    const outward = samples.map((velocity) => outwardSpeed(setting, velocity, i));
    const [least, most] = [Math.min(...outward), Math.max(...outward)];
    const slack = TANGENTIAL * fastest;
    const asked = isFixed.has(i) && rules[all.ruleOf[i]].path !== '';
    if (least > Math.max(slack, (UNRESOLVED * diffusivity[i]) / nodes.spacing[i])) {
      free.add(i);
      if (asked && diffusivity[i] > 0 && !hasExact) unresolved.push(i);
    } else if (diffusivity[i] === 0) {
      const [enters, leaves] = [least < -slack, most > slack];
      if (enters && leaves && isFixed.has(i)) turning.push(i);
      if (enters ? leaves && isFixed.has(i) : leaves || !(asked || (hasExact && isFixed.has(i)))) free.add(i);
    }
  }
  if (unresolved.length > 0) {
    const marks = marksAt(nodes.positions, unresolved);
    stages.warnings.push({
      message: `The boundary value is not imposed at ${plural(unresolved.length, 'node')} where the flow leaves, first at ${formatPoint(marks, nodes.dimension)}: its layer is thinner than the spacing. Refine there, or make it an outflow.`,
      path: rules[all.ruleOf[unresolved[0]]].path,
      marks,
    });
  }

  const held = (i: number): boolean => !free.has(i);
  const conditions = { ...all, fixed: all.fixed.filter(held), flux: all.flux.filter(held) };
  const part = nodes.part.map((own, i) => (held(i) ? own : INTERIOR));
  const opened = await stages.cached('stencils', 'open nodes', [nodes.positions, part], () => ({
    ...nodes,
    part,
    boundary: nodes.boundary.filter(held),
    interior: indicesWhere(nodes.count, (i) => part[i] === INTERIOR),
  }));
  // The layout is cached on the cloud, so the cloud must differ whenever the free nodes do.
  const cloud = await stages.cached('stencils', 'open cloud', [setting.cloud, opened], () => ({
    ...setting.cloud,
    part,
  }));
  const layout = await layoutOf({ ...setting, nodes: opened, cloud }, conditions);
  return { conditions, layout, turning: Int32Array.from(turning) };
}
