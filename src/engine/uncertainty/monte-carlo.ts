import type { Expansion, Moments } from './expansion';

/** An estimate of the output's moments from some number of solves. */
export interface Estimate extends Moments {
  solves: number;
}

export interface Comparison {
  /** The expansion of each degree up to the one chosen. */
  chaos: Estimate[];
  /** That of the next degree, which errors are measured from. */
  reference: Estimate;
  /** After each random sample. */
  monteCarlo: Estimate[];
}

/** The running mean and deviation of a sequence, by Welford's update. */
export function runningMoments(values: readonly number[]): Estimate[] {
  let [mean, squares] = [0, 0];
  return values.map((value, k) => {
    const step = value - mean;
    mean += step / (k + 1);
    squares += step * (value - mean);
    return { solves: k + 1, mean, deviation: Math.sqrt(squares / (k || 1)) };
  });
}

/** `expansions` are those of `degreesOf`, and `values` the output at each random sample. */
export function compare(expansions: readonly Expansion[], values: readonly number[]): Comparison {
  const estimates = expansions
    .map(({ grid, mean, deviation }) => ({ solves: grid.points.length, mean, deviation }))
    .sort((a, b) => a.solves - b.solves);
  return {
    chaos: estimates.slice(0, -1),
    reference: estimates[estimates.length - 1],
    monteCarlo: runningMoments(values),
  };
}
