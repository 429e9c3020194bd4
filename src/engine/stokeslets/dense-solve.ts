import type { Job } from '../job';
import { PANEL, type FrontKernels } from '../linalg/sparse-lu';
import { maxAbs } from '../linalg/vectors';
import { withScratch } from '../wasm/workspace';

/**
 * Solves a dense system by pivoted LU, as one front of the sparse solver. `fill` writes the matrix by rows, which
 * must have size about 1. The condition number is a lower bound in the maximum norm, by inverse iteration.
 */
export function solveDense(
  right: Float64Array,
  fill: (matrix: Float64Array) => void,
  job: Job,
): Promise<{ x: Float64Array; condition: number }> {
  const size = right.length;
  return withScratch<FrontKernels, { x: Float64Array; condition: number }>(async (space) => {
    const { kernels } = space;
    const [front, packed, pivots, vector] = [8 * size * size, 8 * PANEL * size, 4 * size, 8 * size].map(
      (bytes) => space.allocate(bytes),
    );
    const matrix = space.f64(front, size * size);
    fill(matrix);
    let norm = 0;
    for (let i = 0; i < size; i++) {
      let sum = 0;
      for (let j = 0; j < size; j++) sum += Math.abs(matrix[i * size + j]);
      norm = Math.max(norm, sum);
    }
    for (let from = 0; from < size; from += PANEL) {
      kernels.factorPanel(front, size, size, from, Math.min(size, from + PANEL), pivots, packed);
      await job.tick(1 - (1 - from / size) ** 3);
    }
    const solve = (b: Float64Array): Float64Array => {
      space.f64(vector, size).set(b);
      kernels.forwardFront(front, size, size, pivots, 0, vector, 0);
      kernels.backwardFront(front, size, size, 0, vector, 0, packed);
      return space.f64(vector, size).slice();
    };
    const stretched = solve(solve(right.map((_, i) => Math.sin(i * i))).map((value) => (value < 0 ? -1 : 1)));
    return { x: solve(right), condition: norm * maxAbs(stretched) };
  });
}
