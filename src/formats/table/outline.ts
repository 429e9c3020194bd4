import { distance, type Vec3 } from '../../engine/geometry/vector';
import { pointsOf, polyline, signedArea, xy, type Chain, type Piece } from '../outline/pieces';
import type { PointTable } from './table';

/** A tour through a filled node set encloses less than one squared step per point. An outline's share grows with its length. */
const ROOMY = 3;

function meet(a: Piece, b: Piece): boolean {
  const sides = ({ from, to }: Piece, other: Piece): number =>
    Math.sign(signedArea([from, to, other.from])) * Math.sign(signedArea([from, to, other.to]));
  return sides(a, b) <= 0 && sides(b, a) <= 0;
}

/** Whether any two edges meet, other than neighbours at their corner. */
function crosses(loops: readonly Chain[]): boolean {
  const edges = loops.flat().map((piece) => {
    const [[x0, y0], [x1, y1]] = [piece.from, piece.to];
    return {
      ...piece,
      left: Math.min(x0, x1),
      right: Math.max(x0, x1),
      low: Math.min(y0, y1),
      high: Math.max(y0, y1),
    };
  });
  edges.sort((a, b) => a.left - b.left);
  return edges.some((a, k) => {
    for (let j = k + 1; j < edges.length && edges[j].left <= a.right; j++) {
      const b = edges[j];
      if (
        b.low <= a.high &&
        a.low <= b.high &&
        distance(a.to, b.from) > 0 &&
        distance(b.to, a.from) > 0 &&
        meet(a, b)
      )
        return true;
    }
    return false;
  });
}

/** A loop ends where it returns to its first point, or where `startsLoop` says so. */
function split(points: readonly Vec3[], startsLoop: (row: number) => boolean): Vec3[][] {
  const loops: Vec3[][] = [[]];
  points.forEach((point, row) => {
    if (startsLoop(row)) loops.push([]);
    const loop = loops[loops.length - 1];
    if (loop.length > 2 && distance(point, loop[0]) === 0) loops.push([]);
    else if (loop.length === 0 || distance(point, loop[loop.length - 1]) > 0) loop.push(point);
  });
  return loops.filter((loop) => loop.length > 0);
}

const chainsOf = (loops: readonly Vec3[][]): Chain[] => loops.map((loop) => polyline(loop, true));

/** The rows, joined in order. */
export function tableLoops(table: PointTable): Chain[] {
  const points = table.points.map(([x, y]) => xy(x, y));
  const ids = table.cells('loop');
  const joined = split(points, (row) => ids !== undefined && ids[row] !== ids[row - 1]);
  const parted = split(points, (row) => table.rows[row].afterGap);
  if (ids || parted.length === joined.length || parted.some((loop) => loop.length < 3))
    return chainsOf(joined);
  // A blank row may part two loops or mean nothing. It parts them if they close sooner than they reach each other.
  const apart = parted.every(
    (loop, k) =>
      distance(loop[loop.length - 1], loop[0]) <
      distance(loop[loop.length - 1], parted[(k + 1) % parted.length][0]),
  );
  return chainsOf(apart || (crosses(chainsOf(joined)) && !crosses(chainsOf(parted))) ? parted : joined);
}

/** Whether the loops trace a boundary rather than wander through a filled region. */
export function looksLikeOutline(loops: readonly Chain[]): boolean {
  const edges = loops.flat();
  const squares = edges.reduce((sum, { from, to }) => sum + distance(from, to), 0) ** 2 / edges.length;
  const area = loops.reduce(
    (sum, loop) => sum + (loop.length > 0 ? Math.abs(signedArea(pointsOf(loop))) : 0),
    0,
  );
  return area > ROOMY * squares || (area > 0 && !crosses(loops));
}
