import { tangentSlopes } from '../geometry/surface/normals';
import { evenPattern, tangentsOf } from '../geometry/surface/tangent-plane';
import { minus, plus, pointAt, times, type Vec3 } from '../geometry/vector';
import { searchOf } from '../stencils/cloud';
import type { SurfaceCloud } from './cloud';

/** The step of the central differences of an exact normal, in spacings. */
const STEP = 1e-3;
const NEIGHBOURS = 20;

/** For each node, the surface gradient of each component of its normal. */
function normalSlopes(cloud: SurfaceCloud): (node: number) => Vec3[] {
  const { positions, spacing } = cloud;
  const { normals, domain } = cloud.surface;
  if (domain.surface?.source !== 'formula') {
    const near = evenPattern(searchOf(cloud).nearest(positions, NEIGHBOURS), NEIGHBOURS);
    const slopeAt = tangentSlopes({ positions, normals }, near);
    return (i) => [0, 1, 2].map((b) => slopeAt(i, (j) => normals[3 * j + b]));
  }
  return (i) => {
    const point = pointAt(positions, i);
    const { facet } = domain.facets.nearest(point);
    const normalAt = (tangent: Vec3, step: number): Vec3 =>
      domain.snap(facet, plus(point, tangent, step)).normal;
    const [s, t] = tangentsOf(normalAt(point, 0));
    const h = STEP * spacing[i];
    const [ds, dt] = [s, t].map((tangent) =>
      times(minus(normalAt(tangent, h), normalAt(tangent, -h)), 0.5 / h),
    );
    return [0, 1, 2].map((b) => plus(times(s, ds[b]), t, dt[b]));
  };
}

const known = new WeakMap<SurfaceCloud, Float64Array[][]>();

/** The shape operator: entry [a][b] is the derivative of n_b along axis a, at each node. Its trace is the curvature. */
export function shapeOperators(cloud: SurfaceCloud): Float64Array[][] {
  const found = known.get(cloud);
  if (found) return found;
  const entries = [0, 1, 2].map(() => [0, 1, 2].map(() => new Float64Array(cloud.count)));
  const slopesAt = normalSlopes(cloud);
  for (let i = 0; i < cloud.count; i++)
    slopesAt(i).forEach((slope, b) => slope.forEach((value, a) => (entries[a][b][i] = value)));
  known.set(cloud, entries);
  return entries;
}
