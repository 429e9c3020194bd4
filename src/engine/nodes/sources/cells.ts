import { BoxTree } from '../../geometry/box-tree';
import { nearestBoundaryPoint, type Domain } from '../../geometry/domain';
import { centerOf, distance, length, minus, plus, times, vec3, type Vec3 } from '../../geometry/vector';
import type { Focus, Spacing } from '../spacing';

export interface Sample {
  site: Vec3;
  value: number;
}

/** A box that meets the domain, with the spacing at a few points of it. */
export interface Cell {
  center: Vec3;
  half: Vec3;
  /** The centre, then a point near each face, as far as they are inside; then the nearest boundary point, if near. */
  samples: Sample[];
  least: Sample;
  greatest: number;
  /** Of the part that is inside. */
  volume: number;
  /** ∫ s^−D over that part. */
  load: number;
  /** No boundary crosses it. */
  interior: boolean;
}

/** How far towards each face a sample lies. */
const PROBE = 0.98;
const along = (axis: number, size: number): Vec3 => vec3([0, 0, 0].with(axis, size));

function cellAt(
  domain: Domain,
  spacing: Spacing,
  center: Vec3,
  half: Vec3,
  known: boolean,
): Cell | undefined {
  const { dimension } = domain;
  const radius = length(half);
  const depth = known ? radius : domain.distance(...center, radius);
  const inside = known || domain.contains(...center);
  if (!inside && depth >= radius) return undefined;
  const sample = (site: Vec3): Sample => ({ site, value: spacing.at(...site) });
  const density = ({ value }: Sample): number => value ** -dimension;
  const samples = inside ? [sample(center)] : [];
  for (let k = 0; k < 2 * dimension; k++) {
    const step = PROBE * half[k >> 1];
    const site = plus(center, along(k >> 1, k & 1 ? step : -step));
    if (step < depth ? inside : domain.contains(...site)) samples.push(sample(site));
  }

  let volume = half.slice(0, dimension).reduce((product, side) => product * 2 * side, 1);
  const wall = depth < radius ? nearestBoundaryPoint(domain, center) : undefined;
  const whole = samples.length > 2 * dimension;
  const onWall = wall ? [sample(wall.point)] : [];
  const counted = whole ? samples : [...samples, ...onWall];
  let mean = counted.reduce((sum, each) => sum + density(each), 0) / counted.length;
  if (whole) {
    // The second differences make the midpoint rule fourth order.
    const middle = density(samples[0]);
    mean = Math.max(mean / 2, middle + (samples.length * (mean - middle)) / (6 * PROBE ** 2));
  } else if (wall) {
    // Walls thinner than the cells may hold no sample, so every cut cell counts a little.
    const width = 2 * Math.hypot(...wall.normal.map((part, axis) => part * half[axis])) || radius;
    volume *= Math.min(1, Math.max(1e-3, 0.5 + (inside ? depth : -depth) / width));
  }
  samples.push(...onWall);
  return {
    center,
    half,
    samples,
    least: samples.reduce((a, b) => (b.value < a.value ? b : a)),
    greatest: Math.max(...samples.map(({ value }) => value)),
    volume,
    load: mean * volume,
    interior: !wall,
  };
}

/** Whether a cell touches a focus that is smaller than itself. */
export function coarserThan(foci: readonly Focus[]): (cell: Cell) => boolean {
  if (foci.length === 0) return () => false;
  const corners = foci.flatMap(({ point, radius }) =>
    [-1, 1].flatMap((sign) => plus(point, [1, 1, 1], sign * radius)),
  );
  const tree = new BoxTree(Float64Array.from(corners), 2);
  return ({ center, half }) => {
    const size = length(half);
    return tree.some(
      Float64Array.of(...minus(center, half), ...plus(center, half)),
      (k) => size > 0.7 * foci[k].radius && distance(center, foci[k].point) < size + foci[k].radius,
    );
  };
}

/**
 * Covers the domain with cells. In each round, `judge` sees all the cells and says which to halve. It stops
 * when there are none, or at about `most` cells.
 */
export function coverWithCells(
  domain: Domain,
  spacing: Spacing,
  most: number,
  judge: (cells: readonly Cell[]) => (cell: Cell) => boolean,
): Cell[] {
  const halve = ({ center, half, interior }: Pick<Cell, 'center' | 'half' | 'interior'>): Cell[] => {
    const axis = half.indexOf(Math.max(...half));
    const step = along(axis, half[axis] / 2);
    return [-1, 1].flatMap(
      (sign) => cellAt(domain, spacing, plus(center, step, sign), minus(half, step), interior) ?? [],
    );
  };
  const { min, max } = domain.bounds;
  let cells = halve({ center: centerOf(domain.bounds), half: times(minus(max, min), 0.5), interior: false });
  for (let round = 0; round < 25 * domain.dimension && cells.length < most; round++) {
    const chosen = new Set(cells.filter(judge(cells)));
    if (chosen.size === 0) break;
    cells = cells.flatMap((cell) => (chosen.has(cell) ? halve(cell) : [cell]));
  }
  return cells;
}
