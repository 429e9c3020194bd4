import { gather } from '../../arrays';
import { BoxTree } from '../../geometry/box-tree';
import type { Domain } from '../../geometry/domain';
import { distance, length } from '../../geometry/vector';
import type { Source } from '../spacing';
import { coarserThan, coverWithCells, type Cell } from './cells';
import { envelopeOf, type Envelope } from './envelope';

const FIRST_CELLS = 1000;
const MOST_CELLS = 20_000;

/**
 * The greatest function below a spacing whose gradient is within a limit g is min over y of s(y) + g|x − y|.
 * Here y runs over samples, which are about one node apart wherever s is steeper than `slope`.
 * One node apart is `unit` times s.
 */
export function gradientEnvelope(domain: Domain, source: Source, slope: number, unit: number): Envelope {
  const missesFocus = coarserThan(source.foci);
  const steep = ({ samples, least }: Cell): boolean =>
    samples.some(({ site, value }) => value - least.value > slope * distance(site, least.site));
  const cells = coverWithCells(domain, source, MOST_CELLS, (all) => {
    if (all.length < FIRST_CELLS) return () => true;
    // A steep cell needs no closer look where finer cells nearby hold the spacing below it anyway.
    const held = conesOn(all);
    return (cell) => {
      const { half, least } = cell;
      if (length(half) < 0.5 * unit * least.value) return false;
      if (missesFocus(cell)) return true;
      return steep(cell) && held(...least.site, slope, least.value) > least.value - slope * length(half);
    };
  });
  return conesOn(cells);
}

/** Cones on the finest sample of each cell. */
function conesOn(cells: readonly Cell[]): Envelope {
  const sites = cells.flatMap(({ least }) => least.site);
  const values = Float64Array.from(cells, ({ least }) => least.value);
  return envelopeOf(values, 1.2, (seeds, lowest) => {
    const [points, heights] = [gather(sites, seeds, 3), gather(values, seeds)];
    const tree = new BoxTree(points, 1);
    const query = { x: 0, y: 0, z: 0, slope: 0, least: 0 };
    const reach = (): number => ((query.least - lowest) / query.slope) ** 2;
    const visit = (k: number, bound: number): number => {
      const gap =
        (points[3 * k] - query.x) ** 2 +
        (points[3 * k + 1] - query.y) ** 2 +
        (points[3 * k + 2] - query.z) ** 2;
      if (gap >= bound) return bound;
      query.least = Math.min(query.least, heights[k] + query.slope * Math.sqrt(gap));
      return reach();
    };
    return (x, y, z, steepest, bound) => {
      query.x = x;
      query.y = y;
      query.z = z;
      query.slope = steepest;
      query.least = bound;
      tree.near(x, y, z, reach(), visit);
      return query.least;
    };
  });
}
