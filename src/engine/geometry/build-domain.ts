import { InputError, type Notice } from '../errors';
import type { Shape } from '../experiment';
import type { Scope } from '../expression/field';
import type { Domain } from './domain';
import { planarDomain } from './planar-domain';
import type { Figure, Solid } from './primitive';
import {
  emptyDomain,
  leavesOf,
  mapTree,
  place,
  readShapes,
  type LeafShape,
  type Placed,
  type Tree,
} from './shape-tree';
import { solidDomain } from './solid-domain';

export function buildDomain(shapes: Tree<LeafShape>, scope: Scope): Domain {
  const notices: Notice[] = [];
  const tree = mapTree(shapes, (leaf) => place(leaf, scope, notices));
  const leaves = leavesOf(tree);
  if (leaves.length === 0) throw emptyDomain();
  const { dimension } = leaves[0].primitive;
  const odd = leaves.find((leaf) => leaf.primitive.dimension !== dimension);
  if (odd) {
    throw new InputError(
      `The domain mixes 2D and 3D shapes: "${leaves[0].names[0]}" is ${dimension}D and "${odd.names[0]}" is not.`,
      { path: odd.path },
    );
  }
  return dimension === 2
    ? planarDomain(tree as Tree<Placed<Figure>>, notices)
    : solidDomain(tree as Tree<Placed<Solid>>, notices);
}

export function domainOf(shape: Shape, scope: Scope = new Map()): Domain {
  return buildDomain(readShapes(shape, scope), scope);
}
