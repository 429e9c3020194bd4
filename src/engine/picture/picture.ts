import type { BoundaryPart } from '../geometry/domain';
import type { Dimension } from '../geometry/facets';
import type { Bounds, Vec3 } from '../geometry/vector';

// What the viewer draws. Positions are single-precision x, y, z triples relative to the geometry's origin,
// so that a domain far from (0, 0, 0) keeps its detail.

/** Triangles that carry a field. They serve for drawing only. */
export interface Sheet {
  positions: Float32Array;
  triangles: Uint32Array;
  /** On the surface of a solid: the normal and the boundary part at each vertex. */
  normals?: Float32Array;
  parts?: Int32Array;
}

export interface Geometry {
  /** Differs whenever the domain or the nodes do. */
  id: number;
  dimension: Dimension;
  origin: Vec3;
  bounds: Bounds;
  measure: number;
  /** The domain is only the skin of a solid. */
  surface: boolean;
  parts: readonly BoundaryPart[];
  /** Pairs of points: the boundary in 2D, with the part of each segment, or the sharp edges in 3D. */
  lines: Float32Array;
  lineParts?: Int32Array;
  nodes: { positions: Float32Array; normals: Float32Array; spacing: Float32Array; part: Int32Array };
  /** The domain in 2D, or its surface in 3D. Absent until there is a field to draw. */
  sheet?: Sheet;
}

export interface FieldPicture {
  name: string;
  label: string;
  signed: boolean;
  /** Over the nodes. */
  range: [number, number];
  onNodes: Float32Array;
  onSheet: Float32Array;
}

/** A slice through a solid, with each field's values on it by name. */
export interface Cut {
  geometryId: number;
  /** The axis that it is square to, and its coordinate there. */
  axis: number;
  at: number;
  sheet: Sheet;
  values: Record<string, Float32Array>;
}

/** Positions as the viewer wants them. */
export function relativeTo(origin: Vec3, positions: ArrayLike<number>): Float32Array {
  const out = new Float32Array(positions.length);
  for (let k = 0; k < out.length; k++) out[k] = positions[k] - origin[k % 3];
  return out;
}
