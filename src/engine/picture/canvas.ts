import { extent } from '../arrays';
import type { Domain } from '../geometry/domain';
import type { Vec3 } from '../geometry/vector';
import type { NodeSet } from '../nodes/node-set';
import { searchOf, type Cloud } from '../stencils/cloud';

/** Triangles in double precision, whose vertices take their values from the nodes. */
export interface Canvas {
  /** In 2D the first vertices are the nodes themselves, and only the rest are listed here. */
  positions: Float64Array;
  /** Outward at the vertices that lie on the boundary, and zero elsewhere. */
  normals: Float64Array;
  triangles: Uint32Array;
  parts?: Int32Array;
}

export interface Discretised {
  domain: Domain;
  nodes: NodeSet;
  cloud: Cloud;
}

/** The spacing of the nodes near a point, which need not be in the domain. */
export function localSpacing({ nodes }: Pick<Discretised, 'nodes'>): (point: Vec3) => number {
  const { spacing } = nodes;
  const [least, most] = extent(spacing);
  if (least === most) return () => least;
  const search = searchOf(nodes);
  return (point) => spacing[search.nearest(Float64Array.from(point), 1)[0]];
}
