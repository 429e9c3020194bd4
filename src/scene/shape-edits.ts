import type { Shape } from '../engine/experiment';
import { isBoolean, namesIn, withNames, type BooleanType } from '../engine/geometry/shape-tree';
import { SHAPES } from '../engine/geometry/shapes';
import { withRuleNames } from './boundary-edits';
import { isUnder, valueAt, withValue } from './key-paths';
import type { Scene } from './scene';
import { withInputsChanged, withInputsRenumbered } from './uncertain-edits';

/** One row of the shape list: a shape, and how it combines with everything above it. */
export interface Layer {
  op: BooleanType;
  shape: Shape;
  /** Its key path in the scene. */
  path: string;
}

/** A boolean with a name or a transform is a group, and is listed as one shape. */
const isBare = (shape: Shape): boolean =>
  isBoolean(shape.type) && Object.keys(shape).every((key) => key === 'type' || key === 'shapes');

export function layersOf(shape: Shape, path = 'domain'): Layer[] {
  const { type, shapes = [] } = shape;
  if (!isBoolean(type) || !isBare(shape)) return [{ op: 'union', shape, path }];
  return shapes.flatMap((child, index) =>
    index === 0
      ? layersOf(child, `${path}.shapes.0`)
      : [{ op: type, shape: child, path: `${path}.shapes.${index}` }],
  );
}

function domainFrom(layers: readonly Omit<Layer, 'path'>[]): Shape {
  if (layers.length === 0) return { type: 'union', shapes: [] };
  let domain = layers[0].shape;
  layers.slice(1).forEach(({ op, shape }, k) => {
    domain = {
      type: op,
      shapes: k > 0 && domain.type === op ? [...(domain.shapes ?? []), shape] : [domain, shape],
    };
  });
  return domain;
}

/** Replaces the domain, and drops the boundary rules and uncertain inputs of the shapes that are gone. */
export function withDomain(scene: Scene, domain: Shape): Scene {
  const kept = namesIn(withNames(domain));
  const gone = namesIn(withNames(scene.domain)).filter((name) => !kept.includes(name));
  const certain = withInputsChanged(scene, (input) => (gone.includes(input.shape ?? '') ? undefined : input));
  return withRuleNames({ ...certain, domain }, (name) =>
    gone.some((shape) => isUnder(name, shape)) ? undefined : name,
  );
}

/** Edits the list. Every shape is named first, so that no automatic name passes to another shape. */
export function withLayers(scene: Scene, change: (layers: Layer[]) => Omit<Layer, 'path'>[]): Scene {
  return withDomain(scene, domainFrom(change(layersOf(withNames(scene.domain)))));
}

/** The first of stem1, stem2, … that no shape has. */
export function freshName(domain: Shape, stem: string): string {
  const taken = new Set(namesIn(withNames(domain)));
  let count = 1;
  while (taken.has(`${stem}${count}`)) count++;
  return `${stem}${count}`;
}

/** Adds a shape to the end of the list. */
export const withShape = (scene: Scene, shape: Shape, op: BooleanType): Scene =>
  withLayers(scene, (layers) => [...layers, { op, shape }]);

export function withoutShape(scene: Scene, path: string): Scene {
  if (layersOf(scene.domain).some((layer) => layer.path === path))
    return withLayers(scene, (layers) => layers.filter((layer) => layer.path !== path));
  return withDomain(scene, withValue({ domain: withNames(scene.domain) }, path, undefined).domain);
}

/** A copy of a shape with new names throughout, at the end of the list. */
export function withCopy(scene: Scene, path: string, change: (copy: Shape) => Shape): Scene {
  const unnamed = (shape: Shape): Shape =>
    withValue(withValue(shape, 'name', undefined), 'shapes', shape.shapes?.map(unnamed));
  const original = valueAt(scene, path) as Shape;
  const name = freshName(scene.domain, (original.name ?? original.type).replace(/\d+$/, ''));
  return withShape(
    scene,
    change({ ...unnamed(original), name }),
    layersOf(scene.domain).find((layer) => isUnder(path, layer.path))?.op ?? 'union',
  );
}

/** Renames a shape, in the boundary rules and the uncertain inputs too. */
export function withShapeName(scene: Scene, path: string, name: string): Scene {
  const named = { ...scene, domain: withNames(scene.domain) };
  const old = (valueAt(named, path) as Shape).name;
  const followed = withInputsChanged(named, (input) =>
    old && input.shape === old ? { ...input, shape: name } : input,
  );
  return withRuleNames(withValue(followed, `${path}.name`, name), (on) =>
    old && isUnder(on, old) ? name + on.slice(old.length) : on,
  );
}

/** Follows a polygon's edges and corners in the rules when vertex `index` is put in (+1) or taken out (−1). */
export function withEdgesRenumbered(scene: Scene, path: string, index: number, change: 1 | -1): Scene {
  const { name } = valueAt({ domain: withNames(scene.domain) }, path) as Shape;
  return withRuleNames(withInputsRenumbered(scene, name, index, change), (on) => {
    const [, owner, kind, digits] = /^(.*)\.(edge|corner)(\d+)$/.exec(on) ?? [];
    const vertex = Number(digits) - 1;
    if (owner !== name) return on;
    // Both halves of an edge that is split keep its condition.
    if (change === 1 && kind === 'edge' && vertex === index - 1) return [on, `${owner}.edge${index + 1}`];
    if (change === -1 && vertex === index) return undefined;
    return vertex < index ? on : `${owner}.${kind}${vertex + 1 + change}`;
  });
}

/** Whether a shape tree holds anything three-dimensional, told without building it. */
export function isSolid({ type, shapes = [], center, min }: Shape): boolean {
  return (
    SHAPES.some(({ id, solid }) => solid && id === type) ||
    [center, min].some((point) => Array.isArray(point) && point.length === 3) ||
    shapes.some(isSolid)
  );
}
