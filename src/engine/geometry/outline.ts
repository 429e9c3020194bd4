import { Body } from './body';
import { flattenLoops, transformLoops } from './curves';
import type { Placed } from './shape-tree';

/** A primitive as it is before any boolean, in the scene's coordinates. The arrays are fresh. */
export type Outline =
  | { /** Closed polylines of x, y, z triples. */ loops: Float64Array[] }
  | { mesh: { vertices: Float64Array; triangles: Int32Array } };

/** How far a chord may stray from its curve on screen, relative to the size of the shape. */
const FLATNESS = 2e-4;

export function outlineOf({ primitive, ...rest }: Placed): Outline {
  if (primitive.dimension === 3) {
    const { vertices, triangles } = new Body({ primitive, ...rest }).mesh;
    return { mesh: { vertices: vertices.slice(), triangles: triangles.slice() } };
  }
  const rings = flattenLoops(transformLoops(primitive.loops, rest.transform), FLATNESS);
  return { loops: rings.map((ring) => Float64Array.from(ring.flatMap(({ start }) => start))) };
}
