import { defineGenerator } from '../generator';
import { clippedNodes, PACKED_DENSITY, type SeedBed } from '../seeds';

/** Fills the bounding box strip by strip, from the bottom up (Zamolo 2019, algorithm 1). */
export async function sowStrips(bed: SeedBed): Promise<void> {
  const { terrain } = bed;
  const { min, max } = terrain.domain.bounds;
  const height = max[1] - min[1];
  const spacingAt = (x: number, y: number, reach: number): number =>
    terrain.spacingAt(x, y, 0, terrain.depth(x, y, 0, reach));
  /** How far a strip can be climbed without meeting the domain. */
  const voidAbove = (x: number, y: number, width: number): number =>
    terrain.depth(x, y, 0, 4 * width) > -4 * width ? 0 : terrain.domain.distance(x, y, 0) - 2 * width;

  const greatestOn = (x: number): number => {
    let greatest = terrain.spacing.constant ?? 0;
    for (let y = min[1], s = height; !terrain.spacing.constant && y < max[1];) {
      s = spacingAt(x, y, s);
      greatest = Math.max(greatest, s);
      y += Math.max(2 * s, voidAbove(x, y, s));
    }
    return greatest;
  };

  /** Returns the height reached, which is within half a step of `top`. */
  const climb = async (middle: number, width: number, bottom: number, top: number): Promise<number> => {
    const isFine = (y: number): boolean => spacingAt(middle, y, width) <= width / 2;
    let y = bottom;
    for (let sign = 1; y < top;) {
      const pause = bed.tick();
      if (pause) await pause;
      const skip = voidAbove(middle, y, width);
      if (skip > 0) {
        y = Math.min(top, y + skip);
        continue;
      }
      const s = spacingAt(middle, y + width / 4, width);
      if (s <= width / 2) {
        let end = y + width / 2;
        while (end < top && isFine(end + width / 4)) end += width / 2;
        end = Math.min(end, top);
        const left = await climb(middle - width / 4, width / 2, y, end);
        const reached = (left + (await climb(middle + width / 4, width / 2, y, end))) / 2;
        if (end === top) return reached;
        y = Math.max(reached, y + width / 4);
        continue;
      }
      const step = (Math.sqrt(3) * s * s) / (2 * width);
      if (y + step / 2 > top) break;
      bed.sow(middle + (sign * Math.max(0, width - s)) / 2, y + step / 2, 0, s);
      y += step;
      sign = -sign;
    }
    return y;
  };

  for (let left = min[0]; left < max[0];) {
    const guess = greatestOn(left);
    const width = Math.max(guess, greatestOn(left + guess));
    await climb(left + width / 2, width, min[1], max[1]);
    left += width;
  }
}

export const verticalStrips = defineGenerator({
  id: 'vertical-strips',
  label: 'Vertical strips',
  help: 'Zigzags up strips that halve where the spacing does. For 2D, and a spacing that varies smoothly.',
  options: {},
  density: PACKED_DENSITY,
  planar: true,
  generate: (input) => clippedNodes(input, sowStrips),
});
