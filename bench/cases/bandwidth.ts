import { systemBehind } from '../../src/engine/linalg/linear-solver';
import { fastProduct } from '../../src/engine/linalg/sparse';
import type { Case } from '../case';
import { sceneOf, W1, W2 } from '../workloads';

/** The best rate of several passes, in GB/s. */
function rate(bytes: number, pass: () => unknown): number {
  let least = Infinity;
  for (let run = 0; run < 25; run++) {
    const start = performance.now();
    pass();
    least = Math.min(least, performance.now() - start);
  }
  return bytes / least / 1e6;
}

export default {
  summary: 'The sparse product against a plain read of as many bytes, on one thread.',
  slow: true,
  async run(bench) {
    const figures = [];
    for (const workload of [W1, { ...W2, name: 'W2 on 300,000 nodes', count: 3e5 }]) {
      const posed = systemBehind((await bench.solve(sceneOf(workload), 2)).solution.report);
      if (!posed) throw new Error('There is no system.');
      const { matrix } = posed.system;
      // A column and a value per entry, and each vector once.
      const bytes = 12 * matrix.values.length + 16 * matrix.rows;
      const [product, out] = [fastProduct(matrix), new Float64Array(matrix.rows)];
      const ours = rate(bytes, () => product(posed.right, out));
      // The C library's search for a byte that is not there reads as fast as the machine can.
      const block = Buffer.alloc(bytes, 1);
      const plain = rate(bytes, () => block.indexOf(0));
      figures.push(
        { name: `${workload.name} (${Math.round(bytes / 1e6)} MB): product`, value: ours, unit: 'GB/s' },
        { name: `${workload.name}: plain read`, value: plain, unit: 'GB/s' },
        { name: `${workload.name}: product ÷ plain read`, value: ours / plain },
      );
    }
    return figures;
  },
} satisfies Case;
