import { extent, gather, indicesWhere } from '../arrays';
import { centerOf, minus, plus, vec3, type Vec3 } from '../geometry/vector';
import type { Job } from '../job';
import type { SparseMatrix } from '../linalg/sparse';
import { interpolation } from '../methods/interpolation';
import type { Discretised } from './canvas';

/** A regular grid over a solid, whose points take their values from the nodes. */
export interface VolumeGrid {
  /** The first point, relative to the centre of the domain. */
  corner: Vec3;
  step: number;
  /** From a point to its neighbour along each axis. */
  strides: Vec3;
  /** For each point, its distance out of the solid, negative inside. It is exact only near the surface. */
  outside: Float64Array;
  /** The points that have a value, and how to get it. */
  known: Int32Array;
  sampler: SparseMatrix;
  /** The first point of each cell that reaches into the solid. */
  cells: Int32Array;
}

const MOST_INSIDE = 30_000;
const MOST_POINTS = 1_500_000;
/** The grid is this much finer than the finest nodes, if it may be. */
const REFINEMENT = 0.7;

/** From a cell's first point to each of its eight corners. Bit k of the corner's number is its place along axis k. */
export const cornerOffsets = ([x, y, z]: Vec3): number[] => [0, x, y, x + y, z, x + z, y + z, x + y + z];

export async function volumeGrid({ domain, nodes, cloud }: Discretised, job: Job): Promise<VolumeGrid> {
  const sides = minus(domain.bounds.max, domain.bounds.min);
  const step = Math.max(
    REFINEMENT * extent(nodes.spacing)[0],
    Math.cbrt(domain.measure / MOST_INSIDE),
    Math.cbrt((sides[0] * sides[1] * sides[2]) / MOST_POINTS),
  );
  // Two spare layers all round, placed off any flat face, keep every cell's neighbours on the grid.
  const [nx, ny, nz] = sides.map((side) => Math.ceil(side / step) + 5);
  const first = plus(domain.bounds.min, [1, 1, 1], -1.57 * step);
  const strides = vec3([1, nx, nx * ny]);
  const outside = new Float64Array(nx * ny * nz);
  const positions = new Float64Array(3 * outside.length);
  for (let i = 0; i < outside.length; i++) {
    const point = plus(first, [i % nx, Math.floor(i / nx) % ny, Math.floor(i / (nx * ny))], step);
    positions.set(point, 3 * i);
    outside[i] = (domain.contains(...point) ? -1 : 1) * domain.distance(...point, 2 * step);
    if (i % 512 === 0) await job.tick();
  }

  const offsets = cornerOffsets(strides);
  const cells = indicesWhere(outside.length - offsets[7], (i) =>
    offsets.some((offset) => outside[i + offset] < 0),
  );
  const needed = new Uint8Array(outside.length);
  for (const cell of cells) for (const offset of offsets) needed[cell + offset] = 1;
  const known = indicesWhere(outside.length, (i) => needed[i] === 1);
  const sampler = await interpolation(cloud, { positions: gather(positions, known, 3) }, domain, 2, 20, job);
  return { corner: minus(first, centerOf(domain.bounds)), step, strides, outside, known, sampler, cells };
}
