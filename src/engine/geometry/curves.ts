import { Transform } from './transform';
import { boundsOf, cross, diagonalOf, distance, length, minus, mix, plus, times, type Vec3 } from './vector';

/** A smooth plane curve on 0 ≤ t ≤ 1. */
export interface Curve {
  at(t: number): Vec3;
  /** The derivative in t. It may vanish at an end. */
  tangent(t: number): Vec3;
  /** How many equal pieces show its every bend before refinement: 0 for a straight line. */
  pieces: number;
  /** Names within its shape, the most particular first, such as `edge3`. */
  faces?: readonly string[];
}

export function line(from: Vec3, to: Vec3): Curve {
  return { at: (t) => (t === 1 ? to : mix(from, to, t)), tangent: () => minus(to, from), pieces: 0 };
}

/** The arc center + u cos θ + v sin θ from θ = start to start + sweep. */
export function arc(center: Vec3, u: Vec3, v: Vec3, start: number, sweep: number): Curve {
  return {
    at: (t) => plus(plus(center, u, Math.cos(start + sweep * t)), v, Math.sin(start + sweep * t)),
    tangent: (t) =>
      plus(times(u, -sweep * Math.sin(start + sweep * t)), v, sweep * Math.cos(start + sweep * t)),
    pieces: 16,
  };
}

export function cubic(a: Vec3, b: Vec3, c: Vec3, d: Vec3): Curve {
  const quadratic = (p: Vec3, q: Vec3, r: Vec3, t: number): Vec3 => mix(mix(p, q, t), mix(q, r, t), t);
  return {
    at: (t) => mix(quadratic(a, b, c, t), quadratic(b, c, d, t), t),
    tangent: (t) => times(quadratic(minus(b, a), minus(c, b), minus(d, c), t), 3),
    pieces: 4,
  };
}

function transformCurve(curve: Curve, transform: Transform): Curve {
  return {
    ...curve,
    at: (t) => transform.point(curve.at(t)),
    tangent: (t) => transform.vector(curve.tangent(t)),
  };
}

export function transformLoops(loops: Curve[][], transform: Transform): Curve[][] {
  if (transform === Transform.IDENTITY) return loops;
  return loops.map((loop) => loop.map((curve) => transformCurve(curve, transform)));
}

/** The tangent, taken a little inside the curve where it vanishes. */
export function directionOf(curve: Curve, t: number): Vec3 {
  const tangent = curve.tangent(t);
  const inner = curve.tangent(t + (t < 0.5 ? 1e-5 : -1e-5));
  return length(tangent) > 1e-3 * length(inner) ? tangent : inner;
}

const MAX_SPLITS = 12;

/** Parameter values, from 0 and short of 1, whose chords stay within `tolerance` of the curve. */
function flatten(curve: Curve, tolerance: number): number[] {
  if (curve.pieces === 0) return [0];
  const cuts: number[] = [];
  const refine = (from: number, to: number, a: Vec3, b: Vec3, depth: number): void => {
    const middle = (from + to) / 2;
    const point = curve.at(middle);
    const chord = distance(a, b);
    const bulge = chord > 0 ? length(cross(minus(point, a), minus(b, a))) / chord : distance(point, a);
    // Small bends are resolved relative to their own size too, as they may get fine nodes.
    if (depth === MAX_SPLITS || !(bulge > Math.max(tolerance / 64, Math.min(tolerance, 0.01 * chord)))) {
      cuts.push(from);
      return;
    }
    refine(from, middle, a, point, depth + 1);
    refine(middle, to, point, b, depth + 1);
  };
  const count = curve.pieces;
  for (let k = 0; k < count; k++)
    refine(k / count, (k + 1) / count, curve.at(k / count), curve.at((k + 1) / count), 0);
  return cuts;
}

/** A straight stand-in for the part of a curve between two parameter values. */
export interface Chord {
  curve: Curve;
  from: number;
  to: number;
  start: Vec3;
}

/** Each loop as chords that stray from it by no more than `flatness` times the size of the whole figure. */
export function flattenLoops(loops: Curve[][], flatness: number): Chord[][] {
  const probes = loops
    .flat()
    .flatMap((curve) =>
      (curve.pieces < 2 ? [0] : [0, 0.13, 0.25, 0.5, 0.69, 0.75]).flatMap((t) => curve.at(t)),
    );
  const tolerance = flatness * diagonalOf(boundsOf(probes));
  return loops.map((loop) =>
    loop.flatMap((curve) =>
      flatten(curve, tolerance).map((from, k, cuts) => ({
        curve,
        from,
        to: cuts[k + 1] ?? 1,
        start: curve.at(from),
      })),
    ),
  );
}
