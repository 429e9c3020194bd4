import type { Domain } from '../geometry/domain';
import { centerOf, centroid, diagonalOf, length, mix, type Vec3 } from '../geometry/vector';
import { coarserThan, coverWithCells, type Cell, type Sample } from './sources/cells';
import { compass, descend } from './sources/descend';
import { MAX_GRADING, vanishingSpacing, type Source, type Spacing } from './spacing';

/** What a spacing implies, found before any node is placed. */
export interface Survey {
  /** ∫ s^−D over the domain. */
  volumeLoad: number;
  /** ∫ s^(1−D) over the boundary. */
  boundaryLoad: number;
  least: number;
  /** Where the spacing is least. */
  finestAt: Vec3;
  greatest: number;
}

/** Cells are split until none holds more than one part in this many of the nodes. */
const SHARES = 1000;
const MOST_CELLS = 8000;

/** Cells that cover the domain, each holding a similar number of nodes. */
function equalShares(domain: Domain, source: Source): Cell[] {
  const missesFocus = coarserThan(source.foci);
  return coverWithCells(domain, source, MOST_CELLS, (cells) => {
    const share = cells.reduce((sum, cell) => sum + cell.load, 0) / SHARES;
    const largest = cells.reduce((sum, cell) => sum + cell.volume, 0) / SHARES;
    return (cell) =>
      cell.volume > largest ||
      cell.load > share ||
      // A thin layer of fine spacing may outweigh the rest of its cell.
      cell.volume / cell.least.value ** domain.dimension > 8 * share ||
      missesFocus(cell);
  });
}

/** The bottom of the deepest dip, sought from a few of the finest cells. */
function deepestDip(domain: Domain, spacing: Spacing, cells: readonly Cell[]): Sample {
  const sorted = cells.toSorted((a, b) => a.least.value - b.least.value);
  return [0, 0.01, 0.05, 0.2]
    .map((rank) => sorted[Math.floor(rank * sorted.length)])
    .map(({ least, half }) => descend(domain, spacing.at, least.site, length(half), 1e-14))
    .reduce((a, b) => (b.value < a.value ? b : a));
}

/** A root such as r^¼ is far from 0 at the nearest number to its cusp, but it climbs on both sides at any scale. */
function isCusp(domain: Domain, spacing: Spacing, { site, value }: Sample): boolean {
  const around = compass(domain, spacing.at, site, 1e-9 * diagonalOf(domain.bounds));
  return around.some((near, k) => {
    const lower = Math.min(near.value, around[k ^ 1].value);
    return lower > 1.5 * value && lower < Infinity;
  });
}

function boundaryLoadOf({ facets, dimension, boundaryMeasure, snap }: Domain, spacing: Spacing): number {
  const SAMPLES = 1000;
  let load = 0;
  let passed = 0;
  for (let facet = 0, taken = 0; facet < facets.count; facet++) {
    const share = (SAMPLES * facets.size(facet)) / boundaryMeasure;
    for (; taken + 0.5 < passed + share; taken++) {
      const along = (taken + 0.5 - passed) / share;
      const [a, b] = [facets.corner(facet, 0), facets.corner(facet, 1)];
      const c = facets.corner(facet, dimension - 1);
      // Several samples in one triangle spread over it evenly, by the golden ratio.
      const point =
        dimension === 2
          ? mix(a, b, along)
          : share < 2
            ? centroid(a, b, c)
            : mix(a, mix(b, c, (taken * 0.618034) % 1), Math.sqrt(along));
      load += spacing.at(...snap(facet, point).point) ** (1 - dimension);
    }
    passed += share;
  }
  return (load * boundaryMeasure) / SAMPLES;
}

/** Integrates the node density, and refuses a spacing that is not positive or that falls to zero in a cusp. */
export function surveySpacing(domain: Domain, source: Source): Survey {
  const { dimension, measure, boundaryMeasure } = domain;
  if (source.constant) {
    const s = source.constant;
    return {
      volumeLoad: measure / s ** dimension,
      boundaryLoad: boundaryMeasure / s ** (dimension - 1),
      least: s,
      finestAt: centerOf(domain.bounds),
      greatest: s,
    };
  }
  const cells = equalShares(domain, source);
  const greatest = cells.reduce((most, cell) => Math.max(most, cell.greatest), 0);
  const dip = deepestDip(domain, source, cells);
  if (dip.value * MAX_GRADING < Math.min(greatest, diagonalOf(domain.bounds)) || isCusp(domain, source, dip))
    throw vanishingSpacing(dip.site, domain);
  const load = cells.reduce((sum, cell) => sum + cell.load, 0);
  const volume = cells.reduce((sum, cell) => sum + cell.volume, 0);
  return {
    volumeLoad: (load * measure) / volume,
    boundaryLoad: boundaryLoadOf(domain, source),
    least: dip.value,
    finestAt: dip.site,
    greatest,
  };
}
