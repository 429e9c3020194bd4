import { InputError } from '../errors';
import type { Shape } from '../experiment';
import type { Scope } from '../expression/field';
import { findPart, readOptions, type Options, type Values } from '../options';
import type { BoundaryPart } from './domain';
import type { Primitive, ShapeType } from './primitive';
import { SHAPES } from './shapes';
import { TRANSFORM_OPTIONS, type Transform } from './transform';

export const BOOLEANS = ['union', 'difference', 'intersection'] as const;
export type BooleanType = (typeof BOOLEANS)[number];

export const MAX_SHAPE_DEPTH = 64;

export const isBoolean = (type: string): type is BooleanType => BOOLEANS.some((known) => known === type);

/** A primitive of the scene with its parameters substituted. */
export interface LeafShape {
  type: ShapeType;
  values: Values<Options>;
  path: string;
  /** Its own name first, then those of the booleans above it. */
  names: string[];
  /** Its own transform first. */
  transforms: Values<typeof TRANSFORM_OPTIONS>[];
  /** The 2D shape that it sweeps, if it is an extrusion or a revolution. */
  profile?: Tree<LeafShape>;
}

/** A tree of booleans over leaves of any kind. */
export type Tree<Leaf> = { leaf: Leaf } | { op: BooleanType; children: Tree<Leaf>[] };

export function mapTree<A, B>(tree: Tree<A>, convert: (leaf: A) => B): Tree<B> {
  return 'leaf' in tree
    ? { leaf: convert(tree.leaf) }
    : { op: tree.op, children: tree.children.map((child) => mapTree(child, convert)) };
}

export function leavesOf<Leaf>(tree: Tree<Leaf>): Leaf[] {
  return 'leaf' in tree ? [tree.leaf] : tree.children.flatMap(leavesOf);
}

/** Whether a point is in the tree's region, given whether it is in each leaf. */
export function inTree<Leaf>(tree: Tree<Leaf>, inLeaf: (leaf: Leaf) => boolean): boolean {
  if ('leaf' in tree) return inLeaf(tree.leaf);
  const inChild = (child: Tree<Leaf>): boolean => inTree(child, inLeaf);
  if (tree.op === 'union') return tree.children.some(inChild);
  return tree.children.every(
    (child, index) => inChild(child) === (tree.op === 'intersection' || index === 0),
  );
}

/** The names that are given in a tree, with those in its profiles. */
export function namesIn(shape: Shape): string[] {
  const members = shape.profile ? [shape.profile as Shape] : (shape.shapes ?? []);
  return [...(shape.name ? [shape.name] : []), ...members.flatMap(namesIn)];
}

/** The tree with a name on every primitive. Those without one are numbered by type: `box1`, `ball1`, `ball2`. */
export function withNames(root: Shape): Shape {
  const taken = new Set(namesIn(root));
  const counts = new Map<string, number>();
  const visit = (shape: Shape): Shape => {
    if (isBoolean(shape.type)) return { ...shape, shapes: shape.shapes?.map(visit) };
    if (shape.name) return shape;
    let count = (counts.get(shape.type) ?? 0) + 1;
    while (taken.has(`${shape.type}${count}`)) count++;
    counts.set(shape.type, count);
    return { ...shape, name: `${shape.type}${count}` };
  };
  return visit(root);
}

/** Substitutes the parameters. This is cheap, and the result is what the domain is cached on. */
export function readShapes(root: Shape, scope: Scope, rootPath = 'domain'): Tree<LeafShape> {
  const visit = (
    shape: Shape,
    path: string,
    above: Pick<LeafShape, 'names' | 'transforms'>,
  ): Tree<LeafShape> => {
    const names = shape.name ? [shape.name, ...above.names] : above.names;
    const transforms = [readOptions(TRANSFORM_OPTIONS, shape, scope, path), ...above.transforms];
    if (isBoolean(shape.type)) {
      const children = (shape.shapes ?? []).map((child, i) =>
        visit(child, `${path}.shapes.${i}`, { names, transforms }),
      );
      return { op: shape.type, children };
    }
    if (shape.type === 'file') {
      throw new InputError(
        'The domain refers to a file that has not been loaded. Open that file to embed it.',
        { path },
      );
    }
    const type = findPart(SHAPES, shape.type, `${path}.type`);
    const { profile, ...given } = readOptions(type.options, shape, scope, path);
    const leaf = { type, values: type.substitute?.(given, scope, path) ?? given, path, names, transforms };
    return {
      leaf: profile ? { ...leaf, profile: readShapes(profile as Shape, scope, `${path}.profile`) } : leaf,
    };
  };
  return visit(withNames(root), rootPath, { names: [], transforms: [] });
}

/** A built primitive and where it goes. */
export interface Placed<P extends Primitive = Primitive> {
  primitive: P;
  transform: Transform;
  names: readonly string[];
  path: string;
}

/** Numbers the boundary parts as they are met. */
export class PartList {
  readonly parts: BoundaryPart[] = [];
  private readonly known = new Map<string, number>();

  indexOf({ names, path }: Placed, faces: readonly string[] = []): number {
    const key = `${path} ${faces[0]}`;
    let index = this.known.get(key);
    if (index === undefined) {
      const own = faces.flatMap((face) => names.map((name) => `${name}.${face}`));
      index =
        this.parts.push({ id: own[0] ?? names[0], names: [...own, ...names, ...faces], shape: names[0] }) - 1;
      this.known.set(key, index);
    }
    return index;
  }
}

export function emptyDomain(): InputError {
  return new InputError('The domain is empty. Add a shape, or shrink what is subtracted.', {
    path: 'domain',
  });
}
