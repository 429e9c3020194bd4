import { gather, indicesWhere } from '../../arrays';
import { cross, dot, minus, plus, pointAt, times, vec3, type Vec3 } from '../../geometry/vector';
import type { Job } from '../../job';
import { multiply } from '../../linalg/sparse';
import { interpolation } from '../../methods/interpolation';
import { defaultStencilSize } from '../../methods/settings';
import type { Setting } from '../problem';
import type { Flow } from './flow';
import { balanceOf, type FluxBalance } from './measures';
import type { Surface } from './surface';

/** What the fluid does to a shape that was cut out of it. */
export interface Load {
  shape: string;
  /** The centroid of its wetted boundary, about which the torque is taken. */
  center: Vec3;
  force: Vec3;
  torque: Vec3;
}

/** ∮ (p I − μ(∇u + ∇uᵀ)) n over each obstacle. `slopes[k][j]` is ∂u_k/∂x_j at the nodes. */
export function loadsOf(
  { domain }: Setting,
  surface: Surface,
  slopes: Float64Array[][],
  p: Float64Array,
  viscosity: number,
): Load[] {
  const { positions, normals, weights, node } = surface;
  const pointsOf = new Map(domain.parts.map(({ shape }) => [shape, [] as number[]]));
  surface.part.forEach((part, k) => pointsOf.get(domain.parts[part].shape)?.push(k));
  return [...pointsOf].flatMap(([shape, points]) => {
    const integral = (integrand: (k: number) => Vec3): Vec3 =>
      points.reduce<Vec3>((sum, k) => plus(sum, integrand(k), weights[k]), [0, 0, 0]);
    const area = points.reduce((sum, k) => sum + weights[k], 0);
    const center = times(
      integral((k) => pointAt(positions, k)),
      1 / area,
    );
    const arm = (k: number): Vec3 => minus(pointAt(positions, k), center);
    // The normals of an obstacle point towards its middle, and those of a vessel away from it.
    const [enclosed] = integral((k) => [dot(arm(k), pointAt(normals, k)), 0, 0]);
    if (!(enclosed < -1e-6 * area ** (domain.dimension / (domain.dimension - 1)))) return [];
    const traction = (k: number): Vec3 => {
      const [i, n] = [node[k], pointAt(normals, k)];
      const strain = (axis: number): number =>
        slopes.reduce((sum, row, j) => sum + (slopes[axis][j][i] + row[axis][i]) * n[j], 0);
      return vec3(slopes.map((_, axis) => p[i] * n[axis] - viscosity * strain(axis)));
    };
    return [
      { shape, center, force: integral(traction), torque: integral((k) => cross(arm(k), traction(k))) },
    ];
  });
}

/** The volume that enters and leaves per unit time: as given, and as computed at each outlet. */
export async function fluxBalance(
  { domain, cloud, rules, method }: Setting,
  { conditions, velocity }: Flow,
  job: Job,
): Promise<FluxBalance> {
  const { surface, ruleOfPoint, outwardSpeed } = conditions;
  const outlets = indicesWhere(surface.count, (k) => rules[ruleOfPoint[k]].type === 'outflow');
  const targets = {
    positions: gather(surface.positions, outlets, 3),
    normals: gather(surface.normals, outlets, 3),
  };
  const degree = Math.min(4, Math.max(2, method.basis.degree));
  const sampler = await interpolation(
    cloud,
    targets,
    domain,
    degree,
    defaultStencilSize(domain.dimension, degree),
    job,
  );
  const speeds = outwardSpeed.slice();
  velocity.forEach((u, axis) =>
    multiply(sampler, u).forEach((value, k) => (speeds[outlets[k]] += value * targets.normals[3 * k + axis])),
  );
  return balanceOf(speeds, surface.weights);
}
