import Delaunator from 'delaunator';
import type { PlanarDomain } from '../geometry/domain';
import { centerOf, centroid, distance, mix, plus, pointAt, unit, type Vec3 } from '../geometry/vector';
import type { Job } from '../job';
import type { NodeSet } from '../nodes/node-set';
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

  const outline = Float64Array.from(positions);
  await job.tick();
  return {
    positions: outline,
    normals: Float64Array.from(normals),
    triangles: triangulate(nodes, outline, domain),
  };
}

/** Boundary nodes lie a hair off the outline's chords and would only add slivers, so they are left out. */
function triangulate(
  { interior, count, positions, spacing }: NodeSet,
  outline: Float64Array,
  domain: PlanarDomain,
): Uint32Array {
  const inner = interior.length;
  const coordinates = new Float64Array(2 * (inner + outline.length / 3));
  const center = centerOf(domain.bounds);
  const scale = 1 / spacing[0];
  for (let k = 0; k < coordinates.length / 2; k++) {
    const from = k < inner ? positions : outline;
    const at = 3 * (k < inner ? interior[k] : k - inner);
    coordinates[2 * k] = (from[at] - center[0]) * scale;
    coordinates[2 * k + 1] = (from[at + 1] - center[1]) * scale;
  }
  const { triangles } = new Delaunator(coordinates);
  let size = 0;
  for (let k = 0; k < triangles.length; k += 3) {
    const a = triangles[k],
      b = triangles[k + 2],
      c = triangles[k + 1];
    if (
      Math.min(a, b, c) >= inner &&
      !domain.contains(
        ...centroid(pointAt(outline, a - inner), pointAt(outline, b - inner), pointAt(outline, c - inner)),
      )
    )
      continue;
    triangles[size++] = a;
    triangles[size++] = b;
    triangles[size++] = c;
  }
  for (let k = 0; k < size; k++)
    triangles[k] = triangles[k] < inner ? interior[triangles[k]] : count + triangles[k] - inner;
  return triangles.subarray(0, size);
}
