import type { Domain } from './domain';
import { diagonalOf, dot, length, plus, type Vec3 } from './vector';

export interface Face {
  facet: number;
  normal: Vec3;
}

export const sumOf = (vectors: readonly Vec3[]): Vec3 => vectors.reduce((a, b) => plus(a, b), [0, 0, 0]);

/** How near an edge a point must be to count as on it. Cut solids meet only to about this accuracy. */
export const edgeReach = (domain: Domain, spacing: number): number =>
  Math.min(0.1 * spacing, 1e-3 * diagonalOf(domain.bounds));

/** The faces that meet at a sharp edge or corner at the point. Empty where the boundary is smooth. */
export function facesMeetingAt(domain: Domain, point: Vec3, spacing: number): Face[] {
  const faces: Face[] = [];
  for (const facet of domain.facets.within(point, edgeReach(domain, spacing)).sort((a, b) => a - b)) {
    const { normal } = domain.snap(facet, point);
    if (length(normal) > 0 && faces.every((face) => dot(face.normal, normal) < 0.9))
      faces.push({ facet, normal });
  }
  // Normals that cancel belong to the two sides of a thin wall.
  return faces.length < 2 || length(sumOf(faces.map((face) => face.normal))) < 0.2 ? [] : faces;
}
