/** Small vectors, for code that is not hot. In 2D, z is 0. */
export type Vec3 = readonly [number, number, number];
export type Vec2 = readonly [number, number];

export interface Bounds {
  min: Vec3;
  max: Vec3;
}

export const vec3 = (v: ArrayLike<number>): Vec3 => [v[0], v[1] ?? 0, v[2] ?? 0];
export const pointAt = (xyz: ArrayLike<number>, i: number): Vec3 => [
  xyz[3 * i],
  xyz[3 * i + 1],
  xyz[3 * i + 2],
];
export const plus = (a: Vec3, b: Vec3, factor = 1): Vec3 => [
  a[0] + factor * b[0],
  a[1] + factor * b[1],
  a[2] + factor * b[2],
];
export const minus = (a: Vec3, b: Vec3): Vec3 => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const times = (a: Vec3, factor: number): Vec3 => [a[0] * factor, a[1] * factor, a[2] * factor];
export const dot = (a: Vec3, b: Vec3): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const length = (a: Vec3): number => Math.sqrt(dot(a, a));
export const distance = (a: Vec3, b: Vec3): number => length(minus(a, b));
export const mix = (a: Vec3, b: Vec3, t: number): Vec3 => plus(a, minus(b, a), t);
export const centroid = (a: Vec3, b: Vec3, c: Vec3): Vec3 => mix(mix(a, b, 0.5), c, 1 / 3);

export function cross(a: Vec3, b: Vec3): Vec3 {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

/** The zero vector stays zero. */
export function unit(a: Vec3): Vec3 {
  const size = length(a) || 1;
  return [a[0] / size + 0, a[1] / size + 0, a[2] / size + 0];
}

/** The squared distance between point i of one array of triples and point j of another. */
export function squaredGap(a: Float64Array, i: number, b: Float64Array, j: number): number {
  const dx = a[3 * i] - b[3 * j];
  const dy = a[3 * i + 1] - b[3 * j + 1];
  const dz = a[3 * i + 2] - b[3 * j + 2];
  return dx * dx + dy * dy + dz * dz;
}

export function boundsOf(xyz: ArrayLike<number>): Bounds {
  const min: [number, number, number] = [Infinity, Infinity, Infinity];
  const max: [number, number, number] = [-Infinity, -Infinity, -Infinity];
  for (let i = 0; i < xyz.length; i += 3) {
    for (let axis = 0; axis < 3; axis++) {
      if (xyz[i + axis] < min[axis]) min[axis] = xyz[i + axis];
      if (xyz[i + axis] > max[axis]) max[axis] = xyz[i + axis];
    }
  }
  return { min, max };
}

export const diagonalOf = ({ min, max }: Bounds): number => distance(min, max);
export const centerOf = ({ min, max }: Bounds): Vec3 => mix(min, max, 0.5);
export const boundsOfAll = (all: readonly Bounds[]): Bounds =>
  boundsOf(all.flatMap(({ min, max }) => [...min, ...max]));

/** A direction that no face of a designed part is likely to contain or be square to. */
export const SKEW = unit([1, 0.618, 0.371]);
