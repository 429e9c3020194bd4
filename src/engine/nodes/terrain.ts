import { nearestBoundaryPoint, type Domain } from '../geometry/domain';
import type { Spacing } from './spacing';

/** How much farther than asked to look for the boundary, so that the answer serves the next points too. */
const LOOKOUT = 6;

/** The domain and its spacing as seen from anywhere, inside or out. Runs of nearby points are cheap. */
export class Terrain {
  /** The latest ball that is known to hold no boundary: its centre and radius. */
  private readonly clear = new Float64Array(4);
  private side = 0;

  constructor(
    readonly domain: Domain,
    readonly spacing: Spacing,
  ) {}

  /** The distance to the boundary, negative outside, and no larger in size than `reach`. */
  depth(x: number, y: number, z: number, reach: number): number {
    const { clear, domain } = this;
    const gap = Math.sqrt((x - clear[0]) ** 2 + (y - clear[1]) ** 2 + (z - clear[2]) ** 2);
    if (gap + reach <= clear[3]) return this.side * reach;
    const distance = domain.distance(x, y, z, LOOKOUT * reach);
    if (this.side === 0 || gap >= 0.9 * Math.min(distance + clear[3], 10 * Math.min(distance, clear[3])))
      this.side = domain.contains(x, y, z) ? 1 : -1;
    clear[0] = x;
    clear[1] = y;
    clear[2] = z;
    clear[3] = distance;
    return this.side * Math.min(distance, reach);
  }

  /** The spacing at a point of the given depth. Outside, it is that of the nearest boundary point. */
  spacingAt(x: number, y: number, z: number, depth: number): number {
    const { spacing, domain } = this;
    if (spacing.constant) return spacing.constant;
    return depth > 0 ? spacing.at(x, y, z) : spacing.at(...nearestBoundaryPoint(domain, [x, y, z]).point);
  }
}
