import { gather } from '../arrays';
import type { Facets } from './facets';
import { facetsOf, findCreases, type Mesh } from './mesh';
import type { Solid } from './primitive';
import type { Placed } from './shape-tree';
import { Transform } from './transform';
import { pointAt, type Vec3 } from './vector';

/** A solid in its place. */
export class Body {
  readonly facets: Facets;
  readonly mesh: Mesh;

  constructor(readonly placed: Placed<Solid>) {
    const { transform, primitive } = placed;
    let { vertices, triangles } = primitive.mesh;
    if (transform !== Transform.IDENTITY) {
      vertices = vertices.slice();
      for (let i = 0; i < vertices.length / 3; i++)
        vertices.set(transform.point(pointAt(vertices, i)), 3 * i);
    }
    // A mirror image faces the other way.
    if (transform.determinant < 0) triangles = triangles.map((_, k, all) => all[k + 2 - 2 * (k % 3)]);
    this.mesh = { vertices, triangles };
    this.facets = facetsOf(this.mesh);
  }

  contains(x: number, y: number, z: number): boolean {
    const { transform, primitive } = this.placed;
    if (primitive.level) {
      return (
        (transform === Transform.IDENTITY
          ? primitive.level(x, y, z)
          : primitive.level(...transform.inversePoint([x, y, z]))) < 0
      );
    }
    return this.meshContains(x, y, z);
  }

  /** Whether the point is inside the triangles, rather than the exact surface that they stand for. */
  meshContains(x: number, y: number, z: number): boolean {
    const { min, max } = this.facets.bounds;
    if (x < min[0] || x > max[0] || y < min[1] || y > max[1] || z < min[2] || z > max[2]) return false;
    return this.facets.winding(x, y, z) > 0;
  }

  /** The exact distance to the surface, where there is a formula for it. */
  get exactDistance(): ((x: number, y: number, z: number) => number) | undefined {
    const { transform, primitive } = this.placed;
    const { level } = primitive;
    const factor = transform.similarity;
    if (!level || !primitive.exactDistance || !factor) return undefined;
    if (transform === Transform.IDENTITY) return (x, y, z) => Math.abs(level(x, y, z));
    return (x, y, z) => factor * Math.abs(level(...transform.inversePoint([x, y, z])));
  }

  /** The exact point and outward normal for a point of one of the triangles. */
  snap(triangle: number, near: Vec3): { point: Vec3; normal: Vec3 } {
    const { transform, primitive } = this.placed;
    const exact = primitive.project?.(transform.inversePoint(near), primitive.faceOf[triangle], triangle);
    if (!exact) return { point: near, normal: this.facets.normal(triangle) };
    return { point: transform.point(exact.point), normal: transform.normal(exact.normal) };
  }

  /** The sharp edges, as pairs of points. */
  creases(): Float64Array {
    const { creases, mesh } = this.placed.primitive;
    return gather(this.mesh.vertices, creases ?? findCreases(mesh).creases, 3);
  }
}
