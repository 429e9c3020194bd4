import { cross, dot, minus, plus, pointAt, times, vec3, type Vec3 } from '../../geometry/vector';
import type { Quadrature } from '../boundary/quadrature';
import type { Setting } from '../problem';

/** What the fluid does to a shape that was cut out of it. */
export interface Load {
  shape: string;
  /** The centroid of its wetted boundary, about which the torque is taken. */
  center: Vec3;
  force: Vec3;
  torque: Vec3;
}

/** A shape that was cut out of the fluid, with its points of the surface quadrature. */
export interface Obstacle extends Pick<Load, 'shape' | 'center'> {
  points: number[];
}

const integral = ({ weights }: Quadrature, points: number[], integrand: (k: number) => Vec3): Vec3 =>
  points.reduce<Vec3>((sum, k) => plus(sum, integrand(k), weights[k]), [0, 0, 0]);

export function obstaclesOf({ domain }: Setting, surface: Quadrature): Obstacle[] {
  const { positions, normals, weights } = surface;
  const pointsOf = new Map(domain.parts.map(({ shape }) => [shape, [] as number[]]));
  surface.part.forEach((part, k) => pointsOf.get(domain.parts[part].shape)?.push(k));
  return [...pointsOf].flatMap(([shape, points]) => {
    const area = points.reduce((sum, k) => sum + weights[k], 0);
    const center = times(
      integral(surface, points, (k) => pointAt(positions, k)),
      1 / area,
    );
    // The normals of an obstacle point towards its middle, and those of a vessel away from it.
    const [enclosed] = integral(surface, points, (k) => [
      dot(minus(pointAt(positions, k), center), pointAt(normals, k)),
      0,
      0,
    ]);
    return enclosed < -1e-6 * area ** (domain.dimension / (domain.dimension - 1))
      ? [{ shape, center, points }]
      : [];
  });
}

/** ∮ (p I − μ(∇u + ∇uᵀ)) n over each obstacle. `slopes[k][j]` is ∂u_k/∂x_j at the nodes. */
export function loadsOf(
  obstacles: readonly Obstacle[],
  surface: Quadrature,
  slopes: Float64Array[][],
  p: Float64Array,
  viscosity: number,
): Load[] {
  const { positions, normals, node, weights } = surface;
  return obstacles.map(({ shape, center, points }) => {
    let [force, torque] = [vec3([0]), vec3([0])];
    for (const k of points) {
      const [i, n] = [node[k], pointAt(normals, k)];
      const strain = (axis: number): number =>
        slopes.reduce((sum, row, j) => sum + (slopes[axis][j][i] + row[axis][i]) * n[j], 0);
      const traction = vec3(slopes.map((_, axis) => p[i] * n[axis] - viscosity * strain(axis)));
      force = plus(force, traction, weights[k]);
      torque = plus(torque, cross(minus(pointAt(positions, k), center), traction), weights[k]);
    }
    return { shape, center, force, torque };
  });
}

/** The total drag and lift, and the force and torque on each obstacle by name. */
export function loadQuantities(loads: Load[], dimension: number): Record<string, number> {
  if (loads.length === 0) return {};
  const total = (axis: number): number => loads.reduce((sum, { force }) => sum + force[axis], 0);
  const axes = [...'XYZ'].slice(0, dimension);
  const own = loads.flatMap(({ shape, force, torque }) => [
    ...axes.map((name, axis) => [`${shape}.force${name}`, force[axis]]),
    ...(dimension === 2
      ? [[`${shape}.torque`, torque[2]]]
      : axes.map((name, axis) => [`${shape}.torque${name}`, torque[axis]])),
  ]);
  return { drag: total(0), lift: total(dimension - 1), ...Object.fromEntries(own) };
}
