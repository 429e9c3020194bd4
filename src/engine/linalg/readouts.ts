import { indicesWithin } from '../arrays';
import type { SparseMatrix } from './sparse';

export interface Readouts {
  /** The matrix with a 1 in place of each such row. */
  matrix: SparseMatrix;
  /** Works out those unknowns from the others, in x. */
  finish(b: Float64Array, x: Float64Array): void;
}

/**
 * Sets aside the unknowns that no other row uses, such as boundary values that are interpolated from the inside.
 * They follow from the rest, and among the others they would spoil the coarse levels.
 */
export function withoutReadouts(full: SparseMatrix): Readouts | undefined {
  const { rows, starts, indices, values } = full;
  const needed = new Uint8Array(rows);
  for (let i = 0; i < rows; i++)
    for (let k = starts[i], end = starts[i + 1]; k < end; k++) if (indices[k] !== i) needed[indices[k]] = 1;
  const diagonalOf = (i: number): number => values[indices.indexOf(i, starts[i])];
  const aside = indicesWithin(needed, 0).filter((i) => starts[i + 1] - starts[i] > 1 && diagonalOf(i) !== 0);
  if (aside.length === 0) return undefined;

  const matrix = { ...full, starts: starts.slice(), indices: indices.slice(), values: values.slice() };
  for (let i = 0, next = 0, size = 0; i < rows; matrix.starts[++i] = size) {
    if (aside[next] === i) {
      matrix.indices[size] = i;
      matrix.values[size++] = 1;
      next++;
    } else {
      matrix.indices.copyWithin(size, starts[i], starts[i + 1]);
      matrix.values.copyWithin(size, starts[i], starts[i + 1]);
      size += starts[i + 1] - starts[i];
    }
  }
  return {
    matrix,
    finish(b, x) {
      for (const i of aside) {
        let rest = b[i];
        for (let k = starts[i]; k < starts[i + 1]; k++)
          if (indices[k] !== i) rest -= values[k] * x[indices[k]];
        x[i] = rest / diagonalOf(i);
      }
    },
  };
}
