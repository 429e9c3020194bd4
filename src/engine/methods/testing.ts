import { seededRandom } from '../random';

/** max|a − b| / max|b|. */
export function relativeGap(found, expected) {
  const [a, b] = [[...found], [...expected].map(Number)];
  return Math.max(...b.map((value, i) => Math.abs(a[i] - value))) / Math.max(...b.map(Math.abs));
}

/** The origin and well-separated random points around it, nearest first, about one unit apart. */
export function scatter(dimension, count, seed) {
  const random = seededRandom(seed);
  const side = Math.ceil((3 * count) ** (1 / dimension)) | 1;
  return Array.from({ length: side ** dimension }, (_, k) => {
    const cell = Array.from(
      { length: dimension },
      (_, axis) => (Math.floor(k / side ** axis) % side) - (side - 1) / 2,
    );
    return cell.some(Boolean) ? cell.map((value) => value + 0.6 * (random() - 0.5)) : cell;
  })
    .sort((a, b) => Math.hypot(...a) - Math.hypot(...b))
    .slice(0, count);
}

export const offsetsOf = (nodes) => Float64Array.from(nodes.flatMap(([x, y = 0, z = 0]) => [x, y, z]));
