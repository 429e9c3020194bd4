import { InputError } from '../../errors';
import type { Domain, SolidDomain, SurfaceSource } from '../domain';
import { cross, length, minus, mix, type Vec3 } from '../vector';

const SAMPLED_FACETS = 1500;

const areaOf = (a: Vec3, b: Vec3, c: Vec3): number => length(cross(minus(b, a), minus(c, a))) / 2;

/** The area of the exact surface: that of the facets, with Richardson's extrapolation on a sample of them. */
function exactArea({ facets, boundaryMeasure, snap }: SolidDomain): number {
  let [flat, curved] = [0, 0];
  const samples = Math.min(facets.count, SAMPLED_FACETS);
  for (let k = 0; k < samples; k++) {
    const facet = samples < facets.count ? Math.floor(((k * 0.618034) % 1) * facets.count) : k;
    const corners = facets.triangle(facet);
    const [a, b, c] = corners.map((corner) => snap(facet, corner).point);
    const [p, q, r] = corners.map((corner, i) => snap(facet, mix(corner, corners[(i + 1) % 3], 0.5)).point);
    flat += facets.size(facet);
    curved +=
      (4 * (areaOf(a, p, r) + areaOf(p, b, q) + areaOf(r, q, c) + areaOf(p, q, r)) - areaOf(a, b, c)) / 3;
  }
  return (boundaryMeasure * curved) / flat;
}

/** The skin of a solid as a domain of its own. `area` is given where the facets do not add up to it. */
export function surfaceOf(solid: Domain, source: SurfaceSource, area?: number): Domain {
  if (solid.dimension === 2) {
    throw new InputError('Only a 3D shape has a surface to solve on, and this domain is 2D.', {
      path: 'surface',
      remedy: { label: 'Solve inside the domain', set: { surface: undefined } },
    });
  }
  const measure = area ?? exactArea(solid);
  // Distances are straight lines in space, so no node is out of another's sight.
  // A mesh is read as smooth, so the odd sharp edge between its triangles is not drawn.
  const edges = source === 'mesh' ? new Float64Array() : solid.edges;
  return { ...solid, edges, surface: { source }, measure, boundaryMeasure: measure, convex: true };
}

/** The radius of the sphere with the same area. */
export const radiusOf = ({ measure }: Pick<Domain, 'measure'>): number => Math.sqrt(measure / (4 * Math.PI));
