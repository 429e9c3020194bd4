import Delaunator from 'delaunator';
import type { PlanarDomain } from '../geometry/domain';
import { centerOf, centroid, distance, mix, plus, pointAt, unit, type Vec3 } from '../geometry/vector';
import type { Job } from '../job';
import { INTERIOR } from '../nodes/node-set';
import { localSpacing, type Canvas, type Discretised } from './canvas';

/** The longest boundary edge, in spacings. Edges this short have empty circles, so Delaunay keeps them. */
const LONGEST_EDGE = 0.5;

/** Triangulates the nodes together with the outline, and drops the triangles in holes and bays. */
export async function planarSheet(discretised: Discretised, domain: PlanarDomain, job: Job): Promise<Canvas> {
  const { nodes } = discretised;
  const { facets, loops } = domain;
  const spacingAt = localSpacing(discretised);
  const [positions, normals]: number[][] = [[], []];
  const cover = (from: Vec3, to: Vec3, startNormal: Vec3, normal: Vec3): void => {
    const middle = mix(from, to, 0.5);
    if (distance(from, to) > LONGEST_EDGE * spacingAt(middle)) {
      cover(from, middle, startNormal, normal);
      cover(middle, to, normal, normal);
    } else {
      positions.push(...from);
      normals.push(...startNormal);
    }
  };
  for (let loop = 0; loop + 1 < loops.length; loop++) {
    for (let facet = loops[loop], before = loops[loop + 1] - 1; facet < loops[loop + 1]; before = facet++) {
      const normal = facets.normal(facet);
      cover(
        facets.corner(facet, 0),
        facets.corner(facet, 1),
        unit(plus(normal, facets.normal(before))),
        normal,
      );
    }
  }

  // Boundary nodes lie a hair off the outline's chords and would only add slivers.
  const { interior, count } = nodes;
  const vertexOf = (k: number): number => (k < interior.length ? interior[k] : count + k - interior.length);
  const pointOf = (vertex: number): Vec3 =>
    vertex < count ? pointAt(nodes.positions, vertex) : pointAt(positions, vertex - count);
  const coordinates = new Float64Array(2 * (interior.length + positions.length / 3));
  const center = centerOf(domain.bounds);
  const scale = 1 / nodes.spacing[0];
  for (let k = 0; k < coordinates.length / 2; k++) {
    const [x, y] = pointOf(vertexOf(k));
    coordinates[2 * k] = (x - center[0]) * scale;
    coordinates[2 * k + 1] = (y - center[1]) * scale;
  }
  await job.tick();
  const all = new Delaunator(coordinates).triangles;
  const triangles = new Uint32Array(all.length);
  let size = 0;
  const isInterior = (vertex: number): boolean => vertex < count && nodes.part[vertex] === INTERIOR;
  for (let k = 0; k < all.length; k += 3) {
    const a = vertexOf(all[k]),
      b = vertexOf(all[k + 2]),
      c = vertexOf(all[k + 1]);
    if (
      !isInterior(a) &&
      !isInterior(b) &&
      !isInterior(c) &&
      !domain.contains(...centroid(pointOf(a), pointOf(b), pointOf(c)))
    )
      continue;
    triangles[size++] = a;
    triangles[size++] = b;
    triangles[size++] = c;
  }
  return {
    positions: Float64Array.from(positions),
    normals: Float64Array.from(normals),
    triangles: triangles.slice(0, size),
  };
}
