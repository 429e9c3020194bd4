import type { Shape } from '../experiment';
import type { Scope } from '../expression/field';
import { Body } from './body';
import { place } from './build-domain';
import { leavesOf, readShapes } from './shape-tree';
import { poseOf, Transform } from './transform';
import { boundsOfAll, centerOf, type Vec3 } from './vector';

/** A solid or a group of solids as it is before the booleans, ready to be drawn and moved. */
export interface Ghost {
  /** Triangles and sharp edges in the shape's own coordinates, about its middle. */
  triangles: Float32Array;
  edges: Float32Array;
  /** Where its own transform puts its middle, and that transform's angles and factors. */
  pivot: Vec3;
  rotate: Vec3;
  scale: Vec3;
  /** The transforms of the booleans above it. */
  frame: Pick<Transform, 'axes' | 'origin'>;
  /** It takes material away. */
  subtracted: boolean;
}

/** The ghost of the shape at a key path such as `domain.shapes.1`. Undefined unless that is a solid. */
export function ghostOf(domain: Shape, path: string, scope: Scope): Ghost | undefined {
  let [shape, frame, subtracted] = [domain, Transform.IDENTITY, false];
  for (const index of path.match(/\d+/g) ?? []) {
    const child = shape.shapes?.[Number(index)];
    if (!child) return undefined;
    frame = frame.after(poseOf(shape, scope).transform);
    if (shape.type === 'difference' && index !== '0') subtracted = !subtracted;
    shape = child;
  }
  const bare = { ...shape, translate: undefined, rotate: undefined, scale: undefined };
  const bodies = leavesOf(readShapes(bare, scope, path)).flatMap((leaf) => {
    const { primitive, ...placed } = place(leaf, scope, []);
    return primitive.dimension === 3 && primitive.mesh.triangles.length > 0
      ? [new Body({ ...placed, primitive })]
      : [];
  });
  if (bodies.length === 0) return undefined;
  const middle = centerOf(boundsOfAll(bodies.map((body) => body.facets.bounds)));
  const centred = (arrays: Float64Array[]): Float32Array => {
    const out = new Float32Array(arrays.reduce((size, array) => size + array.length, 0));
    let at = 0;
    for (const array of arrays) for (const value of array) out[at] = value - middle[at++ % 3];
    return out;
  };
  const { rotate, scale, transform } = poseOf(shape, scope);
  return {
    triangles: centred(bodies.map((body) => body.facets.corners)),
    edges: centred(bodies.map((body) => body.creases())),
    pivot: transform.point(middle),
    rotate,
    scale,
    frame: { axes: frame.axes, origin: frame.origin },
    subtracted,
  };
}
