import { gather, range } from '../../arrays';
import { squaredGap, type Vec3 } from '../../geometry/vector';
import type { Job } from '../../job';
import { visitLevels, type Level } from '../multicloud/hierarchy';
import { cycleSettings } from '../preconditioners';
import type { SparseMatrix } from '../sparse';
import type { Multicloud, Subject } from './subject';

/** The passage from one level to the next. Points are x, y, z triples. */
export interface Passage {
  /** The number of the coarse level. */
  level: number;
  centres: Float64Array;
  /** Pairs of points, from each node of the level above to its centre. */
  spokes: Float64Array;
  /** For each unknown of the finest level, a number from 1 that its aggregate shares with no neighbouring one. */
  colors: Int32Array;
  /** The restriction's row at the centre nearest to a given point. */
  row?: { points: Float64Array; weights: Float64Array };
}

export interface Hierarchy {
  sizes: { unknowns: number; nonzeros: number }[];
  /** Absent if there is only one level. */
  passage?: Passage;
}

/** Greedy colouring of the aggregates, which are neighbours if a short edge of the level above joins them. */
function colorsOf(
  { rows, starts, indices }: SparseMatrix,
  positions: Float64Array,
  aggregateOf: Int32Array,
  count: number,
): Int32Array {
  const neighbours = Array.from({ length: count }, () => new Set<number>());
  for (let i = 0; i < rows; i++) {
    const others = indices.subarray(starts[i], starts[i + 1]).filter((j) => j !== i);
    const least = others.reduce((gap, j) => Math.min(gap, squaredGap(positions, i, positions, j)), Infinity);
    for (const j of others) {
      if (aggregateOf[j] === aggregateOf[i] || squaredGap(positions, i, positions, j) > 2.5 * least) continue;
      neighbours[aggregateOf[i]].add(aggregateOf[j]);
      neighbours[aggregateOf[j]].add(aggregateOf[i]);
    }
  }
  const colors = new Int32Array(count);
  neighbours.forEach((near, k) => {
    const taken = new Set([...near].map((other) => colors[other]));
    for (colors[k] = 1; taken.has(colors[k]);) colors[k]++;
  });
  return colors;
}

function rowNear(
  point: Vec3,
  centres: Float64Array,
  positions: Float64Array,
  { rows, starts, indices, values }: SparseMatrix,
): Passage['row'] {
  const target = Float64Array.from(point);
  const gap = (k: number): number => squaredGap(centres, k, target, 0);
  const row = range(rows).reduce((best, k) => (gap(k) < gap(best) ? k : best));
  return {
    points: gather(positions, indices.subarray(starts[row], starts[row + 1]), 3),
    weights: values.slice(starts[row], starts[row + 1]),
  };
}

/** The sizes of all levels, and the passage to level `wanted`, or to the last if there are fewer. */
export async function hierarchyOf(
  { system, tuning }: Subject,
  method: Multicloud,
  wanted: number,
  point: Vec3 | undefined,
  job: Job,
): Promise<Hierarchy> {
  const hierarchy: Hierarchy = { sizes: [] };
  let ancestors = range(system.matrix.rows);
  const visit = ({ matrix, positions, transfer }: Level): void => {
    const level = hierarchy.sizes.push({ unknowns: matrix.rows, nonzeros: matrix.values.length });
    if (!transfer || level > wanted) return;
    const { aggregateOf, restriction } = transfer;
    const centres = gather(positions, transfer.centres, 3);
    const ends = new Int32Array(2 * matrix.rows).map((_, k) =>
      k % 2 ? transfer.centres[aggregateOf[k >> 1]] : k >> 1,
    );
    const colors = colorsOf(matrix, positions, aggregateOf, restriction.rows);
    ancestors = ancestors.map((i) => aggregateOf[i]);
    hierarchy.passage = {
      level,
      centres,
      spokes: gather(positions, ends, 3),
      colors: ancestors.map((k) => colors[k]),
      row: point && rowNear(point, centres, positions, restriction),
    };
  };
  await visitLevels(system, cycleSettings(method, tuning, system.dimension), job, visit);
  return hierarchy;
}
