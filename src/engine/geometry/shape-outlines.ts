import { InputError } from '../errors';
import type { Shape } from '../experiment';
import type { Scope } from '../expression/field';
import { place } from './build-domain';
import { outlineOf, type Outline } from './outline';
import { isBoolean, leavesOf, readShapes, withNames } from './shape-tree';

export type ShapeOutline = Outline & {
  /** The primitive's key path, such as `domain.shapes.1`. */
  path: string;
  name: string;
};

/** Each primitive alone under the booleans above it, so that a fault in one does not hide the others. */
function isolate(shape: Shape, path: string): { alone: Shape; path: string }[] {
  if (!isBoolean(shape.type)) return [{ alone: shape, path }];
  return (shape.shapes ?? [])
    .flatMap((child, index) => isolate(child, `${path}.shapes.${index}`))
    .map((leaf) => ({ ...leaf, alone: { ...shape, shapes: [leaf.alone] } }));
}

/** The outline of every primitive of a domain that can be built. */
export function shapeOutlines(domain: Shape, scope: Scope): ShapeOutline[] {
  return isolate(withNames(domain), 'domain').flatMap(({ alone, path }) => {
    try {
      const [leaf] = leavesOf(readShapes(alone, scope));
      return [{ path, name: leaf.names[0], ...outlineOf(place(leaf, scope, [])) }];
    } catch (error) {
      if (error instanceof InputError) return [];
      throw error;
    }
  });
}
