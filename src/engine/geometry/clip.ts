import { centroid, cross, distance, dot, length, minus, mix, type Vec3 } from './vector';

export type Triangle = readonly [Vec3, Vec3, Vec3];

/** The parts of a convex polygon on or below a plane, and on or above it. */
export function halves(polygon: readonly Vec3[], height: number[]): [Vec3[], Vec3[]] {
  const [below, above]: Vec3[][] = [[], []];
  polygon.forEach((point, k) => {
    const next = (k + 1) % polygon.length;
    if (height[k] <= 0) below.push(point);
    if (height[k] >= 0) above.push(point);
    if (height[k] * height[next] >= 0) return;
    const crossing = mix(point, polygon[next], height[k] / (height[k] - height[next]));
    below.push(crossing);
    above.push(crossing);
  });
  return [below, above];
}

/** A triangle this many times longer than it is wide is a needle. */
const NEEDLE = 12;

/** Splits a triangle across its longest edge for as long as `tooLarge` says, and visits the pieces. */
export function subdivide(
  triangle: Triangle,
  tooLarge: (middle: Vec3, longest: number) => boolean,
  visit: (piece: Triangle) => void,
): void {
  const [a, b, c] = triangle;
  const [ab, bc, ca] = [distance(a, b), distance(b, c), distance(c, a)];
  const longest = Math.max(ab, bc, ca);
  if (!tooLarge(centroid(a, b, c), longest)) {
    visit(triangle);
    return;
  }
  const [p, q, apex] = longest === ab ? [a, b, c] : longest === bc ? [b, c, a] : [c, a, b];
  if (NEEDLE * length(cross(minus(b, a), minus(c, a))) < longest * longest)
    return slice(triangle, p, q, tooLarge, visit);
  const middle = mix(p, q, 0.5);
  subdivide([p, middle, apex], tooLarge, visit);
  subdivide([middle, q, apex], tooLarge, visit);
}

/** Cuts a long thin polygon square to its length. Halving a needle's edges would make ever more needles. */
function slice(
  polygon: readonly Vec3[],
  from: Vec3,
  to: Vec3,
  tooLarge: (middle: Vec3, longest: number) => boolean,
  visit: (piece: Triangle) => void,
): void {
  const [middle, along] = [mix(from, to, 0.5), minus(to, from)];
  const heights = polygon.map((point) => dot(minus(point, middle), along));
  halves(polygon, heights).forEach((half, upper) => {
    const [start, end] = upper ? [middle, to] : [from, middle];
    const size = distance(start, end);
    const slender = half.every((point) => length(cross(minus(point, start), along)) < size * size);
    if (slender && tooLarge(mix(start, end, 0.5), size)) slice(half, start, end, tooLarge, visit);
    else for (let k = 2; k < half.length; k++) subdivide([half[0], half[k - 1], half[k]], tooLarge, visit);
  });
}

/** How far from `kept` towards `lost` the test stops holding, from 0 to 1, by bisection. */
export function crossing(kept: Vec3, lost: Vec3, keep: (point: Vec3) => boolean, steps: number): number {
  let low = 0;
  let high = 1;
  for (let step = 0; step < steps; step++) {
    const middle = (low + high) / 2;
    if (keep(mix(kept, lost, middle))) low = middle;
    else high = middle;
  }
  return (low + high) / 2;
}

/**
 * Visits the part of a small triangle where `keep` holds, and returns the cut if there is one. The test is
 * made just inside the corners, which may lie exactly on another surface.
 */
export function clipTriangle(
  triangle: Triangle,
  keep: (point: Vec3) => boolean,
  visit: (piece: Triangle) => void,
): [Vec3, Vec3] | undefined {
  const middle = centroid(...triangle);
  const probes = triangle.map((corner) => mix(corner, middle, 1e-4));
  const kept = probes.map(keep);
  if (kept.every(Boolean)) visit(triangle);
  if (kept[0] === kept[1] && kept[1] === kept[2]) return undefined;
  const lone = kept[1] === kept[2] ? 0 : kept[0] === kept[2] ? 1 : 2;
  const [next, last] = [(lone + 1) % 3, (lone + 2) % 3];
  const sameSide = (point: Vec3): boolean => keep(point) === kept[lone];
  const [p, q] = [next, last].map((k) =>
    mix(triangle[lone], triangle[k], crossing(probes[lone], probes[k], sameSide, 14)),
  );
  if (kept[lone]) visit([triangle[lone], p, q]);
  else {
    visit([p, triangle[next], triangle[last]]);
    visit([p, triangle[last], q]);
  }
  return [p, q];
}
