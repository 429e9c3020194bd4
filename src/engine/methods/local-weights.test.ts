import { Matrix, solve } from 'ml-matrix';
import { expect, it } from 'vitest';
import { StencilKernel } from '../wasm/stencil-kernel';
import { solveCarefully, Status } from './careful';
import { KERNELS } from './kernels';
import { localWeights } from './local-weights';
import { readMethodSettings } from './settings';
import { blockMatrix } from './local-matrix';
import { offsetsOf, relativeGap, scatter } from './testing';

const operators = ['dx', 'dxy', 'laplacian'];

it.each(KERNELS.map(({ id }) => id))(
  '%s: SIMD, the careful path and plain LU agree on every stencil of a batch',
  (kernel) => {
    for (const [dimension, degree] of [
      [2, 1],
      [2, 4],
      [3, 2],
    ]) {
      const { basis, stencilSize } = readMethodSettings({ kernel, degree }, dimension, new Map());
      // Equal sizes share a pass; the others go alone.
      const stencils = [0, 0, 0, 1, 3].map((extra, seed) =>
        offsetsOf(scatter(dimension, stencilSize + extra, seed)),
      );
      const starts = new Int32Array(stencils.length + 1);
      stencils.forEach((offsets, s) => (starts[s + 1] = starts[s] + offsets.length / 3));
      const epsilons = Float64Array.from(stencils, (_, s) => (kernel === 'phs' ? 0 : 0.5 + 0.05 * s));
      const offsets = Float64Array.from(stencils.flatMap((stencil) => [...stencil]));
      const { weights, status } = localWeights({ basis, operators, offsets, starts, epsilons });
      expect([...status]).toEqual(stencils.map(() => Status.regular));

      stencils.forEach((stencil, s) => {
        const n = stencil.length / 3;
        const system = new StencilKernel(basis, operators, n).assemble(stencil, epsilons[s]);
        const careful = solveCarefully(system);
        system.sides.forEach(({ a, b, order }, k) => {
          const found = weights.subarray(k * starts.at(-1) + starts[s]).subarray(0, n);
          const plain = solve(new Matrix(blockMatrix(system)), Matrix.columnVector([...a, ...b])).to1DArray();
          expect(relativeGap(found, careful.weights[k])).toBeLessThan(1e-8);
          expect(
            relativeGap(
              found,
              plain.slice(0, n).map((w) => w / system.radius ** order),
            ),
          ).toBeLessThan(1e-8);
        });
      });
    }
  },
);

it('a degenerate stencil does not disturb the one that shares its pass', () => {
  const { basis } = readMethodSettings({ degree: 2 }, 2, new Map());
  const sound = scatter(2, 9, 1);
  const line = sound.map((_, i) => [i, 0]);
  const run = (...stencils) =>
    localWeights({
      basis,
      operators: ['laplacian'],
      offsets: offsetsOf(stencils.flat()),
      starts: Int32Array.from([0, 9, 18].slice(0, stencils.length + 1)),
      epsilons: new Float64Array(stencils.length),
    });
  const both = run(line, sound);
  expect([...both.status]).toEqual([Status.inconsistent, Status.regular]);
  expect([...both.weights]).toEqual([...line.map(() => 0), ...run(sound).weights]);
});
