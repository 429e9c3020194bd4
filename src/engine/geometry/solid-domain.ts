import type { Notice } from '../errors';
import { Body } from './body';
import type { SolidDomain } from './domain';
import { checkExtent } from './planar-domain';
import type { Solid } from './primitive';
import { emptyDomain, inTree, leavesOf, mapTree, PartList, type Placed, type Tree } from './shape-tree';
import { combineBodies } from './booleans/combine';
import { diagonalOf, dot, length, minus, mix, SKEW, times, unit } from './vector';

export function solidDomain(placed: Tree<Placed<Solid>>, notices: Notice[]): SolidDomain {
  const tree = mapTree(placed, (leaf) => new Body(leaf));
  const bodies = leavesOf(tree);
  for (const body of bodies) {
    if (body.facets.count === 0) throw emptyDomain();
    checkExtent(body.facets);
  }
  const [first] = bodies;
  const { primitive, transform } = first.placed;
  const surface = bodies.length > 1 || primitive.shellOf ? combineBodies(tree) : undefined;
  const facets = surface?.facets ?? first.facets;
  const { measure, boundaryMeasure } = facets.measures();
  if (!(measure > 1e-12 * diagonalOf(facets.bounds) ** 3)) throw emptyDomain();

  const origins = surface?.origins;
  const bodyOf = (facet: number): Body => (origins ? bodies[origins[3 * facet]] : first);
  const triangleOf = (facet: number): number => (origins ? origins[3 * facet + 1] : facet);
  const list = new PartList();
  const partOfFace = new Map(
    bodies.map((body) => [body, new Int32Array(body.placed.primitive.faces.length).fill(-1)]),
  );
  const partOf = new Int32Array(facets.count).map((_, facet) => {
    const body = bodyOf(facet);
    const { faces, faceOf } = body.placed.primitive;
    const face = faceOf[triangleOf(facet)];
    const known = partOfFace.get(body) ?? [];
    if (known[face] < 0) known[face] = list.indexOf(body.placed, faces[face]);
    return known[face];
  });

  /** The volume between the facets and the exact surface, by the mid-edge rule. */
  const bulge = (): number => {
    let volume = 0;
    for (let facet = 0; facet < facets.count; facet++) {
      if (!bodyOf(facet).placed.primitive.project) continue;
      const area = facets.areaVector(facet);
      facets.triangle(facet).forEach((corner, k, corners) => {
        const middle = mix(corner, corners[(k + 1) % 3], 0.5);
        volume += dot(minus(bodyOf(facet).snap(triangleOf(facet), middle).point, middle), area) / 3;
      });
    }
    return volume;
  };
  // A point on a face that two bodies share is in neither, so it is nudged off.
  const [dx, dy, dz] = times(SKEW, 1e-13 * diagonalOf(facets.bounds) + 1e-15 * length(facets.bounds.max));
  const exact = surface ? undefined : first.exactDistance;
  return {
    dimension: 3,
    bounds: facets.bounds,
    measure:
      !surface && primitive.volume ? primitive.volume * Math.abs(transform.determinant) : measure + bulge(),
    boundaryMeasure,
    convex: !surface && primitive.convex === true,
    facets,
    parts: list.parts,
    partOf,
    notices,
    edges: surface?.edges ?? first.creases(),
    contains: (x, y, z) =>
      surface ? inTree(tree, (body) => body.contains(x + dx, y + dy, z + dz)) : first.contains(x, y, z),
    distance: (x, y, z, limit = Infinity, share) =>
      exact ? Math.min(limit, exact(x, y, z)) : facets.distance(x, y, z, limit, share),
    snap(facet, near) {
      const { point, normal } = bodyOf(facet).snap(triangleOf(facet), near);
      return {
        point,
        normal: origins ? unit(times(normal, origins[3 * facet + 2])) : normal,
        part: partOf[facet],
      };
    },
  };
}
