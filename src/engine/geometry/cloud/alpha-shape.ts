import Delaunator from 'delaunator';
import { spaceFillingOrder } from '../../nodes/node-set';
import { seededRandom } from '../../random';
import type { Dimension } from '../facets';
import {
  boundsOf,
  centerOf,
  cross,
  diagonalOf,
  dot,
  length,
  minus,
  plus,
  pointAt,
  times,
  unit,
  type Vec3,
} from '../vector';
import { TETRAHEDRON_FACES, tetrahedraOf, type Simplices } from './tetrahedra';

const TRIANGLE_FACES = [
  [1, 2],
  [2, 0],
  [0, 1],
];

function trianglesOf(points: Float64Array): Simplices {
  const { triangles, halfedges } = new Delaunator(points.filter((_, k) => k % 3 < 2));
  // Its triangles run clockwise, so the corners are read backwards.
  const corners = Int32Array.from(triangles, (_, k) => triangles[k + 2 - 2 * (k % 3)]);
  const across = (k: number): number => halfedges[k - (k % 3) + ((3 - (k % 3)) % 3)];
  return { corners, neighbours: corners.map((_, k) => Math.floor(across(k) / 3)) };
}

/** The centre of the circle or sphere through the corners, from the first. */
function circumcentre([a, ...others]: Vec3[]): Vec3 {
  const [u, v, third] = others.map((corner) => minus(corner, a));
  const w = third ?? [0, 0, 1];
  const sum = plus(
    plus(times(cross(v, w), dot(u, u)), cross(w, u), dot(v, v)),
    cross(u, v),
    third ? dot(w, w) : 0,
  );
  return times(sum, 0.5 / dot(u, cross(v, w)));
}

export interface CloudHints {
  /** The room that each point has; see `Neighbourhoods`. */
  cell: Float64Array;
  /** If the boundary points are known: the rough or exact normal at each, and undefined for the others. */
  normalAt?: (point: number) => Vec3 | undefined;
}

/**
 * The boundary of the region that points fill, as outward facets of `dimension` point numbers each. It is an
 * alpha shape (Edelsbrunner and Mücke 1994) whose radius follows the local density: Delaunay simplices are
 * carved away from the hull, and from any that is large enough to be a hole.
 */
export function alphaShape(
  positions: Float64Array,
  dimension: Dimension,
  { cell, normalAt }: CloudHints,
): Int32Array {
  const bounds = boundsOf(positions);
  const [center, size, random] = [centerOf(bounds), diagonalOf(bounds), seededRandom(1)];
  // Grids put many points on one sphere. A slight shake settles the ties.
  const points = positions.map((value, k) =>
    k % 3 < dimension
      ? (value - center[k % 3] + 1e-5 * cell[Math.floor(k / 3)] * (random() - 0.5)) / size
      : 0,
  );
  const { corners, neighbours } =
    dimension === 2 ? trianglesOf(points) : tetrahedraOf(points, spaceFillingOrder(points, 3));
  const faces = dimension === 2 ? TRIANGLE_FACES : TETRAHEDRON_FACES;
  const order = dimension + 1;
  const count = corners.length / order;
  const cornersOf = (simplex: number): number[] => faces.map((_, k) => corners[order * simplex + k]);
  const placesOf = (numbers: number[]): Vec3[] => numbers.map((i) => pointAt(points, i));

  const radii = new Float64Array(count).map((_, simplex) => {
    const own = cornersOf(simplex);
    return (length(circumcentre(placesOf(own))) * size * order) / own.reduce((sum, i) => sum + cell[i], 0);
  });
  // Irregular points leave wider gaps by chance.
  const typical = radii.toSorted()[Math.floor(0.75 * count)];
  const [holeRadius, bayRadius] = [Math.min(2.3, 2.4 * typical), Math.min(1.5, 2 * typical - 0.45)];

  /** How squarely the normals at its corners point at a simplex: positive outside, and −1 with an interior corner. */
  const exposure = (simplex: number): number => {
    const own = cornersOf(simplex);
    const normals = own.flatMap((i) => [normalAt?.(i)].filter((normal) => normal !== undefined));
    if (normals.length < order) return -1;
    const places = placesOf(own);
    const middle = times(
      places.reduce((a, b) => plus(a, b)),
      1 / order,
    );
    return normals.reduce((sum, normal, k) => sum + dot(normal, unit(minus(middle, places[k]))), 0) / order;
  };
  /** Whether the empty sphere of a simplex is centred beyond one of its faces. */
  const bulgesThrough = (simplex: number, face: number): boolean => {
    const places = placesOf(cornersOf(simplex));
    const [a, b, c] = faces[face].map((k) => places[k]);
    const outwards = cross(minus(b, a), c ? minus(c, a) : [0, 0, 1]);
    return dot(outwards, plus(minus(places[0], a), circumcentre(places))) > 0;
  };

  const carved = new Uint8Array(count);
  const isOpen = (at: number): boolean => neighbours[at] < 0 || carved[neighbours[at]] === 1;
  const gives = (simplex: number): boolean =>
    faces.some(
      (_, face) =>
        isOpen(order * simplex + face) &&
        (normalAt ? exposure(simplex) > 0 : radii[simplex] > bayRadius && bulgesThrough(simplex, face)),
    );
  for (let simplex = 0; simplex < count; simplex++) {
    const wide = !(radii[simplex] < holeRadius);
    carved[simplex] = +(normalAt
      ? exposure(simplex) > (wide ? -0.2 : 0.4) || !(radii[simplex] < 2 * holeRadius)
      : wide);
  }
  const pending = Array.from(carved.keys());
  for (let simplex = pending.pop(); simplex !== undefined; simplex = pending.pop()) {
    if (simplex < 0 || carved[simplex] || !gives(simplex)) continue;
    carved[simplex] = 1;
    pending.push(...neighbours.subarray(order * simplex, order * (simplex + 1)));
  }

  const facets: number[] = [];
  for (let at = 0; at < corners.length; at++) {
    const simplex = Math.floor(at / order);
    if (!carved[simplex] && isOpen(at))
      for (const k of faces[at % order]) facets.push(corners[order * simplex + k]);
  }
  return Int32Array.from(facets);
}
