import type { Notice } from '../errors';
import type { RawNodes } from '../nodes/node-set';
import type { Dimension, Facets } from './facets';
import type { Bounds, Vec3 } from './vector';

/** A piece of the boundary that a condition can name, such as a polygon's edge or a mesh's smooth patch. */
export interface BoundaryPart {
  /** Its own name, such as `box1.left`. */
  id: string;
  /** Every name that selects it: its own, its shape's, and those of the booleans above. */
  names: readonly string[];
  /** The name of its primitive. */
  shape: string;
}

export interface BoundaryPoint {
  point: Vec3;
  /** Points out of the domain. */
  normal: Vec3;
  part: number;
}

export type SurfaceSource = 'formula' | 'mesh' | 'points';

interface DomainBase {
  dimension: Dimension;
  bounds: Bounds;
  /**
   * Present if the domain is only the skin of a solid. Its `measure` is then an area, and `contains` still tells
   * of the solid. `source` says what its normals come from.
   */
  surface?: { source: SurfaceSource };
  /** Area or volume. */
  measure: number;
  /** Perimeter or surface area. */
  boundaryMeasure: number;
  /** Known to be convex, so that every node sees every other. */
  convex: boolean;
  /** A fine approximation of the boundary, for searching and drawing. */
  facets: Facets;
  parts: readonly BoundaryPart[];
  /** The part of each facet. */
  partOf: Int32Array;
  /** What was repaired on the way. */
  notices: readonly Notice[];
  /** Nodes that came with the geometry. They are used as they are, and no generator runs. */
  givenNodes?: RawNodes;
  contains(x: number, y: number, z: number): boolean;
  /** The distance to the boundary, or `limit` if that is less. With a `share` below 1, it may be only that share of it. */
  distance(x: number, y: number, z: number, limit?: number, share?: number): number;
  /** The point of the exact boundary that a point of a facet stands for. */
  snap(facet: number, point: Vec3): BoundaryPoint;
}

export interface PlanarDomain extends DomainBase {
  dimension: 2;
  /** Loop k is the facets from `loops[k]` up to `loops[k + 1]`, in order. */
  loops: Int32Array;
  /** The angle through which the exact boundary turns at the start of each facet; negative where re-entrant. */
  turns: Float64Array;
}

export interface SolidDomain extends DomainBase {
  dimension: 3;
  /** The sharp edges, as pairs of points. */
  edges: Float64Array;
}

export type Domain = PlanarDomain | SolidDomain;

export function nearestBoundaryPoint(domain: Domain, point: Vec3): BoundaryPoint {
  const nearest = domain.facets.nearest(point);
  return domain.snap(nearest.facet, nearest.point);
}
