import { range } from '../arrays';
import { multiply } from '../linalg/sparse';
import type { Sheet } from './picture';
import { cornerOffsets, type VolumeGrid } from './volume-grid';

/** Surfaces of equal value, with that value at each vertex. */
export interface Isosurfaces {
  sheet: Sheet;
  values: Float32Array;
}

/** Six tetrahedra that fill a cell, by its corners. They share its long diagonal, so neighbouring cells fit. */
const TETRAHEDRA = [
  [0, 1, 3, 7],
  [0, 1, 5, 7],
  [0, 2, 3, 7],
  [0, 2, 6, 7],
  [0, 4, 5, 7],
  [0, 4, 6, 7],
];

/** x, y, z, the gradient, the distance out of the solid, and the value. All vary linearly along an edge. */
type Vertex = number[];
const [OUTSIDE, VALUE] = [6, 7];

/** The point between two others at which one of their entries has a given value. */
function crossing(a: Vertex, b: Vertex, entry: number, level: number): Vertex {
  const share = (level - a[entry]) / (b[entry] - a[entry]);
  return a.map((value, k) => value + share * (b[k] - value));
}

/** The triangle or quadrilateral in which a level cuts a tetrahedron. */
function section(corners: Vertex[], level: number): Vertex[] {
  const below = corners.filter((corner) => corner[VALUE] < level);
  const above = corners.filter((corner) => corner[VALUE] >= level);
  const points = below.flatMap((low) => above.map((high) => crossing(low, high, VALUE, level)));
  return points.length === 4 ? [points[0], points[1], points[3], points[2]] : points;
}

/** The part of a convex polygon that lies in the solid. */
function clipped(polygon: Vertex[]): Vertex[] {
  if (polygon.every((vertex) => vertex[OUTSIDE] < 0)) return polygon;
  return polygon.flatMap((vertex, k) => {
    const next = polygon[(k + 1) % polygon.length];
    const kept = vertex[OUTSIDE] < 0 ? [vertex] : [];
    return vertex[OUTSIDE] < 0 === next[OUTSIDE] < 0 ? kept : [...kept, crossing(vertex, next, OUTSIDE, 0)];
  });
}

/** Marching tetrahedra through a field given at the nodes. */
export function isosurfaces(grid: VolumeGrid, nodal: Float64Array, levels: readonly number[]): Isosurfaces {
  const { corner, step, strides, outside, known, sampler, cells } = grid;
  const field = new Float64Array(outside.length).fill(NaN);
  multiply(sampler, nodal).forEach((value, k) => (field[known[k]] = value));
  const slope = (i: number, stride: number): number =>
    (field[i + stride] - field[i - stride]) / 2 ||
    field[i + stride] - field[i] ||
    field[i] - field[i - stride] ||
    0;
  const vertexAt = (i: number): Vertex => [
    corner[0] + step * (i % strides[1]),
    corner[1] + step * Math.floor((i % strides[2]) / strides[1]),
    corner[2] + step * Math.floor(i / strides[2]),
    slope(i, strides[0]),
    slope(i, strides[1]),
    slope(i, strides[2]),
    outside[i],
    field[i],
  ];

  const offsets = cornerOffsets(strides);
  const [positions, normals, values, triangles]: number[][] = [[], [], [], []];
  function add(polygon: Vertex[], level: number): void {
    const first = values.length;
    for (const [x, y, z, nx, ny, nz] of polygon) {
      const size = Math.hypot(nx, ny, nz) || 1;
      positions.push(x, y, z);
      normals.push(nx / size, ny / size, nz / size);
      values.push(level);
    }
    for (const k of range(Math.max(0, polygon.length - 2)))
      triangles.push(first, first + k + 1, first + k + 2);
  }
  for (const cell of cells) {
    let [low, high] = [Infinity, -Infinity];
    for (const offset of offsets) {
      low = Math.min(low, field[cell + offset]);
      high = Math.max(high, field[cell + offset]);
    }
    for (const level of levels) {
      if (!(low < level && level <= high)) continue;
      const corners = offsets.map((offset) => vertexAt(cell + offset));
      for (const tetrahedron of TETRAHEDRA)
        add(
          clipped(
            section(
              tetrahedron.map((k) => corners[k]),
              level,
            ),
          ),
          level,
        );
    }
  }
  return {
    sheet: {
      positions: Float32Array.from(positions),
      normals: Float32Array.from(normals),
      triangles: Uint32Array.from(triangles),
    },
    values: Float32Array.from(values),
  };
}
