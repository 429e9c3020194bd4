import Delaunator from 'delaunator';
import { gather, indicesWhere } from '../../arrays';
import { InputError } from '../../errors';
import type { Pattern } from '../../linalg/sparse';
import type { Options, Values } from '../../options';
import { NeighbourSearch } from '../../stencils/neighbour-search';
import { plural } from '../../text';
import { cloudSolid } from '../cloud/cloud-region';
import { neighbourhoodsOf } from '../cloud/neighbourhoods';
import type { Primitive, ShapeContext } from '../primitive';
import { readBoundary, readPoints } from '../shapes/nodes';
import { cross, dot, length, minus, pointAt } from '../vector';
import { fittedPlane, orient, refinedNormals } from './normals';
import { evenPattern, flattened, type Oriented } from './tangent-plane';

const NEIGHBOURS = 20;
/** Few enough to stay clear of the far side of a thin part. */
const PLANE_NEIGHBOURS = 10;
const FEWEST_POINTS = 30;
/** Points that fill a volume spread over half as far across their best plane as along it. */
const SOLID_THICKNESS = 0.5;

/** A point whose neighbours leave this angle empty lies on a rim. */
const RIM_GAP = (150 * Math.PI) / 180;

/** The widest angle about the first of some x, y pairs that holds none of the others. */
function widestGap(plane: Float64Array): number {
  const angles = new Float64Array(plane.length / 2 - 1)
    .map((_, k) => Math.atan2(plane[2 * k + 3], plane[2 * k + 2]))
    .sort();
  return (
    Math.max(0, ...angles.map((angle, k) => (angles[k + 1] ?? angles[0] + 2 * Math.PI) - angle)) ||
    2 * Math.PI
  );
}

/**
 * The Delaunay triangles round each point in its own tangent plane. Neighbours may disagree about a diagonal,
 * so the triangles can overlap, which drawing does not mind. `rim` lists the points that they do not surround.
 */
function fansOf(cloud: Oriented, near: Pattern): { triangles: Int32Array; area: number; rim: number[] } {
  const { positions, normals } = cloud;
  const offsets = flattened(positions, cloud, near);
  const found = new Map<string, number[]>();
  const rim: number[] = [];
  let area = 0;
  for (let i = 0; i < positions.length / 3; i++) {
    const [point, normal] = [pointAt(positions, i), pointAt(normals, i)];
    const entries = indicesWhere(
      NEIGHBOURS,
      (k) => dot(pointAt(normals, near.indices[near.starts[i] + k]), normal) > 0,
    ).map((k) => near.starts[i] + k);
    const plane = Float64Array.from([...entries].flatMap((k) => [offsets[3 * k], offsets[3 * k + 1]]));
    const size = Math.hypot(...plane);
    const { triangles } = new Delaunator(plane.map((value) => value / size));
    if (widestGap(plane) > RIM_GAP) rim.push(i);
    for (let at = 0; at < triangles.length; at++) {
      if (triangles[at] !== 0) continue;
      // Its triangles run clockwise, so the corners are read backwards.
      const [b, c] = [2, 1].map(
        (step) => near.indices[entries[triangles[at - (at % 3) + ((at + step) % 3)]]],
      );
      area += length(cross(minus(pointAt(positions, b), point), minus(pointAt(positions, c), point))) / 6;
      found.set([i, b, c].sort().join(), [i, b, c]);
    }
  }
  return { triangles: Int32Array.from([...found.values()].flat()), area, rim };
}

/** A node set read as samples of a closed surface. Normals that are not given are estimated. */
export function surfaceCloud(given: Values<Options>, context: ShapeContext): Primitive {
  const { path, notify } = context;
  const values = given as { points: number[][]; boundary?: number[]; normals?: number[][] };
  const { points: positions, indexOf, dimension } = readPoints(values.points, context);
  const count = positions.length / 3;
  const refuse = (message: string): InputError =>
    new InputError(message, {
      path: 'surface',
      remedy: { label: 'Solve inside the domain', set: { surface: undefined } },
    });
  if (dimension === 2) throw refuse('A surface needs points with three coordinates, and these have two.');
  if (count < FEWEST_POINTS) throw refuse(`A surface needs at least ${FEWEST_POINTS} points, not ${count}.`);

  const near = evenPattern(new NeighbourSearch(positions).nearest(positions, NEIGHBOURS), NEIGHBOURS);
  const planes = Array.from({ length: count }, (_, i) =>
    fittedPlane(positions, near.indices.subarray(i * NEIGHBOURS, i * NEIGHBOURS + PLANE_NEIGHBOURS)),
  );
  if (planes.filter(({ thickness }) => thickness > SOLID_THICKNESS).length > count / 2)
    throw refuse('The points fill a volume, or are too few to show a surface.');

  const listed = values.boundary ?? values.normals?.map((_, i) => i) ?? [];
  if (!values.boundary && values.normals && listed.length !== values.points.length)
    throw new InputError('"normals" needs one vector for each point.', { path: `${path}.normals` });
  const known = readBoundary(listed, values.normals, indexOf, dimension, path);
  const missing = indicesWhere(count, (i) => length(known.get(i) ?? [0, 0, 0]) === 0);
  let normals: Float64Array = Float64Array.from(planes.flatMap(({ normal }) => normal));
  if (missing.length > 0) {
    normals = refinedNormals({ positions, normals }, near);
    notify(`Estimated the normals at ${plural(missing.length, 'point')} from their neighbours.`);
  }
  for (const [i, normal] of known) if (length(normal) > 0) normals.set(normal, 3 * i);
  orient({ positions, normals }, near);

  const { triangles, area, rim } = fansOf({ positions, normals }, near);
  const marks = [...gather(positions, rim.slice(0, 2000), 3)];
  if (rim.length > Math.sqrt(count)) {
    throw new InputError(
      `The points do not close up into a surface: ${plural(rim.length, 'point')} have neighbours on one side only.`,
      { path, marks },
    );
  }
  if (rim.length > 0)
    notify(
      `The surface has a gap or a fold beside ${plural(rim.length, 'point')}, so the result is doubtful there.`,
      {
        marks,
      },
    );
  const { spacing } = neighbourhoodsOf(positions, 2);
  const onBoundary = new Uint8Array(count).fill(1);
  return {
    ...cloudSolid(positions, triangles, normals),
    given: { positions, normals, spacing, onBoundary, fillsRegion: true, area },
  };
}
