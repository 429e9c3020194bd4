import { gather, indicesWhere } from '../../arrays';
import { centerOf, distance, plus, pointAt, times, vec3, type Vec3 } from '../../geometry/vector';
import { statistics } from '../measures';
import type { Setting } from '../problem';
import type { Blocks } from './blocks';
import type { StokesValues } from './definition';
import type { Gauge } from './saddle';

/** How far inside a moving boundary the default pin lies, in spacings. */
const PIN_DEPTH = 4;

/** A point in the fast flow of a body: inside the boundary node that is nearest the middle of the fast ones. */
function fastPoint({ nodes, domain }: Setting, boundary: Int32Array, speeds: Float64Array): Vec3 {
  const fastest = boundary.reduce((most, i) => Math.max(most, speeds[i]), 0);
  if (fastest === 0) return centerOf(domain.bounds);
  const fast = boundary.filter((i) => speeds[i] > 0.7 * fastest);
  const total = fast.reduce<Vec3>((sum, i) => plus(sum, pointAt(nodes.positions, i)), [0, 0, 0]);
  const node = nearestAmong(fast, nodes.positions, times(total, 1 / fast.length));
  return plus(pointAt(nodes.positions, node), pointAt(nodes.normals, node), -PIN_DEPTH * nodes.spacing[node]);
}

function nearestAmong(members: Int32Array, positions: Float64Array, point: Vec3): number {
  const gap = (i: number): number => distance(pointAt(positions, i), point);
  return members.reduce((best, i) => (gap(i) < gap(best) ? i : best));
}

/** One gauge for each closed body of fluid. `speeds` are those given at the boundary nodes. */
export function gaugesOf(
  setting: Setting,
  { closed, bodyOfNode, bodyOfPressure, pressure }: Blocks,
  { gauge, pin }: Pick<StokesValues, 'gauge' | 'pin'>,
  speeds: Float64Array,
): Gauge[] {
  return closed.map((body) => {
    const members = indicesWhere(pressure.count, (j) => bodyOfPressure[j] === body);
    if (gauge === 'mean') return { members, sinks: members };
    const boundary = setting.nodes.boundary.filter((i) => bodyOfNode[i] === body);
    const point = pin ? vec3(pin) : fastPoint(setting, boundary, speeds);
    return { members, sinks: Int32Array.of(nearestAmong(members, pressure.positions, point)) };
  });
}

/** Shifts a pressure, given at the nodes and at the pressure nodes, to mean 0 or to 0 at the pin. */
export function applyGauges(
  { closed, bodyOfNode }: Blocks,
  gauges: Gauge[],
  volumes: Float64Array,
  atNodes: Float64Array,
  atPressureNodes: Float64Array,
): void {
  gauges.forEach(({ members, sinks }, index) => {
    const own = indicesWhere(atNodes.length, (i) => bodyOfNode[i] === closed[index]);
    const level =
      sinks === members
        ? statistics(gather(atNodes, own), gather(volumes, own)).mean
        : atPressureNodes[sinks[0]];
    for (const i of own) atNodes[i] -= level;
    for (const j of members) atPressureNodes[j] -= level;
  });
}
