import type { Pattern } from '../../linalg/sparse';
import type { WeightTask } from '../../methods/local-weights';
import { cross, pointAt, unit, type Vec3 } from '../vector';

/** Points of a surface with their unit normals, as x, y, z triples. */
export interface Oriented {
  positions: Float64Array;
  normals: Float64Array;
}

/** Two unit tangents, which make a right-handed frame with the normal. */
export function tangentsOf(normal: Vec3): [Vec3, Vec3] {
  const first = unit(cross(normal, Math.abs(normal[0]) < 0.6 ? [1, 0, 0] : [0, 1, 0]));
  return [first, cross(normal, first)];
}

/** Lists of equal length, one after another, as a pattern. */
export function evenPattern(indices: Int32Array, size: number): Pattern {
  return { indices, starts: new Int32Array(indices.length / size + 1).map((_, row) => row * size) };
}

/** Each stencil as seen along the normal of its centre: two coordinates along `tangentsOf`, and 0. */
export function flattened(
  sources: Float64Array,
  centres: Oriented,
  { starts, indices }: Pattern,
): Float64Array {
  const offsets = new Float64Array(3 * indices.length);
  for (let row = 0; row + 1 < starts.length; row++) {
    const [x, y, z] = pointAt(centres.positions, row);
    const [a, b] = tangentsOf(pointAt(centres.normals, row));
    for (let k = starts[row]; k < starts[row + 1]; k++) {
      const j = 3 * indices[k];
      const dx = sources[j] - x;
      const dy = sources[j + 1] - y;
      const dz = sources[j + 2] - z;
      offsets[3 * k] = dx * a[0] + dy * a[1] + dz * a[2];
      offsets[3 * k + 1] = dx * b[0] + dy * b[1] + dz * b[2];
    }
  }
  return offsets;
}

/** The task that gives plane RBF-FD weights, by r³ and polynomials, in the tangent plane of each centre. */
export function tangentTask(
  sources: Float64Array,
  centres: Oriented,
  stencils: Pattern,
  operators: readonly string[],
  degree: number,
): WeightTask {
  return {
    basis: { dimension: 2, kernel: 'phs', values: { power: 3 }, degree },
    operators,
    offsets: flattened(sources, centres, stencils),
    starts: stencils.starts.slice(),
    epsilons: new Float64Array(stencils.starts.length - 1),
  };
}
