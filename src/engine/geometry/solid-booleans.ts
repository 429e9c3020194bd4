import type { Body } from './body';
import { clipTriangle, crossing, subdivide, type Triangle } from './clip';
import { inTree, leavesOf, type Tree } from './shape-tree';
import { boundsOfAll, centroid, diagonalOf, distance, mix, plus, type Vec3 } from './vector';

/** Near a cut, triangles are split down to this fraction of the size of the smaller solid. */
const RESOLUTION = 1 / 48;
/** How far to either side of a surface the test for inside looks, as a fraction of the domain. */
const SIDE_STEP = 1e-8;

/** What is left of the bodies' surfaces after the booleans. */
export interface Surface {
  corners: number[];
  /** For each piece: its body, the body's triangle, and −1 where it now faces the other way. */
  origins: number[];
  /** The sharp edges, as pairs of points. */
  edges: number[];
}

/**
 * Keeps the pieces of each surface that have the domain on exactly one side. Only inside tests are used, so
 * exact solids and meshes combine alike. The pieces of different solids meet to within their resolution.
 */
export function combineBodies(tree: Tree<Body>): Surface {
  const bodies = leavesOf(tree);
  const step = SIDE_STEP * diagonalOf(boundsOfAll(bodies.map((body) => body.facets.bounds)));
  const surface: Surface = { corners: [], origins: [], edges: [] };

  bodies.forEach((body, index) => {
    const others = bodies.filter((other) => other !== body && touch(body, other, step));
    const earlier = others.filter((other) => bodies.indexOf(other) < index);
    const overlapping = body.placed.primitive.overlapping === true;
    const finest = others.map(
      (other) => RESOLUTION * Math.min(diagonalOf(body.facets.bounds), diagonalOf(other.facets.bounds)),
    );
    const nearCut = (middle: Vec3, size: number): boolean =>
      others.some((other, k) => size > finest[k] && other.facets.distance(...middle, size) < 0.7 * size);

    /** 1 where the domain lies behind the surface, −1 where it lies in front, and 0 where this is no boundary. */
    const facing = (triangle: number, near: Vec3): number => {
      const { point, normal } = body.snap(triangle, near);
      const [behind, ahead] = [plus(point, normal, -step), plus(point, normal, step)];
      if (overlapping && (!body.contains(...behind) || body.contains(...ahead))) return 0;
      // Of two surfaces that coincide, the earlier one is kept.
      if (earlier.some((other) => other.contains(...behind) !== other.contains(...ahead))) return 0;
      const inside = (at: Vec3, own: boolean): number =>
        +inTree(tree, (leaf) => (leaf === body ? own : leaf.contains(...at)));
      return inside(behind, true) - inside(ahead, false);
    };

    for (let triangle = 0; triangle < body.facets.count; triangle++) {
      const whole: Triangle = [
        body.facets.corner(triangle, 0),
        body.facets.corner(triangle, 1),
        body.facets.corner(triangle, 2),
      ];
      const keep = (piece: Triangle): void => {
        const side = facing(triangle, centroid(...piece));
        if (side === 0) return;
        surface.corners.push(...piece[0], ...piece[side > 0 ? 1 : 2], ...piece[side > 0 ? 2 : 1]);
        surface.origins.push(index, triangle, side);
      };
      const ownFinest = overlapping ? RESOLUTION * diagonalOf(body.facets.bounds) : Infinity;
      subdivide(
        whole,
        (middle, size) => size > ownFinest || nearCut(middle, size),
        (piece) => {
          const cut = clipTriangle(piece, (point) => facing(triangle, point) !== 0, keep);
          if (cut) surface.edges.push(...cut[0], ...cut[1]);
        },
      );
    }

    for (const { from, to, triangle } of body.creases()) {
      const middle = centroid(
        body.facets.corner(triangle, 0),
        body.facets.corner(triangle, 1),
        body.facets.corner(triangle, 2),
      );
      const pieces = others.length > 0 ? Math.ceil(distance(from, to) / Math.min(...finest)) : 1;
      clipEdge(from, to, pieces, (point) => facing(triangle, mix(point, middle, 1e-5)) !== 0, surface.edges);
    }
  });
  return surface;
}

function touch({ facets: a }: Body, { facets: b }: Body, margin: number): boolean {
  return [0, 1, 2].every(
    (k) => a.bounds.min[k] <= b.bounds.max[k] + margin && b.bounds.min[k] <= a.bounds.max[k] + margin,
  );
}

/** Appends the stretches of a straight edge where `keep` holds. */
function clipEdge(from: Vec3, to: Vec3, pieces: number, keep: (point: Vec3) => boolean, out: number[]): void {
  let before = mix(from, to, 1e-4);
  let start = keep(before) ? from : undefined;
  for (let k = 1; k <= pieces; k++) {
    const point = mix(from, to, Math.min(k / pieces, 1 - 1e-4));
    if (keep(point) !== (start !== undefined)) {
      const change = mix(
        before,
        point,
        crossing(before, point, (at) => keep(at) === (start !== undefined), 20),
      );
      if (start) out.push(...start, ...change);
      start = start ? undefined : change;
    }
    before = point;
  }
  if (start) out.push(...start, ...to);
}
