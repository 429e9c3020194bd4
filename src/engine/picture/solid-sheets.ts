import { clipTriangle, subdivide, type Triangle } from '../geometry/clip';
import { PointIndex } from '../geometry/point-index';
import { diagonalOf, dot, pointAt, vec3, type Bounds, type Vec3 } from '../geometry/vector';
import type { Job } from '../job';
import { localSpacing, type Canvas, type Discretised } from './canvas';

/** A plane square to an axis, at a fraction of the way across the domain. */
export interface Plane {
  axis: number;
  fraction: number;
}

/** Triangles for drawing are no smaller than this part of the domain, however fine the nodes are. */
const FINEST = 1 / 160;

/** Gathers triangles, sharing the vertices that have the same place, part and roughly the same normal. */
class CanvasBuilder {
  private readonly index: PointIndex;
  private readonly tolerance: number;
  private readonly normals: number[] = [];
  private readonly parts: number[] = [];
  private readonly triangles: number[] = [];

  constructor(bounds: Bounds) {
    this.index = new PointIndex(bounds);
    this.tolerance = 1e-7 * diagonalOf(bounds);
  }

  addCorner(point: Vec3, normal: Vec3, part: number): void {
    const { index, normals, parts } = this;
    const count = index.within(...point, this.tolerance);
    const alike = (vertex: number): boolean =>
      parts[vertex] === part && (part < 0 || dot(pointAt(normals, vertex), normal) > 0.8);
    let vertex = index.found.subarray(0, count).find(alike);
    if (vertex === undefined) {
      vertex = index.add(...point);
      normals.push(...normal);
      parts.push(part);
    }
    this.triangles.push(vertex);
  }

  finish(): Canvas {
    return {
      positions: this.index.points(),
      normals: Float64Array.from(this.normals),
      triangles: Uint32Array.from(this.triangles),
      parts: Int32Array.from(this.parts),
    };
  }
}

/** The surface of a solid, refined to about the node spacing. */
export async function surfaceSheet(discretised: Discretised, job: Job): Promise<Canvas> {
  const { facets, bounds, snap } = discretised.domain;
  const spacingAt = localSpacing(discretised);
  const finest = FINEST * diagonalOf(bounds);
  // Where the surface is all there is to see, it is drawn more finely, and most so between few nodes.
  const coarseness = discretised.domain.surface ? (discretised.nodes.count > 3000 ? 1.2 : 0.8) : 2;
  const canvas = new CanvasBuilder(bounds);
  for (let facet = 0; facet < facets.count; facet++) {
    subdivide(
      [facets.corner(facet, 0), facets.corner(facet, 1), facets.corner(facet, 2)],
      (middle, longest) => longest > coarseness * finest && longest > 0.8 * coarseness * spacingAt(middle),
      (piece) => {
        for (const corner of piece) {
          const { normal, part } = snap(facet, corner);
          canvas.addCorner(corner, normal, part);
        }
      },
    );
    if (facet % 64 === 0) await job.tick();
  }
  return canvas.finish();
}

/** The part of a plane that lies in a solid, and the plane's coordinate. */
export async function cutSheet(
  discretised: Discretised,
  { axis, fraction }: Plane,
  job: Job,
): Promise<{ canvas: Canvas; at: number }> {
  const { domain } = discretised;
  const { min, max } = domain.bounds;
  // Slightly off the round fractions, where a flat face is likely to lie in the plane itself.
  const at = min[axis] + (max[axis] - min[axis]) * (1e-4 + fraction * (1 - 3e-4));
  const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
  const spacingAt = localSpacing(discretised);
  const finest = FINEST * diagonalOf(domain.bounds);
  const canvas = new CanvasBuilder(domain.bounds);
  const CELLS = 8;
  const side = (1.02 * Math.max(max[u] - min[u], max[v] - min[v])) / CELLS;
  const corner = (i: number, j: number): Vec3 =>
    vec3(
      [0, 0, 0]
        .with(axis, at)
        .with(u, min[u] + (i - 0.07) * side)
        .with(v, min[v] + (j - 0.07) * side),
    );
  const tooLarge = (middle: Vec3, longest: number): boolean =>
    longest > finest &&
    (domain.distance(...middle, longest) < 0.7 * longest ||
      (domain.contains(...middle) && longest > 1.2 * spacingAt(middle)));
  const keep = (piece: Triangle): void => piece.forEach((point) => canvas.addCorner(point, [0, 0, 0], -1));
  for (let cell = 0; cell < CELLS * CELLS; cell++) {
    const [i, j] = [cell % CELLS, Math.floor(cell / CELLS)];
    const halves: Triangle[] = [
      [corner(i, j), corner(i + 1, j), corner(i + 1, j + 1)],
      [corner(i, j), corner(i + 1, j + 1), corner(i, j + 1)],
    ];
    for (const half of halves)
      subdivide(half, tooLarge, (piece) => clipTriangle(piece, (point) => domain.contains(...point), keep));
    await job.tick();
  }
  return { canvas: { ...canvas.finish(), parts: undefined }, at };
}
