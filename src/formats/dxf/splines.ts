import {
  boundsOf,
  diagonalOf,
  distance,
  minus,
  mix,
  plus,
  times,
  unit,
  type Vec3,
} from '../../engine/geometry/vector';
import { cubic } from '../../engine/geometry/curves';
import { polyline, xy, type Chain } from '../outline/pieces';
import type { DxfRecord } from './records';

/** How far cubics may stray from a rational or higher-degree spline, relative to its size. */
const TOLERANCE = 1e-7;
const MAX_HALVINGS = 6;
const MAX_DEGREE = 11;
/** Each sweep at least halves the error in the tangents. */
const SWEEPS = 50;

/** Cubics through four points each of a smooth curve. A polynomial of degree three or less needs only one. */
function fitCubics(
  at: (t: number) => Vec3,
  start: number,
  end: number,
  tolerance: number,
  halvings = 0,
): Chain {
  const [from, p, q, to, probe] = [0, 1 / 3, 2 / 3, 1, 0.15].map((t) => at(start + (end - start) * t));
  const handle = (a: Vec3, b: Vec3, c: Vec3, d: Vec3): Vec3 =>
    plus(plus(plus(a, minus(b, a), 3), minus(c, a), -1.5), minus(d, a), 1 / 3);
  const handles = [handle(from, p, q, to), handle(to, q, p, from)] as const;
  if (halvings === MAX_HALVINGS || !(distance(cubic(from, ...handles, to).at(0.15), probe) > tolerance))
    return [{ from, to, handles }];
  const middle = (start + end) / 2;
  return [
    ...fitCubics(at, start, middle, tolerance, halvings + 1),
    ...fitCubics(at, middle, end, tolerance, halvings + 1),
  ];
}

/** A NURBS curve, evaluated span by span with de Boor's algorithm. */
function throughControls(spline: DxfRecord, controls: Vec3[]): Chain {
  const [degree, knots, weights] = [spline.number(71, 3), spline.numbers(40), spline.numbers(41)];
  const sound =
    Number.isInteger(degree) &&
    degree >= 1 &&
    degree <= MAX_DEGREE &&
    knots.length === controls.length + degree + 1;
  if (!sound || knots.some((knot, k) => knot < knots[k - 1]) || weights.some((weight) => weight <= 0))
    throw spline.damaged();
  const homogeneous = controls.map(([x, y], k) => times([x, y, 1], weights[k] ?? 1));
  const tolerance = TOLERANCE * diagonalOf(boundsOf(controls.flat()));
  return controls.flatMap((_, span) => {
    if (span < degree || knots[span] === knots[span + 1]) return [];
    const at = (t: number): Vec3 => {
      const points = homogeneous.slice(span - degree, span + 1);
      for (let level = 1; level <= degree; level++) {
        for (let j = degree; j >= level; j--) {
          const low = knots[span - degree + j];
          points[j] = mix(points[j - 1], points[j], (t - low) / (knots[span + 1 + j - level] - low));
        }
      }
      const [x, y, weight] = points[degree];
      return xy(x / weight, y / weight);
    };
    return degree === 1
      ? polyline([at(knots[span]), at(knots[span + 1])], false)
      : fitCubics(at, knots[span], knots[span + 1], tolerance);
  });
}

/** The C² cubic spline through the points, by chord length: periodic, or with given or natural ends. */
function throughFitPoints(spline: DxfRecord): Chain {
  const closed = (spline.number(70) & 1) === 1;
  const chords = polyline(spline.points(11), closed);
  const count = chords.length;
  if (count === 0) throw spline.damaged();
  const lengths = chords.map(({ from, to }) => distance(from, to));
  const slopes = chords.map(({ from, to }) => unit(minus(to, from)));
  const tangents = closed ? [...slopes] : [...slopes, slopes[count - 1]];
  const [first, last] = [12, 13].map((code) => spline.points(code).map(unit).at(0));
  const tangentAt = (k: number): Vec3 => {
    if (!closed && k === 0) return first ?? mix(tangents[1], slopes[0], 1.5);
    if (k === count) return last ?? mix(tangents[k - 1], slopes[k - 1], 1.5);
    const before = (k || count) - 1;
    const share = lengths[before] / (lengths[before] + lengths[k]);
    return mix(
      mix(tangents[before], tangents[(k + 1) % tangents.length], share),
      mix(slopes[before], slopes[k], share),
      1.5,
    );
  };
  for (let sweep = 0; sweep < SWEEPS; sweep++) tangents.forEach((_, k) => (tangents[k] = tangentAt(k)));
  return chords.map(({ from, to }, k) => ({
    from,
    to,
    handles: [
      plus(from, tangents[k], lengths[k] / 3),
      plus(to, tangents[(k + 1) % tangents.length], -lengths[k] / 3),
    ],
  }));
}

export function splineChain(spline: DxfRecord): Chain {
  const controls = spline.points(10);
  return controls.length > 0 ? throughControls(spline, controls) : throughFitPoints(spline);
}
