import { InputError, type Notice } from '../errors';
import type { Shape } from '../experiment';
import type { Scope } from '../expression/field';
import { cloudDomain } from './cloud/cloud-domain';
import type { Domain } from './domain';
import { facetsOf } from './mesh';
import { planarDomain } from './planar-domain';
import type { Figure, ShapeType, Solid } from './primitive';
import {
  emptyDomain,
  leavesOf,
  mapTree,
  readShapes,
  type LeafShape,
  type Placed,
  type Tree,
} from './shape-tree';
import { solidDomain } from './solid-domain';
import { withSmoothNormals } from './surface/smooth-normals';
import { surfaceCloud } from './surface/point-cloud';
import { surfaceOf } from './surface/surface-domain';
import { Transform, transformOf } from './transform';

/** A profile's chords each become a strip of triangles, so they are coarser than those of a 2D domain. */
const PROFILE_FLATNESS = 3e-4;

/** On a surface, a mesh and a node set are read as samples of something smooth. */
function builderOf(type: ShapeType, surface: boolean): ShapeType['build'] {
  if (surface && type.id === 'nodes') return surfaceCloud;
  if (surface && type.id === 'mesh') return (...input) => withSmoothNormals(type.build(...input) as Solid);
  return type.build;
}

/** Builds a primitive and works out where it goes. */
export function place(
  { type, values, path, names, transforms, profile }: LeafShape,
  scope: Scope,
  notices: Notice[],
  surface = false,
): Placed {
  const primitive = builderOf(type, surface)(values, {
    path,
    profile(within) {
      // Its notices were given when the whole of it was built.
      const tree = profile && mapTree(profile, (leaf) => place(leaf, scope, within ? [] : notices));
      if (!tree || leavesOf(tree).some((leaf) => leaf.primitive.dimension !== 2))
        throw new InputError('A profile must be made of 2D shapes.', { path: `${path}.profile` });
      const whole = tree as Tree<Placed<Figure>>;
      if (!within) return planarDomain(whole, notices, PROFILE_FLATNESS);
      const leaf = { primitive: within, transform: Transform.IDENTITY, names, path };
      return planarDomain({ op: 'intersection', children: [whole, { leaf }] }, [], PROFILE_FLATNESS);
    },
    notify: (message, details) => void notices.push({ message, path, ...details }),
  });
  if (
    primitive.dimension === 2 &&
    transforms.some(({ translate, rotate }) => translate?.length === 3 || rotate?.length === 3)
  ) {
    throw new InputError('A 2D shape is moved by two numbers and rotated by one angle.', { path });
  }
  const transform = transforms.reduceRight(
    (outer, own) => outer.after(transformOf(own, path)),
    Transform.IDENTITY,
  );
  return { primitive, transform, names, path };
}

function regionIn(tree: Tree<Placed>, notices: Notice[]): Domain {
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
  const regionOf = (): Domain =>
    dimension === 2
      ? planarDomain(tree as Tree<Placed<Figure>>, notices)
      : solidDomain(tree as Tree<Placed<Solid>>, notices);
  const cloud = leaves.find((leaf) => leaf.primitive.given);
  if (!cloud?.primitive.given) return regionOf();
  if (leaves.length > 1)
    throw new InputError('A node set is the whole domain: it cannot be combined with other shapes.', {
      path: cloud.path,
    });
  return cloudDomain(cloud, cloud.primitive.given, regionOf, notices);
}

/** The region that the shapes make, or with `surface` only its skin. */
export function buildDomain(shapes: Tree<LeafShape>, scope: Scope, surface = false): Domain {
  const notices: Notice[] = [];
  const tree = mapTree(shapes, (leaf) => place(leaf, scope, notices, surface));
  const region = regionIn(tree, notices);
  if (!surface) return region;
  const [{ primitive, transform }] = leavesOf(tree);
  const area = primitive.given?.area;
  const meshed = leavesOf(shapes).some(({ type }) => type.id === 'mesh');
  if (area === undefined) return surfaceOf(region, meshed ? 'mesh' : 'formula');
  // A cloud's triangles overlap, so they only say how much its transform stretches the area.
  const unplaced = transform === Transform.IDENTITY ? region.facets : facetsOf((primitive as Solid).mesh);
  return surfaceOf(region, 'points', (area * region.boundaryMeasure) / unplaced.measures().boundaryMeasure);
}

export function domainOf(shape: Shape, scope: Scope = new Map()): Domain {
  return buildDomain(readShapes(shape, scope), scope);
}
