import { withRoom } from '../../arrays';
import { PointIndex } from '../../geometry/point-index';
import { boundsOf } from '../../geometry/vector';
import type { Pattern } from '../../linalg/sparse';

/** Balls or axis-aligned ellipsoids. Both arrays hold x, y, z triples. */
export interface Shapes {
  centres: Float64Array;
  radii: Float64Array;
}

/** Overlapping patches, each of which carries one local approximation. The patterns have a row per patch. */
export interface Cover extends Shapes {
  count: number;
  /** The points whose values a patch uses, nearest to its centre first. */
  members: Pattern;
  /** The points at which it may have weight. */
  served: Pattern;
}

export const listOf = ({ starts, indices }: Pattern, row: number): Int32Array =>
  indices.subarray(starts[row], starts[row + 1]);

/** The distance of point i from a patch's centre, in its radii. */
export function depthIn(
  { centres, radii }: Shapes,
  patch: number,
  positions: Float64Array,
  i: number,
): number {
  const x = (positions[3 * i] - centres[3 * patch]) / radii[3 * patch];
  const y = (positions[3 * i + 1] - centres[3 * patch + 1]) / radii[3 * patch + 1];
  const z = (positions[3 * i + 2] - centres[3 * patch + 2]) / radii[3 * patch + 2];
  return Math.sqrt(x * x + y * y + z * z);
}

export const radiusOf = ({ radii }: Shapes, patch: number): number =>
  Math.max(radii[3 * patch], radii[3 * patch + 1], radii[3 * patch + 2]);

/** Collects a pattern row by row. */
export class PatternBuilder {
  private readonly starts = [0];
  private indices = new Int32Array(1024);
  private size = 0;

  add(index: number): void {
    if (this.size === this.indices.length) this.indices = withRoom(this.indices, this.size + 1);
    this.indices[this.size++] = index;
  }

  /** Ends a row, after adding the given indices to it. */
  endRow(indices?: Int32Array): void {
    if (indices) {
      this.indices = withRoom(this.indices, this.size + indices.length);
      this.indices.set(indices, this.size);
      this.size += indices.length;
    }
    this.starts.push(this.size);
  }

  build(): Pattern {
    return { starts: Int32Array.from(this.starts), indices: this.indices.subarray(0, this.size) };
  }
}

export function ballsAt(centres: Float64Array, radius: number): Shapes {
  return { centres, radii: new Float64Array(centres.length).fill(radius) };
}

/**
 * Balls on the cells of the points' bounding box, with `perSide` cells along its longest side. The radius is
 * 1 + `overlap` times half a cell's diagonal (Safdari-Vaighani, Heryudono and Larsson 2015).
 */
export function gridShapes(positions: Float64Array, perSide: number, overlap: number): Shapes {
  const { min, max } = boundsOf(positions);
  const sides = max.map((high, axis) => high - min[axis]);
  const counts = sides.map((side) => Math.max(1, Math.round((perSide * side) / Math.max(...sides))));
  const cell = sides.map((side, axis) => side / counts[axis]);
  const strides = [1, counts[0], counts[0] * counts[1]];
  const centres = new Float64Array(3 * strides[2] * counts[2]).map((_, k) => {
    const [patch, axis] = [Math.floor(k / 3), k % 3];
    return min[axis] + ((Math.floor(patch / strides[axis]) % counts[axis]) + 0.5) * cell[axis];
  });
  return ballsAt(centres, ((1 + overlap) * Math.hypot(...cell)) / 2);
}

/** The same patches, serving other points: all that lie inside them, whatever stands between. */
export function serving(cover: Cover, positions: Float64Array): Cover {
  const index = new PointIndex(boundsOf(cover.centres));
  for (let i = 0; i < positions.length; i += 3) index.add(positions[i], positions[i + 1], positions[i + 2]);
  const served = new PatternBuilder();
  for (let patch = 0; patch < cover.count; patch++) {
    const [x, y, z] = cover.centres.subarray(3 * patch, 3 * patch + 3);
    const found = index.within(x, y, z, radiusOf(cover, patch));
    served.endRow(index.found.subarray(0, found).filter((i) => depthIn(cover, patch, positions, i) < 1));
  }
  return { ...cover, served: served.build() };
}
