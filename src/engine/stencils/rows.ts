import type { Pattern } from '../linalg/sparse';

export const stencilOf = ({ starts, indices }: Pattern, i: number): Int32Array =>
  indices.subarray(starts[i], starts[i + 1]);

/** The pattern with every other row emptied. */
export function keepRows(stencils: Pattern, rows: Int32Array): Pattern {
  const starts = new Int32Array(stencils.starts.length);
  for (const i of rows) starts[i + 1] = stencilOf(stencils, i).length;
  for (let i = 1; i < starts.length; i++) starts[i] += starts[i - 1];
  const indices = new Int32Array(starts[starts.length - 1]);
  for (const i of rows) indices.set(stencilOf(stencils, i), starts[i]);
  return { starts, indices };
}

/** Row k is row `rows[k]` of the pattern. */
export function stencilsAt({ starts, indices }: Pattern, rows: Int32Array | readonly number[]): Pattern {
  const ends = new Int32Array(rows.length + 1);
  rows.forEach((row, k) => (ends[k + 1] = ends[k] + starts[row + 1] - starts[row]));
  const out = new Int32Array(ends[rows.length]);
  rows.forEach((row, k) => out.set(indices.subarray(starts[row], starts[row + 1]), ends[k]));
  return { starts: ends, indices: out };
}
