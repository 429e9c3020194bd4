import { InputError } from '../errors';
import type { Domain } from '../geometry/domain';
import { centerOf, centroid, diagonalOf, minus, mix, plus, times, vec3, type Vec3 } from '../geometry/vector';
import { formatNumber, formatPoint } from '../text';
import type { Spacing } from './spacing';

/** What a spacing implies, found before any node is placed. */
export interface Survey {
  /** ∫ s^−D over the domain. */
  volumeLoad: number;
  /** ∫ s^(1−D) over the boundary. */
  boundaryLoad: number;
  least: number;
  greatest: number;
}

/** The strongest grading that is accepted. Beyond it the spacing is taken to vanish. */
const MAX_GRADING = 1e6;
/** Cells are split until none holds more than one part in this many of the nodes. */
const SHARES = 1500;
const MAX_CELLS = 30_000;

interface Cell {
  center: Vec3;
  half: Vec3;
  /** Where the spacing was taken: the centre, or the nearest boundary point if that is outside. */
  site: Vec3;
  spacing: number;
  volume: number;
  load: number;
  inside: boolean;
}

function cellAt(domain: Domain, spacing: Spacing, center: Vec3, half: Vec3): Cell[] {
  const inside = domain.contains(...center);
  let site = center;
  if (!inside) {
    const reach = Math.hypot(...half);
    if (domain.distance(...center, reach) >= reach) return [];
    const nearest = domain.facets.nearest(center);
    site = domain.snap(nearest.facet, nearest.point).point;
  }
  const value = spacing.at(...site);
  const volume = half.slice(0, domain.dimension).reduce((product, side) => product * 2 * side, 1);
  return [{ center, half, site, spacing: value, volume, load: volume / value ** domain.dimension, inside }];
}

/** Cells that cover the domain, each holding a similar number of nodes. */
function adaptiveCells(domain: Domain, spacing: Spacing): Cell[] {
  const halve = ({ center, half }: Pick<Cell, 'center' | 'half'>): Cell[] => {
    const axis = half.indexOf(Math.max(...half));
    const step = vec3([0, 0, 0].with(axis, half[axis] / 2));
    return [-1, 1].flatMap((sign) => cellAt(domain, spacing, plus(center, step, sign), minus(half, step)));
  };
  let cells = halve({
    center: centerOf(domain.bounds),
    half: times(minus(domain.bounds.max, domain.bounds.min), 0.5),
  });
  for (let round = 0; round < 30 * domain.dimension && cells.length < MAX_CELLS; round++) {
    const share = cells.reduce((sum, cell) => sum + cell.load, 0) / SHARES;
    const largest = cells.reduce((sum, cell) => sum + cell.volume, 0) / SHARES;
    const heavy = (cell: Cell): boolean => cell.load > share || cell.volume > largest;
    if (!cells.some(heavy)) break;
    cells = cells.flatMap((cell) => (heavy(cell) ? halve(cell) : [cell]));
  }
  return cells;
}

/** Walks downhill from a cell by a compass search, to find a dip that the cells step over. */
function descend(domain: Domain, spacing: Spacing, cell: Cell): Pick<Cell, 'site' | 'spacing'> {
  let best = { site: cell.site, spacing: cell.spacing };
  let step = 2 * Math.max(...cell.half);
  for (let round = 0; round < 200 && step > 1e-13 * diagonalOf(domain.bounds); round++) {
    const before = best;
    for (let k = 0; k < 2 * domain.dimension; k++) {
      const site = vec3(best.site.with(k >> 1, best.site[k >> 1] + (k & 1 ? step : -step)));
      const value = domain.contains(...site) ? spacing.at(...site) : Infinity;
      if (value < best.spacing) best = { site, spacing: value };
    }
    if (best === before) step /= 2;
  }
  return best;
}

function boundaryLoadOf({ facets, dimension, boundaryMeasure, snap }: Domain, spacing: Spacing): number {
  const SAMPLES = 1000;
  let load = 0;
  let passed = 0;
  for (let facet = 0, taken = 0; facet < facets.count; facet++) {
    const share = (SAMPLES * facets.size(facet)) / boundaryMeasure;
    for (; taken + 0.5 < passed + share; taken++) {
      const [a, b] = [facets.corner(facet, 0), facets.corner(facet, 1)];
      const point =
        dimension === 2 ? mix(a, b, (taken + 0.5 - passed) / share) : centroid(a, b, facets.corner(facet, 2));
      load += spacing.at(...snap(facet, point).point) ** (1 - dimension);
    }
    passed += share;
  }
  return (load * boundaryMeasure) / SAMPLES;
}

/** Integrates the node density, and refuses a spacing that is not positive or that falls to zero in a cusp. */
export function surveySpacing(domain: Domain, spacing: Spacing): Survey {
  const { dimension, measure, boundaryMeasure } = domain;
  if (spacing.constant) {
    const s = spacing.constant;
    return {
      volumeLoad: measure / s ** dimension,
      boundaryLoad: boundaryMeasure / s ** (dimension - 1),
      least: s,
      greatest: s,
    };
  }
  const cells = adaptiveCells(domain, spacing).sort((a, b) => a.spacing - b.spacing);
  const greatest = cells[cells.length - 1].spacing;
  const [dip] = [0, 0.01, 0.05, 0.2]
    .map((rank) => descend(domain, spacing, cells[Math.floor(rank * cells.length)]))
    .sort((a, b) => a.spacing - b.spacing);
  if (dip.spacing * MAX_GRADING < Math.min(greatest, diagonalOf(domain.bounds))) {
    const site = dip.site.map((value) => (Math.abs(value) < 1e-7 * diagonalOf(domain.bounds) ? 0 : value));
    throw new InputError(
      `Spacing falls to 0 at ${formatPoint(site, dimension)}, or below ${formatNumber(1 / MAX_GRADING)} of its greatest value. It must be positive throughout the domain: add a small constant.`,
      { path: 'nodes.spacing', marks: site },
    );
  }
  // Walls thinner than the cells may hold no cell centre, so cut cells count a little.
  const weight = (cell: Cell): number => (cell.inside ? 1 : 1e-3);
  const load = cells.reduce((sum, cell) => sum + weight(cell) * cell.load, 0);
  const volume = cells.reduce((sum, cell) => sum + weight(cell) * cell.volume, 0);
  return {
    volumeLoad: (load * measure) / volume,
    boundaryLoad: boundaryLoadOf(domain, spacing),
    least: dip.spacing,
    greatest,
  };
}
