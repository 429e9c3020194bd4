import { centroid, distance, mix, type Vec3 } from './vector';

export type Triangle = readonly [Vec3, Vec3, Vec3];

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
  const middle = mix(p, q, 0.5);
  subdivide([p, middle, apex], tooLarge, visit);
  subdivide([middle, q, apex], tooLarge, visit);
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
