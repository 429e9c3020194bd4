import { extent } from '../arrays';
import type { Job } from '../job';
import { inChunks } from '../pipeline/pool';
import { seededRandom } from '../random';
import { normal } from './design';
import type { Expansion } from './expansion';

export const HISTOGRAM_DRAWS = 100_000;
const BINS = 60;
/** The histogram reaches at most this many deviations from the mean. */
const REACH = 4.5;

export interface Bin {
  from: number;
  to: number;
  /** Probability per unit of the output. */
  density: number;
}

/** The output's distribution, from many evaluations of its polynomial. An output that does not vary has none. */
export async function histogramOf(expansion: Expansion, job: Job): Promise<Bin[]> {
  const { mean, deviation, grid } = expansion;
  if (!(deviation > 1e-13 * Math.abs(mean))) return [];
  const [random, xi] = [seededRandom(1), new Float64Array(grid.degrees.length)];
  const values = new Float64Array(HISTOGRAM_DRAWS);
  await inChunks(values.length, 1000, job, (from, to) => {
    for (let draw = from; draw < to; draw++) {
      for (let k = 0; k < xi.length; k++) xi[k] = normal(random);
      values[draw] = expansion.at(xi);
    }
  });
  const [least, most] = extent(values);
  const low = Math.max(least, mean - REACH * deviation);
  const width = (Math.min(most, mean + REACH * deviation) - low) / BINS;
  const bins = Array.from({ length: BINS }, (_, k) => ({
    from: low + k * width,
    to: low + (k + 1) * width,
    density: 0,
  }));
  for (const value of values) {
    const bin = Math.floor((value - low) / width);
    if (bin >= 0 && bin < BINS) bins[bin].density += 1 / (values.length * width);
  }
  return bins;
}
