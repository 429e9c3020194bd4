import { gather } from '../arrays';
import { tangentTask } from '../geometry/surface/tangent-plane';
import { dot, pointAt } from '../geometry/vector';
import type { Job } from '../job';
import type { SparseMatrix } from '../linalg/sparse';
import { PatternBuilder } from '../methods/patches/cover';
import { monomialCount } from '../methods/polynomials';
import { inParallel } from '../pipeline/pool';
import { searchOf } from '../stencils/cloud';
import type { SurfaceCloud } from './cloud';

/** A node whose normal has a lower cosine with the target's lies round a fold, and would land on others in the plane. */
const LEAST_COSINE = 0.3;
const CHUNK = 1000;

/**
 * Interpolates to points on or near a surface, in the tangent plane of the node nearest to each. A point for which
 * that fails, as at a sharp tip, takes the value of that node.
 */
export async function surfaceInterpolation(
  cloud: SurfaceCloud,
  positions: Float64Array,
  degree: number,
  job: Job,
): Promise<SparseMatrix> {
  const { normals } = cloud.surface;
  const rows = positions.length / 3;
  const size = Math.min(cloud.count, 2 * monomialCount(2, degree));
  const nearest = await searchOf(cloud).nearestAll(positions, size, job);
  const builder = new PatternBuilder();
  for (let row = 0; row < rows; row++) {
    const normal = pointAt(normals, nearest[row * size]);
    for (let k = row * size; k < (row + 1) * size; k++)
      if (dot(pointAt(normals, nearest[k]), normal) > LEAST_COSINE) builder.add(nearest[k]);
    builder.endRow();
  }
  const { starts, indices } = builder.build();
  const values = new Float64Array(indices.length);

  const solve = async (chosen: number[], order: number): Promise<number[]> => {
    const stencils = new PatternBuilder();
    for (const row of chosen) stencils.endRow(indices.subarray(starts[row], starts[row + 1]));
    const pattern = stencils.build();
    const anchors = chosen.map((row) => nearest[row * size]);
    const centres = { positions: gather(positions, chosen, 3), normals: gather(normals, anchors, 3) };
    const { weights } = await job.pool.run(
      'weights',
      tangentTask(cloud.positions, centres, pattern, ['value'], order),
    );
    return chosen.filter((row, k) => {
      const own = weights.subarray(pattern.starts[k], pattern.starts[k + 1]);
      const gain = own.reduce((sum, weight) => sum + Math.abs(weight), 0);
      const sound = gain > 0.5 && gain < 2 + degree;
      if (sound) values.set(own, starts[row]);
      return !sound;
    });
  };
  await inParallel(job, Math.ceil(rows / CHUNK), async (index) => {
    let waiting = Array.from({ length: Math.min(CHUNK, rows - index * CHUNK) }, (_, k) => index * CHUNK + k);
    for (let order = degree; order > 0 && waiting.length > 0; order--) waiting = await solve(waiting, order);
    for (const row of waiting) values[starts[row]] = 1;
  });
  return { rows, columns: cloud.count, starts, indices, values };
}
