import { domainOf } from '../engine/geometry/build-domain';
import { findGaps } from '../engine/geometry/mesh-repair';
import { decodeMesh } from '../engine/geometry/shapes/mesh';
import { boundsOf, type Bounds } from '../engine/geometry/vector';
import { plural } from '../engine/text';
import type { Imported } from './reader';

export interface Inspection {
  dimension: number;
  /** Area or volume. Null if the geometry is open, or is only nodes. */
  measure: number | null;
  closed: boolean;
  bounds: { min: number[]; max: number[] };
  warnings: string[];
}

const trimmed = ({ min, max }: Bounds, dimension: number): Inspection['bounds'] => ({
  min: min.slice(0, dimension),
  max: max.slice(0, dimension),
});

export function inspect({ shape, warnings }: Imported): Inspection {
  if (shape.type === 'mesh') {
    const mesh = decodeMesh(
      { vertices: String(shape.vertices), triangles: String(shape.triangles) },
      'domain',
    );
    const gaps = findGaps(mesh).length / 2;
    if (gaps > 0) {
      const open = `The mesh is not closed: ${plural(gaps, 'edge')} border a gap.`;
      return {
        dimension: 3,
        measure: null,
        closed: false,
        bounds: trimmed(boundsOf(mesh.vertices), 3),
        warnings: [...warnings, open],
      };
    }
  }
  const { dimension, measure, bounds, notices } = domainOf(shape);
  return {
    dimension,
    measure,
    closed: true,
    bounds: trimmed(bounds, dimension),
    warnings: [...warnings, ...notices.map(({ message }) => message)],
  };
}
