import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import { expect, test } from 'vitest';
import { plainJob } from '../job';
import { pseudospectrumOf } from './pseudospectrum';

test('the pseudospectrum of a convection-diffusion matrix has the least singular values of A − z', async () => {
  const n = 10;
  const band = { '-1': 1.8, 0: -2, 1: 0.2, 3: 0.1 };
  const rows = Array.from({ length: n }, (_, i) => new Float64Array(n).map((_, j) => band[j - i] ?? 0));
  const found = await pseudospectrumOf(rows, { real: [-4, 0.5], reach: 1.5 }, plainJob());
  for (let k = 0; k < found.values.length; k += 37) {
    const x = -4 + (4.5 * ((k % found.columns) + 0.5)) / found.columns;
    const y = -1.5 + (3 * (Math.floor(k / found.columns) + 0.5)) / found.rows;
    // The real form of a complex matrix has each of its singular values twice.
    const doubled = Matrix.zeros(2 * n, 2 * n);
    const shifted = new Matrix(rows).sub(Matrix.eye(n).mul(x));
    doubled.setSubMatrix(shifted, 0, 0).setSubMatrix(shifted, n, n);
    doubled.setSubMatrix(Matrix.eye(n).mul(y), 0, n).setSubMatrix(Matrix.eye(n).mul(-y), n, 0);
    const least = new SingularValueDecomposition(doubled).diagonal.at(-1)!;
    expect(found.values[k]).toBeCloseTo(Math.log10(least), 1);
  }
});
