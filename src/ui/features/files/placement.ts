/** How a file's geometry enters a scene. */
import type { Shape } from '../../../engine/experiment';
import { centerOf, diagonalOf, distance, vec3, type Bounds } from '../../../engine/geometry/vector';
import type { Inspection } from '../../../formats/inspect';
import { sceneOf, type Scene } from '../../../scene/scene';
import { freshName, withDomain, withShape } from '../../../scene/shape-edits';
import { tidy } from '../drawing/handles';

export const USES = { domain: 'Domain', add: 'Add', subtract: 'Subtract', hole: 'In a box' };
export type Use = keyof typeof USES;

export interface Placement {
  use: Use;
  /** As the domain: the equation and conditions stay. */
  keepEquation: boolean;
  /** When added or subtracted: it is scaled and moved to the middle of the old domain. */
  fit: boolean;
}

export interface Incoming extends Inspection {
  fileName: string;
  shape: Shape;
}

/** The scene before the file came, and the extent of its domain if that is known. */
export interface Base {
  scene: Scene;
  extent?: { dimension: number; bounds: Bounds };
}

/** Nodes across a typical thickness, and the range of counts that still solves at once. */
const RESOLUTION = [
  { across: 8, least: 4000, most: 20_000 },
  { across: 3, least: 4000, most: 12_000 },
];
/** Sizes within this factor are taken to be in the same units. */
const COMPARABLE = 4;

const boundsOf = ({ bounds }: Incoming): Bounds => ({ min: vec3(bounds.min), max: vec3(bounds.max) });

/** The file's size over the old domain's, or 0 if the two lie far apart. */
function sizeRatio({ extent }: Base, incoming: Incoming): number {
  if (extent?.dimension !== incoming.dimension) return 0;
  const [old, own] = [extent.bounds, boundsOf(incoming)];
  return distance(centerOf(old), centerOf(own)) > diagonalOf(old) ? 0 : diagonalOf(own) / diagonalOf(old);
}

export function usesFor({ scene, extent }: Base, { kind, dimension }: Incoming): Use[] {
  if (kind === 'nodes') return ['domain'];
  const combines = extent?.dimension === dimension && scene.domain.type !== 'nodes';
  return combines ? ['domain', 'add', 'subtract', 'hole'] : ['domain', 'hole'];
}

/** An equation stays only if nothing ties it to the old domain's parts, place or units. */
export function defaultPlacement(base: Base, incoming: Incoming): Placement {
  const ratio = sizeRatio(base, incoming);
  const tied = base.scene.boundary?.some(({ on, where }) => on !== undefined || where !== undefined);
  return {
    use: 'domain',
    keepEquation: !tied && ratio > 1 / COMPARABLE && ratio < COMPARABLE,
    fit: !(ratio > 1 / COMPARABLE ** 2 && ratio < 1),
  };
}

function countFor({ dimension, measure, boundaryMeasure }: Incoming): number | undefined {
  if (!measure || !boundaryMeasure) return undefined;
  const { across, least, most } = RESOLUTION[dimension - 2];
  const spacing = (2 * measure) / boundaryMeasure / across;
  return Number(Math.min(most, Math.max(least, measure / spacing ** dimension)).toPrecision(2));
}

/** At half the size that would just fit in the old domain's box, in its middle. */
function fitted(shape: Shape, incoming: Incoming, old: Bounds): Shape {
  const { min, max } = incoming.bounds;
  const scale = tidy(0.5 * Math.min(...min.map((low, k) => (old.max[k] - old.min[k]) / (max[k] - low))));
  return {
    ...shape,
    scale,
    translate: min.map((low, k) => Number((centerOf(old)[k] - (scale * (low + max[k])) / 2).toPrecision(12))),
  };
}

/** In 2D, the stream function of a uniform flow past the shape. In 3D, a warm body in a cold box. */
function inBox(shape: Shape, name: string, { bounds, dimension, fileName }: Incoming): Scene {
  const size = Math.max(...bounds.min.map((low, k) => bounds.max[k] - low));
  const margin = (axis: number): number => size * (dimension === 3 ? 0.4 : axis === 0 ? 1 : 0.8);
  const walls = name === 'box' ? 'walls' : 'box';
  const middle = (bounds.min[1] + bounds.max[1]) / 2;
  return sceneOf({
    title: fileName,
    description:
      dimension === 2
        ? 'u is the stream function of an ideal flow past the shape, so its contours are streamlines.'
        : 'A warm body in a cold box.',
    domain: {
      type: 'difference',
      shapes: [
        {
          type: 'box',
          name: walls,
          min: bounds.min.map((low, k) => low - margin(k)),
          max: bounds.max.map((high, k) => high + margin(k)),
        },
        shape,
      ],
    },
    nodes: { count: 8000, attractors: [{ on: name, factor: dimension === 2 ? 0.15 : 0.4 }] },
    problem: { type: 'poisson' },
    boundary: [
      { on: name, type: 'dirichlet', value: dimension === 2 ? 0 : 1 },
      {
        type: 'dirichlet',
        value:
          dimension === 2 ? `y ${middle < 0 ? '+' : '-'} ${Math.abs(Number(middle.toPrecision(10)))}` : 0,
      },
    ],
  });
}

export function placed(base: Base, incoming: Incoming, { use, keepEquation, fit }: Placement): Scene {
  // A dot in a name would be read as the start of a face's name.
  const stem = incoming.fileName.replace(/\.[^.]*$/, '').replaceAll('.', '_') || 'file';
  if (use === 'add' || use === 'subtract') {
    const shape = { ...incoming.shape, name: freshName(base.scene.domain, stem) };
    return withShape(
      base.scene,
      fit && base.extent ? fitted(shape, incoming, base.extent.bounds) : shape,
      use === 'add' ? 'union' : 'difference',
    );
  }
  const domain = { ...incoming.shape, name: stem };
  if (use === 'hole') return inBox(domain, stem, incoming);
  // Spacings, strokes and edits belong to the old domain and its units.
  const fresh = sceneOf({ title: incoming.fileName, domain, nodes: { count: countFor(incoming) } });
  // Ready-made nodes are what the user came to see, and may have no region to draw.
  const shown = incoming.kind === 'nodes' ? { nodes: true } : {};
  if (!keepEquation) return { ...fresh, view: shown, problem: { type: 'poisson', source: 1 } };
  const { parameters, problem, boundary, method, solver, view } = withDomain(base.scene, domain);
  const kept = { ...fresh, parameters, problem, boundary, method, solver };
  if (!base.scene.surface || incoming.dimension === 2) return { ...kept, view: { ...view, ...shown } };
  return { ...kept, surface: true, nodes: { count: base.scene.nodes?.count }, view };
}
