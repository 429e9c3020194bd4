import type { Domain } from './domain';
import type { SurfacePoint } from './primitive';
import { diagonalOf, distance, dot, length, minus, plus, type Vec3 } from './vector';

export interface Face {
  facet: number;
  normal: Vec3;
}

/** Normals that differ by more than about 26° belong to different faces. */
export const DISTINCT_COSINE = 0.9;

export const sumOf = (vectors: readonly Vec3[]): Vec3 => vectors.reduce((a, b) => plus(a, b), [0, 0, 0]);

/** How near an edge a point must be to count as on it. Facets follow curved faces to about this accuracy. */
export const edgeReach = (domain: Domain, spacing: number): number =>
  Math.min(0.1 * spacing, 1e-3 * diagonalOf(domain.bounds));

/** The faces that meet at a sharp edge or corner at the point. Empty where the boundary is smooth. */
export function facesMeetingAt(domain: Domain, point: Vec3, spacing: number): Face[] {
  const faces: Face[] = [];
  for (const facet of domain.facets.within(point, edgeReach(domain, spacing)).sort((a, b) => a - b)) {
    const { normal } = domain.snap(facet, point);
    if (length(normal) > 0 && faces.every((face) => dot(face.normal, normal) < DISTINCT_COSINE))
      faces.push({ facet, normal });
  }
  // Normals that cancel belong to the two sides of a thin wall.
  return faces.length < 2 || length(sumOf(faces.map((face) => face.normal))) < 0.2 ? [] : faces;
}

/** The point nearest to `start` that best fits some tangent planes, by conjugate gradients. */
export function meetingPoint(planes: readonly SurfacePoint[], start: Vec3): Vec3 {
  const pull = (height: (plane: SurfacePoint) => number): Vec3 =>
    planes.reduce<Vec3>((sum, plane) => plus(sum, plane.normal, height(plane)), [0, 0, 0]);
  let point = start;
  let residual = pull((plane) => dot(minus(plane.point, start), plane.normal));
  let direction = residual;
  for (let round = 0; round < 3; round++) {
    const along = direction;
    const image = pull((plane) => dot(plane.normal, along));
    // The planes say little about a direction that they all nearly contain.
    if (!(dot(along, image) > 0.02 * dot(along, along))) break;
    const step = dot(residual, residual) / dot(along, image);
    const rest = plus(residual, image, -step);
    point = plus(point, along, step);
    direction = plus(rest, along, dot(rest, rest) / dot(residual, residual));
    residual = rest;
  }
  return point;
}

/** Where several exact faces meet near a point, by Newton's method. `project` gives the nearest point of each. */
export function commonPoint(near: Vec3, project: (point: Vec3) => SurfacePoint[]): Vec3 {
  let point = near;
  for (let round = 0, first = 0; round < 6; round++) {
    const planes = project(point);
    if (planes.length === 1) return planes[0].point;
    const next = meetingPoint(planes, point);
    const step = distance(next, point);
    point = next;
    first ||= step;
    if (step <= 1e-9 * first) break;
  }
  return point;
}
