import { z } from 'zod';
import { InputError } from '../../errors';
import { MAX_NODES } from '../../nodes/node-set';
import { formatCount, plural } from '../../text';
import { alphaShape } from '../cloud/alpha-shape';
import { cloudFigure, cloudSolid, cornerNormals } from '../cloud/cloud-region';
import { neighbourhoodsOf } from '../cloud/neighbourhoods';
import type { Dimension } from '../facets';
import { weldPoints } from '../point-index';
import { defineShape, type ShapeContext } from '../primitive';
import { boundsOf, diagonalOf, length, plus, pointAt, unit, vec3, type Vec3 } from '../vector';

/** Points closer than this fraction of the diagonal are one node. */
const DUPLICATE = 1e-10;

// These lists can be long, and a plain loop checks them many times faster than a schema for each entry.
const isNumbers = (value: unknown): boolean => Array.isArray(value) && value.every(Number.isFinite);
const VECTORS = z.custom<number[][]>(
  (value) => Array.isArray(value) && value.every(isNumbers),
  'must be a list of lists of numbers',
);
const NUMBERS = z.custom<number[]>(isNumbers, 'must be a list of numbers');

export function readPoints(
  points: number[][],
  { path, notify }: ShapeContext,
): ReturnType<typeof weldPoints> & { dimension: Dimension } {
  const refuse = (message: string): InputError => new InputError(message, { path: `${path}.points` });
  if (points.length > MAX_NODES)
    throw refuse(`There are ${formatCount(points.length)} nodes. The limit is ${formatCount(MAX_NODES)}.`);
  const dimension = points[0]?.length === 3 ? 3 : 2;
  const odd = points.findIndex((point) => point.length !== dimension);
  if (odd >= 0)
    throw refuse(
      `Node ${odd} has ${plural(points[odd].length, 'coordinate')}. All nodes need two, or all three.`,
    );
  const all = new Float64Array(3 * points.length);
  points.forEach((point, i) => all.set(point, 3 * i));
  const bounds = boundsOf(all);
  const size = diagonalOf(bounds);
  if (!(size > 1e-30 && size < 1e30))
    throw refuse('A node set needs different points, between 1e-30 and 1e30 apart.');
  const welded = weldPoints(all, bounds, Math.max(DUPLICATE * size, Math.min(2e-13, 1e-6 * size)));
  const marks: number[] = [];
  let distinct = 0;
  welded.indexOf.forEach((node, i) =>
    node === distinct ? distinct++ : marks.length < 3000 && marks.push(...pointAt(all, i)),
  );
  if (distinct < points.length)
    notify(`Merged ${plural(points.length - distinct, 'duplicate node')}.`, { marks });
  return { ...welded, dimension };
}

/** The boundary nodes, each with its unit normal, or zero where none is given. */
export function readBoundary(
  boundary: number[],
  normals: number[][] | undefined,
  indexOf: Int32Array,
  dimension: Dimension,
  path: string,
): Map<number, Vec3> {
  if (
    normals &&
    (normals.length !== boundary.length || normals.some((normal) => normal.length !== dimension))
  ) {
    throw new InputError(`"normals" needs one vector of ${dimension} numbers for each entry of "boundary".`, {
      path: `${path}.normals`,
    });
  }
  const known = new Map<number, Vec3>();
  boundary.forEach((index, k) => {
    if (!Number.isInteger(index) || index < 0 || index >= indexOf.length) {
      throw new InputError(`There is no node ${index}: they are numbered from 0 to ${indexOf.length - 1}.`, {
        path: `${path}.boundary.${k}`,
      });
    }
    // A corner that is listed once for each of its sides gets the mean of their normals.
    const normal = unit(vec3(normals?.[k] ?? [0]));
    known.set(indexOf[index], unit(plus(normal, known.get(indexOf[index]) ?? [0, 0, 0])));
  });
  return known;
}

export const nodes = defineShape({
  id: 'nodes',
  label: 'Node set',
  help: 'Ready-made nodes, used as they are. They are the whole domain.',
  options: {
    points: {
      kind: 'data',
      schema: VECTORS,
      required: true,
      level: 'hidden',
      label: 'Points',
      help: 'Two or three numbers each.',
    },
    boundary: {
      kind: 'data',
      schema: NUMBERS,
      level: 'hidden',
      label: 'Boundary',
      help: 'The numbers of the boundary points, from 0.',
    },
    normals: {
      kind: 'data',
      schema: VECTORS,
      level: 'hidden',
      label: 'Normals',
      help: 'An outward vector for each boundary point.',
    },
  },
  build(values, context) {
    const { points: positions, indexOf, dimension } = readPoints(values.points, context);
    const count = positions.length / 3;
    const known = readBoundary(values.boundary ?? [], values.normals, indexOf, dimension, context.path);
    const { spacing, cell, away } = neighbourhoodsOf(positions, dimension);
    const firstOf = (...normals: (Vec3 | undefined)[]): Vec3 | undefined =>
      normals.find((normal) => normal && length(normal) > 0);
    const rough = new Map([...known].map(([i, normal]) => [i, firstOf(normal) ?? away(i)]));
    const facets = alphaShape(positions, dimension, {
      cell,
      normalAt: known.size > 0 ? (i) => rough.get(i) : undefined,
    });
    const estimated = cornerNormals(positions, facets, dimension);

    const onBoundary = new Uint8Array(count).fill(+(facets.length === 0));
    for (const i of (known.size > 0 ? known : estimated).keys()) onBoundary[i] = 1;
    const normals = new Float64Array(3 * count);
    onBoundary.forEach(
      (on, i) => on && normals.set(firstOf(known.get(i), estimated.get(i), away(i)) ?? [1, 0, 0], 3 * i),
    );

    const fillsRegion = onBoundary.includes(0);
    const guessed = [...known.values()].filter((normal) => length(normal) === 0).length;
    if (!fillsRegion) {
      context.notify(
        `The nodes lie on ${dimension === 2 ? 'a curve' : 'a surface or a curve'} and none is inside a region. They can be inspected, but not solved on${dimension === 2 ? '' : ' unless the scene is set to solve on a surface'}.`,
      );
    } else if (known.size === 0)
      context.notify(
        `No boundary was given, so ${plural(estimated.size, 'boundary node')} and their normals were estimated from the points.`,
      );
    else if (guessed > 0) context.notify(`Estimated the normals at ${plural(guessed, 'boundary node')}.`);
    const region = dimension === 2 ? cloudFigure(positions, facets) : cloudSolid(positions, facets, normals);
    return { ...region, given: { positions, normals, spacing, onBoundary, fillsRegion } };
  },
});
