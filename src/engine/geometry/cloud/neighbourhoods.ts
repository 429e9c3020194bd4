import { NeighbourSearch } from '../../stencils/neighbour-search';
import type { Dimension } from '../facets';
import { minus, plus, pointAt, squaredGap, unit, type Vec3 } from '../vector';

const NEIGHBOURS = { 2: 12, 3: 24 };
const UNIT_BALL = { 2: Math.PI, 3: (4 * Math.PI) / 3 };

export interface Neighbourhoods {
  /** The typical distance to the nearest few. */
  spacing: Float64Array;
  /** The side of the square or cube that a point has to itself, which chance clusters hardly affect. */
  cell: Float64Array;
  /** The direction away from a point's neighbours: on the boundary, roughly the normal. */
  away(point: number): Vec3;
}

export function neighbourhoodsOf(positions: Float64Array, dimension: Dimension): Neighbourhoods {
  const count = positions.length / 3;
  const size = Math.min(count, NEIGHBOURS[dimension] + 1);
  const few = Math.min(size - 1, dimension + 1);
  const nearest = new NeighbourSearch(positions).nearest(positions, size);
  const gap = (i: number, rank: number): number =>
    Math.sqrt(squaredGap(positions, i, positions, nearest[i * size + rank]));
  const meanOverFew = (value: (i: number, rank: number) => number): Float64Array =>
    new Float64Array(count).map((_, i) => {
      let sum = 0;
      for (let rank = 1; rank <= few; rank++) sum += value(i, rank);
      return sum / few;
    });
  const own = meanOverFew(gap);
  return {
    spacing: meanOverFew((i, rank) => (own[i] + own[nearest[i * size + rank]]) / 2),
    cell: own.map((_, i) => gap(i, size - 1) * (UNIT_BALL[dimension] / (size - 1)) ** (1 / dimension)),
    away(i) {
      let sum: Vec3 = [0, 0, 0];
      for (const j of nearest.subarray(i * size + 1, (i + 1) * size))
        sum = plus(sum, unit(minus(pointAt(positions, i), pointAt(positions, j))));
      return unit(sum);
    },
  };
}
