import { range, sortedOrder } from '../arrays';
import type { Job } from '../job';
import { dissect } from '../linalg/dissection';
import { transpose, type Pattern, type SparseMatrix } from '../linalg/sparse';
import { seededRandom } from '../random';

/** A matrix under one numbering of its unknowns. */
export interface Portrait {
  label: string;
  /** The greatest distance of an entry from the diagonal, and the mean. */
  bandwidth: number;
  meanDistance: number;
  /** How many entries fall in each cell of a square raster, by rows. */
  side: number;
  counts: Uint32Array;
}

const MOST_CELLS = 200;

/** Breadth first from a far unknown, taking those with fewer neighbours first, then reversed (Cuthill and McKee 1969). */
export function reverseCuthillMcKee(graphs: readonly Pattern[]): Int32Array {
  const count = graphs[0].starts.length - 1;
  const degrees = range(count).map((i) =>
    graphs.reduce((sum, { starts }) => sum + starts[i + 1] - starts[i], 0),
  );
  const [order, seenIn] = [new Int32Array(count), new Int32Array(count)];
  let [size, pass] = [0, 0];
  /** Lists the unknowns that are connected to the start from place `size` on, and returns where they end. */
  const flood = (start: number): number => {
    let end = size;
    seenIn[(order[end++] = start)] = ++pass;
    for (let next = size; next < end; next++) {
      const [i, first] = [order[next], end];
      for (const { starts, indices } of graphs) {
        for (let k = starts[i]; k < starts[i + 1]; k++)
          if (seenIn[indices[k]] !== pass) seenIn[(order[end++] = indices[k])] = pass;
      }
      if (end > first + 1) order.subarray(first, end).sort((a, b) => degrees[a] - degrees[b]);
    }
    return end;
  };
  for (let i = 0; i < count; i++) if (seenIn[i] === 0) size = flood(order[flood(i) - 1]);
  return order.reverse();
}

export function portrait(
  label: string,
  { rows, starts, indices }: SparseMatrix,
  order: Int32Array,
): Portrait {
  const side = Math.min(MOST_CELLS, rows);
  const rank = new Int32Array(rows);
  order.forEach((i, k) => (rank[i] = k));
  const cell = rank.map((k) => (k * side) / rows);
  const counts = new Uint32Array(side * side);
  let [bandwidth, total] = [0, 0];
  for (let i = 0; i < rows; i++) {
    for (let k = starts[i]; k < starts[i + 1]; k++) {
      const distance = Math.abs(rank[i] - rank[indices[k]]);
      bandwidth = Math.max(bandwidth, distance);
      total += distance;
      counts[cell[i] * side + cell[indices[k]]]++;
    }
  }
  return { label, bandwidth, meanDistance: total / starts[rows], side, counts };
}

/** The pattern before any ordering, as the lab numbers its nodes, and under the orderings of band and direct solvers. */
export async function portraitsOf(
  matrix: SparseMatrix,
  positions: Float64Array,
  job: Job,
): Promise<Portrait[]> {
  const graphs = [matrix, transpose(matrix)];
  const random = seededRandom(1);
  const orderings: Record<string, () => Int32Array | Promise<Int32Array>> = {
    Unordered: () => sortedOrder(new Uint32Array(matrix.rows).map(() => random() * 2 ** 30)),
    'Space-filling curve': () => range(matrix.rows),
    'Reverse Cuthill–McKee': () => reverseCuthillMcKee(graphs),
    'Nested dissection': async () => (await dissect(graphs, positions, job)).order,
  };
  const portraits: Portrait[] = [];
  for (const [label, order] of Object.entries(orderings)) {
    await job.tick();
    portraits.push(portrait(label, matrix, await order()));
  }
  return portraits;
}
