import { centerOf, pointAt, type Vec3 } from '../../geometry/vector';
import type { Job } from '../../job';
import { reduceSystem } from '../../linalg/reduce';
import { planLu } from '../../linalg/sparse-lu';
import { MOST_LU_BYTES } from '../../linalg/strategy';
import { gather } from '../../arrays';
import { collocate, rightSide } from '../boundary/layout';
import type { Carrier } from './carrier';
import type { Model } from './model';

/** An extreme of the stream function, which the fluid circles. */
export interface Vortex {
  center: Vec3;
  psi: number;
  /** Positive if it turns anticlockwise. */
  vorticity: number;
}

/** Solves −Δψ = ω, given the vorticity and the boundary data at the nodes. */
export type StreamSolver = (vorticity: Float64Array, data: Float64Array) => Float64Array;

/** Undefined if the factors would not fit in memory. */
export async function streamSolver(
  { layout, laplacian }: Carrier,
  job: Job,
): Promise<StreamSolver | undefined> {
  const { points, equations } = layout;
  const system = reduceSystem({
    ...points,
    matrix: collocate(layout, [{ operator: laplacian, factor: -1 }]),
  });
  const plan = await planLu(system, job);
  if (plan.bytes > MOST_LU_BYTES / 4) return undefined;
  const inverse = await plan.factor(job);
  return (vorticity, data) => {
    const [psi, x] = [new Float64Array(points.count), new Float64Array(system.free.length)];
    inverse(system.reduce(rightSide(layout, gather(vorticity, equations), data), psi), x);
    for (let k = 0; k < x.length; k++) psi[system.free[k]] = x[k];
    return psi.subarray(0, data.length);
  };
}

/** An extreme beats this many of its nearest nodes. */
const NEAR = 9;
const MOST_VORTICES = 24;

/** The extremes of ψ, each moved to where the velocity vanishes, strongest first. `slopes[k][j]` is ∂u_k/∂x_j. */
export function vorticesOf(
  { setting, neighbours: { starts, indices } }: Model,
  psi: Float64Array,
  [u, v]: Float64Array[],
  [[ux, uy], [vx, vy]]: Float64Array[][],
): Vortex[] {
  const { domain, nodes } = setting;
  const found: (Vortex & { strength: number })[] = [];
  for (const i of nodes.interior) {
    const determinant = ux[i] * vy[i] - uy[i] * vx[i];
    const vorticity = vx[i] - uy[i];
    let extreme = determinant > 0;
    for (let k = starts[i] + 1; extreme && k < Math.min(starts[i + 1], starts[i] + NEAR); k++)
      extreme = (psi[i] - psi[indices[k]]) * vorticity > 0;
    if (!extreme) continue;
    const dx = (v[i] * uy[i] - u[i] * vy[i]) / determinant;
    const dy = (u[i] * vx[i] - v[i] * ux[i]) / determinant;
    const [x, y] = pointAt(nodes.positions, i);
    const center: Vec3 = [x + dx, y + dy, 0];
    const room = domain.distance(...center);
    if (Math.hypot(dx, dy) > 2 * nodes.spacing[i] || room < 1.5 * nodes.spacing[i]) continue;
    const strength = Math.abs(vorticity) * room ** 2;
    found.push({ center, psi: psi[i] + (u[i] * dy - v[i] * dx) / 2, vorticity, strength });
  }
  return found.sort((a, b) => b.strength - a.strength).slice(0, MOST_VORTICES);
}

/** The strongest vortex, and the strongest that turns against it in each lower quarter of the domain. */
export function vortexQuantities({ setting }: Model, vortices: readonly Vortex[]): Record<string, number> {
  const main = vortices.at(0);
  if (!main) return {};
  const [x, y] = centerOf(setting.domain.bounds);
  const [left, right] = [-1, 1].map((side) =>
    vortices.find(
      ({ center, vorticity }) =>
        vorticity * main.vorticity < 0 && center[1] < y && side * (center[0] - x) > 0,
    ),
  );
  return {
    vortexX: main.center[0],
    vortexY: main.center[1],
    ...(left && { psiBottomLeft: left.psi }),
    ...(right && { psiBottomRight: right.psi }),
  };
}
