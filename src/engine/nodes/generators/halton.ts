import { sortedOrder } from '../../arrays';
import { InputError } from '../../errors';
import { length, minus, vec3, type Vec3 } from '../../geometry/vector';
import { defineGenerator } from '../generator';
import { clippedNodes, CLOSE_PACKED, PACKED_DENSITY, type SeedBed } from '../seeds';

const BASES = [2, 3, 5];

/** The digits of a whole number, mirrored about the point. */
export function radicalInverse(index: number, base: number): number {
  let value = 0;
  for (let rest = index, scale = 1 / base; rest > 0; rest = Math.floor(rest / base), scale /= base)
    value += (rest % base) * scale;
  return value;
}

/** One of the equal cells that cut each axis into a power of its base. It holds every (Π cuts)-th point from `first` on. */
interface Cell {
  first: number;
  cuts: Vec3;
}

/**
 * Keeps point n of the sequence over the bounding box wherever the density there asks for more than n points.
 * Going cell by cell never makes the points that coarse regions and the outside would discard.
 */
export async function sowHalton(bed: SeedBed): Promise<void> {
  const { terrain } = bed;
  const { bounds, dimension } = terrain.domain;
  const sides = minus(bounds.max, bounds.min);
  const volume = sides[0] * sides[1] * (sides[2] || 1);
  const wanted = (s: number): number => (CLOSE_PACKED[dimension] * volume) / s ** dimension;
  /** x, y, z and spacing of each point, and how far through the local sequence it comes. */
  const kept: number[] = [];
  const turns: number[] = [];

  const cells: Cell[] = [{ first: 0, cuts: [1, 1, 1] }];
  for (let cell = cells.pop(); cell; cell = cells.pop()) {
    const pause = bed.tick();
    if (pause) await pause;
    const { first, cuts } = cell;
    const stride = cuts[0] * cuts[1] * cuts[2];
    const widths = vec3(sides.map((side, axis) => side / cuts[axis]));
    const [x, y, z] = BASES.map((base, axis) => bounds.min[axis] + sides[axis] * radicalInverse(first, base));
    const reach = length(widths);
    const depth = terrain.depth(x, y, z, reach);
    if (depth <= -reach) continue;
    const s = terrain.spacingAt(x, y, z, depth);
    // The margin allows for the spacing being finer elsewhere in the cell.
    if (stride > (terrain.spacing.constant ? 1 : 1.5) * wanted(s) && stride > 64) {
      if (depth <= 0 || first > wanted(s)) continue;
      kept.push(x, y, z, s);
      turns.push(first / wanted(s));
      continue;
    }
    const axis = widths.indexOf(Math.max(...widths));
    if (stride * BASES[axis] > Number.MAX_SAFE_INTEGER) {
      throw new InputError('The spacing varies too strongly for the Halton sequence.', {
        path: 'nodes.generator',
        marks: [x, y, z],
        remedy: { label: 'Use the advancing front', set: { 'nodes.generator': undefined } },
      });
    }
    const finer = vec3(cuts.with(axis, cuts[axis] * BASES[axis]));
    for (let digit = 0; digit < BASES[axis]; digit++)
      cells.push({ first: first + digit * stride, cuts: finer });
  }

  for (const n of sortedOrder(Uint32Array.from(turns, (turn) => turn * 4e9))) {
    bed.sow(kept[4 * n], kept[4 * n + 1], kept[4 * n + 2], kept[4 * n + 3]);
    const pause = bed.tick();
    if (pause) await pause;
  }
}

export const halton = defineGenerator({
  id: 'halton',
  label: 'Halton points',
  help: 'The low-discrepancy sequence in bases 2, 3 and 5. It fills space evenly, but lets neighbours come close.',
  options: {},
  density: PACKED_DENSITY,
  generate: (input) => clippedNodes(input, sowHalton),
});
