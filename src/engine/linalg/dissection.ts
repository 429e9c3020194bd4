import { partitionAt, range } from '../arrays';
import { widest } from '../geometry/box-tree';
import type { Job } from '../job';
import type { Pattern } from './sparse';

/** A group of unknowns that are eliminated together. Fronts are listed after their children. */
export interface Front {
  /** Its own unknowns are `first` up to `first + own`, in the new numbering. */
  first: number;
  own: number;
  /** The later unknowns that they are coupled to once their children are eliminated, in order. */
  border: Int32Array;
  children: Front[];
}

export interface Dissection {
  /** The old number of each new unknown, and the reverse. */
  order: Int32Array;
  rank: Int32Array;
  fronts: Front[];
}

const LEAF = 48;

/**
 * Nested dissection by coordinates (George 1973): halve the unknowns across their widest direction, and
 * number last those that join the halves. `graphs` are the matrix and its transpose.
 */
export async function dissect(
  graphs: readonly Pattern[],
  positions: Float64Array,
  job: Job,
): Promise<Dissection> {
  const count = positions.length / 3;
  const coordinates = [0, 1, 2].map((axis) => new Float64Array(count).map((_, i) => positions[3 * i + axis]));
  const order = range(count);
  const mark = new Int32Array(count).fill(-1);
  let stamp = 0;
  const fronts: Front[] = [];

  const touchesMarked = (i: number): boolean => {
    for (const { starts, indices } of graphs)
      for (let k = starts[i]; k < starts[i + 1]; k++) if (mark[indices[k]] === stamp) return true;
    return false;
  };
  const divide = async (from: number, to: number): Promise<Front> => {
    let first = from;
    const children: Front[] = [];
    if (to - from > LEAF) {
      const middle = (from + to) >> 1;
      partitionAt(order, from, to, middle, widest(coordinates, order, from, to));
      stamp++;
      for (let k = from; k < middle; k++) mark[order[k]] = stamp;
      first = to;
      for (let k = to - 1; k >= middle; k--) {
        const i = order[k];
        if (!touchesMarked(i)) continue;
        order[k] = order[--first];
        order[first] = i;
      }
      await job.tick();
      children.push(await divide(from, middle));
      if (first > middle) children.push(await divide(middle, first));
    }
    const front = { first, own: to - first, border: new Int32Array(), children };
    fronts.push(front);
    return front;
  };
  await divide(0, count);

  const rank = new Int32Array(count);
  order.forEach((old, index) => (rank[old] = index));
  for (const front of fronts) {
    const end = front.first + front.own;
    const border: number[] = [];
    stamp++;
    const meet = (index: number): void => {
      if (index < end || mark[index] === stamp) return;
      mark[index] = stamp;
      border.push(index);
    };
    for (const child of front.children) child.border.forEach(meet);
    for (const i of order.subarray(front.first, end)) {
      for (const { starts, indices } of graphs)
        for (let k = starts[i]; k < starts[i + 1]; k++) meet(rank[indices[k]]);
    }
    front.border = Int32Array.from(border).sort();
    await job.tick();
  }
  return { order, rank, fronts };
}
