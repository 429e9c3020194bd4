import type { NoticeDetails } from '../errors';
import type { Scope } from '../expression/field';
import type { Options, Part, Values } from '../options';
import type { Curve } from './curves';
import type { PlanarDomain } from './domain';
import type { Mesh } from './mesh';
import type { Vec3 } from './vector';

/** Ready-made nodes, which a primitive carries along with the region that they fill. */
export interface GivenPoints {
  positions: Float64Array;
  normals: Float64Array;
  spacing: Float64Array;
  onBoundary: Uint8Array;
  /** False if they lie only on a curve or a surface. */
  fillsRegion: boolean;
  /** Of the surface, if they are read as one. */
  area?: number;
}

/** A region of the plane, as closed loops of exact curves. Loops may cross and run either way. */
export interface Figure {
  dimension: 2;
  loops: Curve[][];
  fillRule?: 'nonzero' | 'evenodd';
  convex?: boolean;
}

/** A point of an exact surface, with the outward normal. */
export interface SurfacePoint {
  point: Vec3;
  normal: Vec3;
}

/** A region of space, as a closed mesh that faces outwards and, where known, the exact surface behind it. */
export interface Solid {
  dimension: 3;
  mesh: Mesh;
  /** The names of each face, the most particular first; none where the solid has only one. */
  faces: readonly (readonly string[])[];
  /** The face of each triangle. */
  faceOf: Int32Array;
  /** The sharp edges, as pairs of vertex numbers. Without it, they are found from the triangles. */
  creases?: ArrayLike<number>;
  convex?: boolean;
  /** The shell of each triangle, where there are several. Shells may pass through each other. */
  shellOf?: Int32Array;
  volume?: number;
  /** Negative inside. Without it, the mesh decides what is inside. */
  level?: (x: number, y: number, z: number) => number;
  /** `level` is the signed distance. */
  exactDistance?: boolean;
  /** The exact point and outward normal near a point of a face. Without it, triangles are taken as they are. */
  project?: (point: Vec3, face: number, triangle: number) => SurfacePoint | undefined;
}

export type Primitive = (Figure | Solid) & { given?: GivenPoints };

export interface ShapeContext {
  /** The shape's key path, for errors. */
  path: string;
  /** Builds the 2D shape under the key `profile`, or the part of it within a figure. */
  profile(within?: Figure): PlanarDomain;
  notify(message: string, details?: NoticeDetails): void;
}

export interface ShapeType<Os extends Options = Options> extends Part<Os> {
  /** It is three-dimensional whatever its options. Other shapes are so when their `center` or `min` has a z. */
  solid?: true;
  /** Substitutes the parameters in options of kind `data`. */
  substitute?(values: Values<Os>, scope: Scope, path: string): Values<Os>;
  build(values: Values<Os>, context: ShapeContext): Primitive;
}

/** Checks `build` against the options, then forgets their exact type so that shapes fit in one list. */
export function defineShape<const Os extends Options>(shape: ShapeType<Os>): ShapeType {
  return shape as unknown as ShapeType;
}
