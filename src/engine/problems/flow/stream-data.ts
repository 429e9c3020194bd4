import type { PlanarDomain } from '../../geometry/domain';
import type { Pattern } from '../../linalg/sparse';
import type { Setting } from '../problem';
import type { FlowConditions } from './conditions';

/** A hole whose net flux exceeds this share of all given flux is a source, and ψ has no single value round it. */
const SOURCE_SHARE = 0.005;
/** The nearest nodes that an integration step may go to. */
const STEPS = 9;

/** The stretches of boundary between outlets, on each of which the given flux fixes ψ up to a constant. */
interface Walls {
  /** −1 away from them. */
  wallOf: Int32Array;
  psi: Float64Array;
}

function wallsOf(
  { nodes, rules }: Setting,
  { loops }: PlanarDomain,
  conditions: FlowConditions,
): Walls | undefined {
  const { surface, ruleOfPoint, outwardSpeed, shared } = conditions;
  const { count, facet, weights, positions, normals, starts } = surface;
  const wallOf = new Int32Array(nodes.count).fill(-1);
  const psi = new Float64Array(nodes.count);
  const gap = new Float64Array(nodes.count);
  for (const i of shared.fixed) gap[i] = Infinity;
  const isOutlet = (k: number): boolean => rules[ruleOfPoint[k]].type === 'outflow';
  const gross = outwardSpeed.reduce((sum, speed, k) => sum + Math.abs(speed) * weights[k], 0);
  const roundOff =
    1e-9 *
    shared.fixed.reduce(
      (sum, i) => sum + Math.hypot(conditions.values[0][i], conditions.values[1][i]) * nodes.spacing[i],
      0,
    );
  for (let loop = 1, end = 0, wall = 0; loop < loops.length; loop++, wall++) {
    const first = end;
    let outlet = -1;
    for (; end < count && facet[end] < loops[loop]; end++) if (isOutlet(end)) outlet = end;
    let total = 0;
    for (let step = 0; step < end - first; step++) {
      const k = first + ((Math.max(outlet, first) - first + step) % (end - first));
      const i = surface.node[k];
      if (isOutlet(k)) wall++;
      const [dx, dy] = [0, 1].map((axis) => nodes.positions[3 * i + axis] - positions[3 * k + axis]);
      if (!isOutlet(k) && Math.hypot(dx, dy) < gap[i]) {
        gap[i] = Math.hypot(dx, dy);
        wallOf[i] = wall;
        // The outline runs along the normal turned left.
        const along = (axis: number): number => nodes.positions[3 * i + axis] - starts[3 * k + axis];
        psi[i] = total + outwardSpeed[k] * (along(1) * normals[3 * k] - along(0) * normals[3 * k + 1]);
      }
      total += outwardSpeed[k] * weights[k];
    }
    if (outlet < 0 && Math.abs(total) > SOURCE_SHARE * gross + roundOff) return undefined;
  }
  return { wallOf, psi };
}

/** Integrates dψ = u dy − v dx outwards from one wall. Each wall takes its constant where it is first reached. */
function levelWalls(
  { nodes }: Setting,
  { wallOf, psi }: Walls,
  { starts, indices }: Pattern,
  [u, v]: Float64Array[],
  [[ux, uy], [vx, vy]]: Float64Array[][],
): Float64Array {
  const { positions, count } = nodes;
  const members = new Map<number, number[]>();
  for (const i of nodes.boundary) {
    if (wallOf[i] >= 0 && !members.has(wallOf[i])) members.set(wallOf[i], []);
    members.get(wallOf[i])?.push(i);
  }
  if (members.size === 1) return psi;
  const level = new Float64Array(count).fill(NaN);
  const queue: number[] = [];
  const reach = (node: number, value: number): void => {
    for (const i of members.get(wallOf[node]) ?? [node]) {
      level[i] = value + psi[i] - psi[node];
      queue.push(i);
    }
  };
  let next = 0;
  for (const [seed] of members.values()) {
    if (Number.isNaN(level[seed])) reach(seed, 0);
    for (; next < queue.length; next++) {
      const i = queue[next];
      for (let k = starts[i]; k < Math.min(starts[i + 1], starts[i] + STEPS); k++) {
        const j = indices[k];
        if (j >= count || !Number.isNaN(level[j])) continue;
        const [dx, dy] = [positions[3 * j] - positions[3 * i], positions[3 * j + 1] - positions[3 * i + 1]];
        const bend = (m: number): number => (ux[m] * dx + uy[m] * dy) * dy - (vx[m] * dx + vy[m] * dy) * dx;
        // The trapezoidal rule with its end correction, which is of fourth order.
        reach(j, level[i] + ((u[i] + u[j]) * dy - (v[i] + v[j]) * dx) / 2 + (bend(i) - bend(j)) / 12);
      }
    }
  }
  return level.map((value) => value || 0);
}

/**
 * The boundary data of ψ, whose conditions are of the same kind as the velocity's. There are none where a hole is
 * a source. `neighbours` lists the nearest first.
 */
export function streamData(
  setting: Setting,
  domain: PlanarDomain,
  conditions: FlowConditions,
  neighbours: Pattern,
  velocity: Float64Array[],
  slopes: Float64Array[][],
): Float64Array | undefined {
  const walls = wallsOf(setting, domain, conditions);
  if (!walls) return undefined;
  const { flux, direction } = conditions.shared;
  const values = levelWalls(setting, walls, neighbours, velocity, slopes);
  for (const i of flux) values[i] = velocity[0][i] * direction[1][i] - velocity[1][i] * direction[0][i];
  return values;
}
