import type { Notice } from '../../errors';
import { INTERIOR } from '../../nodes/node-set';
import type { Domain } from '../domain';
import { Facets } from '../facets';
import type { GivenPoints } from '../primitive';
import { PartList, type Placed } from '../shape-tree';
import { length, pointAt } from '../vector';

/** Stands in for the region of points that fill none. Each point is a facet without extent. */
function regionless(placed: Placed, positions: Float64Array, notices: Notice[]): Domain {
  const { dimension } = placed.primitive;
  const corners = new Float64Array(dimension * positions.length);
  const facets = new Facets(
    dimension,
    corners.map((_, k) => positions[3 * Math.floor(k / (3 * dimension)) + (k % 3)]),
  );
  const list = new PartList();
  list.indexOf(placed);
  const common = {
    bounds: facets.bounds,
    measure: 0,
    boundaryMeasure: 0,
    convex: true,
    facets,
    parts: list.parts,
    partOf: new Int32Array(facets.count),
    notices,
    contains: () => false,
    distance: (x, y, z, limit) => facets.distance(x, y, z, limit),
    snap: (_, point) => ({ point, normal: [0, 0, 0], part: 0 }),
  } satisfies Partial<Domain>;
  return dimension === 2
    ? { ...common, dimension, loops: Int32Array.of(0), turns: new Float64Array(facets.count) }
    : { ...common, dimension, edges: new Float64Array() };
}

/** The domain of a ready-made node set: the region that `regionOf` builds around it, with the nodes in place. */
export function cloudDomain(
  placed: Placed,
  given: GivenPoints,
  regionOf: () => Domain,
  notices: Notice[],
): Domain {
  const { transform, primitive } = placed;
  const count = given.spacing.length;
  const [positions, normals] = [new Float64Array(3 * count), new Float64Array(3 * count)];
  for (let i = 0; i < count; i++) {
    positions.set(transform.point(pointAt(given.positions, i)), 3 * i);
    if (given.onBoundary[i]) normals.set(transform.normal(pointAt(given.normals, i)), 3 * i);
  }
  const stretch =
    Math.abs(transform.determinant) / (primitive.dimension === 2 ? length(transform.axes[2]) : 1);
  const spacing = given.spacing.map((s) => s * stretch ** (1 / primitive.dimension));
  const domain = given.fillsRegion ? regionOf() : regionless(placed, positions, notices);
  const part = Int32Array.from(given.onBoundary, (onBoundary, i) =>
    onBoundary ? domain.partOf[domain.facets.nearest(pointAt(positions, i)).facet] : INTERIOR,
  );
  return { ...domain, givenNodes: { positions, normals, spacing, part } };
}
