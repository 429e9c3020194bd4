import { indicesWhere } from '../../arrays';

/** The least of `bound` and of value + slope × distance over some seeds, at a point. */
export type Envelope = (x: number, y: number, z: number, slope: number, bound: number) => number;

/**
 * The lower envelope of cones that stand on seeds. Seeds whose values are within `ratio` are searched together
 * by what `searchOf` makes of them; the lowest come first, so that most later searches end at once.
 */
export function envelopeOf(
  values: Float64Array,
  ratio: number,
  searchOf: (seeds: Int32Array, lowest: number) => Envelope,
): Envelope {
  const levels = values.map((value) => Math.floor(Math.log(value) / Math.log(ratio)));
  const groups = [...new Set(levels)]
    .filter(Number.isFinite)
    .sort((a, b) => a - b)
    .map((level) => {
      const seeds = indicesWhere(values.length, (seed) => levels[seed] === level);
      const lowest = seeds.reduce((least, seed) => Math.min(least, values[seed]), Infinity);
      return { lowest, search: searchOf(seeds, lowest) };
    });
  return (x, y, z, slope, bound) => {
    let least = bound;
    for (let k = 0; k < groups.length && groups[k].lowest < least; k++)
      least = groups[k].search(x, y, z, slope, least);
    return least;
  };
}
