import { line, type Curve } from '../curves';
import { cross, diagonalOf, distance, dot, minus, mix, plus, type Vec3 } from '../vector';
import type { SignGrid } from './grid';
import type { LevelSet } from './level-set';

const SIDES = ['left', 'right', 'bottom', 'top'];

/** Marching squares. Edge 2n + a leaves grid point n along axis a; each maps to the next, with the inside on the left. */
function linkEdges(grid: SignGrid, { level }: LevelSet): Map<number, number> {
  const { inside, sizes } = grid;
  const row = sizes[0];
  const next = new Map<number, number>();
  for (let node = 0; node + row + 1 < inside.length; node++) {
    const count = inside[node] + inside[node + 1] + inside[node + row] + inside[node + row + 1];
    if (count === 0 || count === 4) continue;
    const corners = [node, node + 1, node + row + 1, node + row];
    const edges = [2 * node, 2 * node + 3, 2 * (node + row), 2 * node + 1];
    // The centre decides a saddle.
    const turn = level(...mix(grid.point(node), grid.point(corners[2]), 0.5)) < 0 ? 1 : 3;
    const change = (k: number): number => inside[corners[(k + 1) % 4]] - inside[corners[k]];
    for (let k = 0; k < 4; k++) {
      if (change(k) >= 0) continue;
      let entry = k;
      while (change(entry) <= 0) entry = (entry + turn) % 4;
      next.set(edges[k], edges[entry]);
    }
  }
  return next;
}

/** The stretch of one branch between two of its points. */
function stretch(set: LevelSet, from: Vec3, to: Vec3, branch: number): Curve {
  const chord = minus(to, from);
  return {
    at: (t) =>
      t === 0 ? from : t === 1 ? to : (set.project(mix(from, to, t), branch)?.point ?? mix(from, to, t)),
    tangent(t) {
      const normal = set.project(mix(from, to, t), branch)?.normal;
      return normal ? plus(chord, normal, -dot(chord, normal)) : chord;
    },
    pieces: 1,
    faces: ['curve'],
  };
}

/** Where two branches meet near a point, by Newton's method on their tangents. */
function cornerOf(set: LevelSet, near: Vec3, branches: number[]): Vec3 | undefined {
  let point = near;
  for (let round = 0; round < 6; round++) {
    const [a, b] = branches.map((branch) => set.project(point, branch));
    const sine = a && b ? cross(a.normal, b.normal)[2] : 0;
    if (!a || !b || Math.abs(sine) < 0.05) return undefined;
    point = plus(a.point, [-a.normal[1], a.normal[0], 0], dot(minus(b.point, a.point), b.normal) / sine);
  }
  return point;
}

/** The loops of exact curves that bound the region in the grid's box. */
export function contour(grid: SignGrid, set: LevelSet): Curve[][] {
  const next = linkEdges(grid, set);
  const negligible = 1e-9 * diagonalOf(grid.bounds);
  const stopAt = (edge: number): { point: Vec3; side: number; branch: number } => {
    const point = set.between(...grid.ends(edge >> 1, edge & 1), 50);
    return { point, side: grid.sideAt(edge >> 1, edge & 1), branch: set.branchAt(point) };
  };
  const loops: Curve[][] = [];
  for (const start of next.keys()) {
    const loop: Curve[] = [];
    let from = stopAt(start);
    for (let edge = start, after = next.get(edge); after !== undefined; after = next.get((edge = after))) {
      next.delete(edge);
      const to = stopAt(after);
      const [a, b, side] = [from.point, to.point, Math.max(from.side, to.side)];
      const corner =
        side < 0 && from.branch !== to.branch ? cornerOf(set, a, [from.branch, to.branch]) : undefined;
      const curves = corner
        ? [stretch(set, a, corner, from.branch), stretch(set, corner, b, to.branch)]
        : [
            side >= 0
              ? { ...line(a, b), faces: [SIDES[side]] }
              : stretch(set, a, b, set.branchAt(mix(a, b, 0.5))),
          ];
      loop.push(...curves.filter(({ at }) => distance(at(0), at(1)) > negligible));
      from = to;
    }
    if (loop.length > 2) loops.push(loop);
  }
  return loops;
}
