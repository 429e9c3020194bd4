import { gather, indicesWhere } from '../../arrays';
import type { Remedy } from '../../errors';
import { mix, pointAt, type Vec3 } from '../../geometry/vector';
import { marksAt } from '../../remedies';
import { sees } from '../../stencils/cloud';
import { NeighbourSearch } from '../../stencils/neighbour-search';
import { formatNumber, formatPoint } from '../../text';
import { magnitudes } from '../measures';
import type { Setting } from '../problem';
import type { Bodies } from './bodies';
import type { FlowConditions } from './conditions';
import { balanceOf } from './flux';

const MOST_MARKS = 60;

/** A net flux below this share of the flux in and out is put down to quadrature. */
const BALANCED = 0.005;

/** An incompressible fluid in a closed vessel takes in no more than it gives out. True if the data ask it to. */
export function warnOfNetInflow(
  { stages }: Setting,
  { closed, bodyOfNode }: Pick<Bodies, 'closed' | 'bodyOfNode'>,
  { surface, outwardSpeed, values }: FlowConditions,
): boolean {
  const speeds = magnitudes(values);
  const unbalanced = closed.flatMap((body) => {
    const points = indicesWhere(surface.count, (k) => bodyOfNode[surface.node[k]] === body);
    const { inflow, outflow } = balanceOf(gather(outwardSpeed, points), gather(surface.weights, points));
    const sliding = points.reduce((sum, k) => sum + speeds[surface.node[k]] * surface.weights[k], 0);
    if (Math.abs(inflow - outflow) <= BALANCED * (inflow + outflow + 0.01 * sliding)) return [];
    const peak = points.reduce((best, k) =>
      Math.abs(outwardSpeed[k]) > Math.abs(outwardSpeed[best]) ? k : best,
    );
    return [{ inflow, outflow, peak }];
  });
  for (const { inflow, outflow, peak } of unbalanced) {
    stages.warnings.push({
      message: `No solution exists: ${formatNumber(inflow)} flows in and ${formatNumber(outflow)} flows out, an imbalance of ${formatNumber(inflow - outflow)}, and there is no outlet. In the result the difference ${inflow > outflow ? 'vanishes' : 'appears'} inside the fluid. Make an edge an outlet.`,
      path: 'boundary',
      marks: [...pointAt(surface.positions, peak)],
    });
  }
  return unbalanced.length > 0;
}

/** A step between neighbours is a jump if it exceeds this share of the top speed, and the steps beside it this many times. */
const JUMP = { share: 0.2, contrast: 3 };

export function warnOfJumps(
  { stages, nodes, cloud, rules }: Setting,
  { shared, values }: FlowConditions,
): void {
  const { fixed, ruleOf } = shared;
  const step = (i: number, j: number): number => Math.hypot(...values.map((u) => u[i] - u[j]));
  const speeds = magnitudes(values);
  const fastest = fixed.reduce((most, i) => Math.max(most, speeds[i]), 0);
  // Inlets and moving walls come to rest by themselves.
  const isTyped = (i: number): boolean => rules[ruleOf[i]].type === 'dirichlet' && speeds[i] > 0;
  if (!fixed.some(isTyped)) return;
  const places = gather(nodes.positions, fixed, 3);
  const search = new NeighbourSearch(places);
  const size = Math.min(fixed.length, 2 * nodes.dimension - 1);
  const near = search.nearest(places, size);
  const at = (i: number): Vec3 => pointAt(nodes.positions, i);
  const stepBeyond = (from: number, to: number): number => {
    const next = search.nearest(Float64Array.from(mix(at(from), at(to), 2)), Math.min(3, fixed.length));
    return step(to, next.map((k) => fixed[k]).find((i) => i !== to && i !== from) ?? to);
  };
  const jumps = fixed.filter(
    (i, k) =>
      isTyped(i) &&
      near.subarray(size * k, size * (k + 1)).some((other) => {
        const j = fixed[other];
        return (
          step(i, j) > JUMP.share * fastest &&
          (!cloud.sight || sees(cloud.sight, i, cloud.sight, j)) &&
          step(i, j) > JUMP.contrast * Math.max(stepBeyond(i, j), stepBeyond(j, i))
        );
      }),
  );
  if (jumps.length === 0) return;
  const [moving] = jumps;
  stages.warnings.push({
    message: `The boundary velocity jumps near ${formatPoint(at(moving), nodes.dimension, 2)}. The pressure is infinite at a jump, and the flow may be several percent off. The conditions "moving" and "inlet" come to rest smoothly.`,
    path: rules[ruleOf[moving]].path || 'boundary',
    marks: marksAt(nodes.positions, jumps, MOST_MARKS),
  });
}

/** Rules that drive a flow from left to right through any shape. */
function throughFlow({ domain }: Setting, { surface }: FlowConditions): Remedy {
  const { min, max } = domain.bounds;
  const end = (sign: number): { on: string } | { where: string } => {
    const areas = new Float64Array(domain.parts.length);
    const facing = new Float64Array(areas.length);
    const limit = (min[0] + max[0]) / 2 + 0.44 * sign * (max[0] - min[0]);
    surface.part.forEach((part, k) => {
      areas[part] += surface.weights[k];
      if (sign * surface.normals[3 * k] > 0.9 && sign * (surface.positions[3 * k] - limit) > 0)
        facing[part] += surface.weights[k];
    });
    const best = facing.indexOf(facing.reduce((most, area) => Math.max(most, area)));
    return facing[best] > 0.9 * areas[best]
      ? { on: domain.parts[best].id }
      : { where: `x ${sign < 0 ? '<' : '>'} ${Number(limit.toPrecision(9))}` };
  };
  return {
    label: 'Add an inlet and an outlet',
    set: {
      boundary: [
        { ...end(-1), type: 'inlet' },
        { ...end(1), type: 'outflow' },
      ],
    },
  };
}

export function warnOfRest(setting: Setting, conditions: FlowConditions): void {
  const driven = setting.rules.some(({ type }) => type === 'inlet' || type === 'moving');
  setting.stages.warnings.push({
    message:
      'The fluid is at rest, since nothing drives it. Click an edge and make it an inlet or a moving wall.',
    path: 'boundary',
    remedy: driven ? undefined : throughFlow(setting, conditions),
  });
}
