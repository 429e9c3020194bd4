import { InputError } from '../engine/errors';
import type { Shape } from '../engine/experiment';
import { domainOf } from '../engine/geometry/build-domain';
import { decodeMesh } from '../engine/geometry/shapes/mesh';
import { boundsOf, vec3, type Bounds } from '../engine/geometry/vector';
import type { Imported } from './reader';
import { polylinesOf } from './sketch';

export interface Inspection {
  kind: 'outline' | 'mesh' | 'nodes';
  dimension: number;
  /** Area or volume. Null if the geometry is open, or is only nodes. */
  measure: number | null;
  /** Perimeter or surface area, where there is a `measure`. */
  boundaryMeasure?: number;
  closed: boolean;
  bounds: { min: number[]; max: number[] };
  /** How many rows a node set has. */
  nodes?: number;
  warnings: string[];
}

function extentOf({ min, max }: Bounds, dimension: number): Pick<Inspection, 'dimension' | 'bounds'> {
  return { dimension, bounds: { min: min.slice(0, dimension), max: max.slice(0, dimension) } };
}

/** What solving on the nodes would say about them. A set that fills no region can still be looked at. */
function nodeNotices(shape: Shape): string[] {
  try {
    return domainOf(shape).notices.map(({ message }) => message);
  } catch (error) {
    if (error instanceof InputError) return [error.message];
    throw error;
  }
}

export function inspect({ shape, warnings, open }: Imported): Inspection {
  const hollow = { measure: null, closed: false };
  if (shape.type === 'nodes') {
    const points = shape.points as number[][];
    const extent = extentOf(boundsOf(points.flatMap(vec3)), points[0].length);
    return {
      kind: 'nodes',
      ...extent,
      ...hollow,
      nodes: points.length,
      warnings: [...warnings, ...nodeNotices(shape)],
    };
  }
  const kind = shape.type === 'mesh' ? 'mesh' : 'outline';
  if (open) {
    const points =
      kind === 'mesh'
        ? decodeMesh({ vertices: String(shape.vertices), triangles: String(shape.triangles) }, 'domain')
            .vertices
        : polylinesOf(shape).flat(2);
    return { kind, ...extentOf(boundsOf(points), kind === 'mesh' ? 3 : 2), ...hollow, warnings };
  }
  const { dimension, measure, boundaryMeasure, bounds, notices } = domainOf(shape);
  return {
    kind,
    ...extentOf(bounds, dimension),
    measure,
    boundaryMeasure,
    closed: true,
    warnings: [...new Set([...warnings, ...notices.map(({ message }) => message)])],
  };
}
