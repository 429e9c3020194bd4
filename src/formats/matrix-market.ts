/** The Matrix Market exchange format, which SciPy, MATLAB, Julia and PETSc read. */
import type { SparseMatrix } from '../engine/linalg/sparse';
import type { AssembledSystem } from '../engine/problems/problem';
import { nodeLines } from './writers';

export interface NamedText {
  name: string;
  pieces: Iterable<string>;
}

const heading = (layout: string, notes: readonly string[]): string =>
  [`%%MatrixMarket matrix ${layout} real general`, ...notes.map((note) => `% ${note}`), ''].join('\n');

function* sparse(
  { rows, columns, starts, indices, values }: SparseMatrix,
  notes: string[],
): Generator<string> {
  const entries = values.subarray(0, starts[rows]).reduce((count, value) => count + Number(value !== 0), 0);
  yield `${heading('coordinate', notes)}${rows} ${columns} ${entries}\n`;
  let piece = '';
  for (let i = 0; i < rows; i++) {
    for (let k = starts[i]; k < starts[i + 1]; k++)
      if (values[k] !== 0) piece += `${i + 1} ${indices[k] + 1} ${values[k]}\n`;
    if (piece.length < 1e6 && i < rows - 1) continue;
    yield piece;
    piece = '';
  }
}

/** A dense array is listed column by column. */
function* dense(
  rows: number,
  columns: number,
  entry: (row: number, column: number) => number,
  note: string,
): Generator<string> {
  yield `${heading('array', [note])}${rows} ${columns}\n`;
  for (let j = 0; j < columns; j++) yield* nodeLines({ count: rows }, (i) => String(entry(i, j)));
}

/** `STEM.mtx` holds the matrix, `STEM_b.mtx` any right side, and `STEM_coord.mtx` the place of each unknown. */
export function systemFiles(stem: string, system: AssembledSystem, dimension: number): NamedText[] {
  const { matrix, right, positions, notes } = system;
  const place = (i: number, axis: number): number => positions[3 * i + axis];
  return [
    { name: `${stem}.mtx`, pieces: sparse(matrix, ['From Meshless Lab.', ...notes]) },
    ...(right
      ? [{ name: `${stem}_b.mtx`, pieces: dense(matrix.rows, 1, (i) => right[i], 'The right side.') }]
      : []),
    {
      name: `${stem}_coord.mtx`,
      pieces: dense(matrix.columns, dimension, place, 'The place of each unknown.'),
    },
  ];
}
