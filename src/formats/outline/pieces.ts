/** Exact pieces of outline, as every outline reader gives them, and their SVG path notation. */
import { InputError } from '../../engine/errors';
import { parsePath } from '../../engine/geometry/shapes/path';
import { Transform } from '../../engine/geometry/transform';
import {
  boundsOf,
  cross,
  diagonalOf,
  distance,
  plus,
  times,
  type Bounds,
  type Vec3,
} from '../../engine/geometry/vector';

/** Per curved piece, where a rough polygon will do. */
const CHORDS = 16;

/** A straight line, unless it has `handles` or `arc`. */
export interface Piece {
  from: Vec3;
  to: Vec3;
  /** The inner control points of a cubic Bézier curve. */
  handles?: readonly [Vec3, Vec3];
  /** Part of an ellipse with the conjugate radii u and v, turning from u towards v. Affine maps keep this form. */
  arc?: { u: Vec3; v: Vec3; large: boolean };
}

/** Pieces, each starting where the one before it ends. */
export type Chain = Piece[];

export const xy = (x: number, y: number): Vec3 => [x, y, 0];

/** The map (x, y) → (ax + cy + e, bx + dy + f). */
export function affine(a: number, b: number, c: number, d: number, e = 0, f = 0): Transform {
  return new Transform([xy(a, b), xy(c, d), [0, 0, 1]], xy(e, f));
}

export const translation = (x: number, y: number): Transform => affine(1, 0, 0, 1, x, y);

export function rotation(degrees: number): Transform {
  const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  return affine(cos, sin, -sin, cos);
}

export function polyline(points: readonly Vec3[], closed: boolean): Chain {
  return (closed ? points : points.slice(0, -1))
    .map((from, k) => ({ from, to: points[(k + 1) % points.length] }))
    .filter(({ from, to }) => from[0] !== to[0] || from[1] !== to[1]);
}

/** The arc center + u cos θ + v sin θ, in quarter turns at most: ends fix a half turn poorly, and a whole one not at all. */
export function ellipse(center: Vec3, u: Vec3, v: Vec3, start = 0, sweep = 2 * Math.PI): Chain {
  const count = Math.ceil(Math.abs(sweep) / (Math.PI / 2) - 1e-9);
  const at = (k: number): Vec3 => {
    const angle = start + (sweep === 2 * Math.PI && k === count ? 0 : (sweep * k) / count);
    return plus(plus(center, u, Math.cos(angle)), v, Math.sin(angle));
  };
  const arc = { u, v: times(v, Math.sign(sweep)), large: false };
  return Array.from({ length: count }, (_, k) => ({ from: at(k), to: at(k + 1), arc }));
}

export function transformChain(chain: Chain, map: Transform): Chain {
  return chain.map(({ from, to, handles, arc }) => ({
    from: map.point(from),
    to: map.point(to),
    handles: handles && [map.point(handles[0]), map.point(handles[1])],
    arc: arc && { ...arc, u: map.vector(arc.u), v: map.vector(arc.v) },
  }));
}

export function reversed(chain: Chain): Chain {
  return chain.toReversed().map(({ from, to, handles, arc }) => ({
    from: to,
    to: from,
    handles: handles && [handles[1], handles[0]],
    arc: arc && { ...arc, v: times(arc.v, -1) },
  }));
}

export const endsOf = (chain: Chain): [Vec3, Vec3] => [chain[0].from, chain[chain.length - 1].to];

/** Fifteen digits drop the round-off of transforms and keep the text short. */
function written(...values: number[]): string {
  if (!values.every((value) => Math.abs(value) < 1e100))
    throw new InputError('Some of its coordinates are too large, or are not numbers.');
  return values.map((value) => Number(value.toPrecision(15))).join(' ');
}

function command({ to, handles, arc }: Piece): string {
  const end = written(to[0], to[1]);
  if (handles) return `C${written(handles[0][0], handles[0][1], handles[1][0], handles[1][1])} ${end}`;
  if (!arc) return `L${end}`;
  // The singular values and left singular vectors of [u v] are the ellipse's axes.
  const [[a, b], [c, d]] = [arc.u, arc.v];
  const [turning, mirroring] = [Math.hypot(a + d, b - c) / 2, Math.hypot(a - d, b + c) / 2];
  const angle = (Math.atan2(b - c, a + d) + Math.atan2(b + c, a - d)) / 2;
  const axes = written(
    turning + mirroring,
    Math.abs(turning - mirroring),
    turning * mirroring === 0 ? 0 : (180 * angle) / Math.PI,
  );
  return `A${axes} ${+arc.large} ${+(a * d > b * c)} ${end}`;
}

/** Each chain as a subpath. A `path` shape closes those that are open. */
export function pathData(chains: readonly Chain[]): string {
  return chains
    .map(
      (chain) =>
        `M${written(chain[0].from[0], chain[0].from[1])}${chain.map(command).join('')}${distance(...endsOf(chain)) === 0 ? 'Z' : ''}`,
    )
    .join('');
}

/** A polygon close to the chain, with both its ends. */
export function pointsOf(chain: Chain): Vec3[] {
  const along = (piece: Piece): Vec3[] => {
    const curve = (piece.handles ?? piece.arc) && parsePath(pathData([[piece]]))[0]?.curves[0];
    return curve ? Array.from({ length: CHORDS }, (_, k) => curve.at(k / CHORDS)) : [piece.from];
  };
  return [...chain.flatMap(along), endsOf(chain)[1]];
}

/** Positive if the polygon runs anticlockwise. */
export function signedArea(points: readonly Vec3[]): number {
  const [origin] = points;
  let sum = 0;
  for (let k = 2; k < points.length; k++)
    sum += cross(plus(points[k - 1], origin, -1), plus(points[k], origin, -1))[2];
  return sum / 2;
}

export const boundsOfChains = (chains: readonly Chain[]): Bounds => boundsOf(chains.flatMap(pointsOf).flat());

/** Whether the chain, once closed, encloses anything. */
export function hasArea(chain: Chain): boolean {
  const points = pointsOf(chain);
  const least = 1e-12 * diagonalOf(boundsOf(points.flat())) ** 2;
  return points.some((point, k) => k > 1 && Math.abs(signedArea([points[0], points[k - 1], point])) > least);
}
