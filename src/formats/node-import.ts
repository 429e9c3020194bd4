import { InputError } from '../engine/errors';
import { MAX_NODES } from '../engine/nodes/node-set';
import { formatCount, formatNumber, plural } from '../engine/text';
import type { Imported } from './reader';

/** The keys of a `nodes` shape. */
export interface GivenNodes {
  points: number[][];
  /** Indices into `points`. */
  boundary?: number[];
  /** One for each entry of `boundary`. */
  normals?: number[][];
}

export function checkNodeCount(count: number): void {
  if (count > MAX_NODES)
    throw new InputError(`It has ${formatCount(count)} nodes. The limit is ${formatCount(MAX_NODES)}.`);
}

/** The last step of every reader of ready-made nodes. */
export function importNodes(nodes: GivenNodes, warnings: string[]): Imported {
  const { points, normals } = nodes;
  checkNodeCount(points.length);
  if (points.length < 3)
    throw new InputError(`It holds ${plural(points.length, 'point')}, which is too few.`);
  if (!points.every((point) => point.every(Number.isFinite)))
    throw new InputError('Some of its coordinates are not finite numbers.');
  const level = points[0][2];
  if (level === undefined || points.some((point) => point[2] !== level))
    return { shape: { type: 'nodes', ...nodes }, warnings };
  const planar = (vectors: number[][]): number[][] => vectors.map((vector) => vector.slice(0, 2));
  return {
    shape: { type: 'nodes', ...nodes, points: planar(points), ...(normals && { normals: planar(normals) }) },
    warnings: [...warnings, `Every z is ${formatNumber(level)}, so the nodes were read as 2D.`],
  };
}
