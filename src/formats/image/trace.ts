/** The outlines of the pixels above a threshold, without their staircase. */
import { cross, distance, length, minus, mix, plus, type Vec3 } from '../../engine/geometry/vector';
import { xy } from '../outline/pieces';

/** East, north, west, south. */
const STEPS = [xy(1, 0), xy(0, 1), xy(-1, 0), xy(0, -1)];
/** Two straight runs of at least this many pixels meet at a true corner, not at a step of a slope. */
const STRAIGHT = 3;
/** Taubin's smoothing (1995) alternates these factors, and so does not shrink the shape. */
const FACTORS = [0.5, -0.505];
const SWEEPS = 30;
/** In pixels. */
const TOLERANCE = 0.05;

/** Positive inside, at the pixel whose lower left corner is (x, y). Undefined beyond the image. */
export type Level = (x: number, y: number) => number | undefined;

interface Vertex {
  point: Vec3;
  pinned: boolean;
}

/** Walks the cracks between pixels with the inside on the left, from the bottom edge of an inside pixel. */
function follow(
  level: Level,
  startX: number,
  startY: number,
  onBottom: (x: number, y: number) => void,
): Vertex[] {
  const beside = ([x, y]: Vec3, heading: number, side: number): number | undefined => {
    const [dx, dy] = STEPS[heading];
    return level(Math.floor(x + (dx - side * dy) / 2), Math.floor(y + (dy + side * dx) / 2));
  };
  const cracks: { corner: Vec3; heading: number }[] = [];
  let [corner, heading] = [xy(startX, startY), 0];
  do {
    cracks.push({ corner, heading });
    if (heading === 0) onBottom(corner[0], corner[1]);
    corner = plus(corner, STEPS[heading]);
    if (!((beside(corner, heading, 1) ?? 0) > 0)) heading = (heading + 1) % 4;
    else if ((beside(corner, heading, -1) ?? 0) > 0) heading = (heading + 3) % 4;
  } while (corner[0] !== startX || corner[1] !== startY || heading !== 0);

  const headingAt = (k: number): number => cracks[(k + STRAIGHT * cracks.length) % cracks.length].heading;
  const straight = (from: number): boolean =>
    Array.from({ length: STRAIGHT }, (_, k) => headingAt(from + k)).every((h) => h === headingAt(from));
  return cracks.flatMap(({ corner, heading }, k) => {
    // Shades of grey tell where between two pixel centres the edge passes.
    const [inside = 1, outside] = [beside(corner, heading, 1), beside(corner, heading, -1)];
    const outwards = outside === undefined ? 0 : inside / (inside - outside) - 0.5;
    const point = plus(plus(corner, STEPS[heading], 0.5), STEPS[(heading + 3) % 4], outwards);
    const middle = { point, pinned: outside === undefined };
    const sharp = headingAt(k - 1) !== heading && straight(k) && straight(k - STRAIGHT);
    return sharp ? [{ point: corner, pinned: true }, middle] : [middle];
  });
}

function smoothed(vertices: readonly Vertex[]): Vec3[] {
  const count = vertices.length;
  const held = vertices.map(
    ({ pinned }, k) => pinned || vertices[(k || count) - 1].pinned || vertices[(k + 1) % count].pinned,
  );
  let points = vertices.map(({ point }) => point);
  // A small ring is all staircase, and would vanish.
  for (let sweep = 0; sweep < 2 * Math.min(SWEEPS, count >> 3); sweep++)
    points = points.map((point, k, all) =>
      held[k] ? point : mix(point, mix(all[(k || count) - 1], all[(k + 1) % count], 0.5), FACTORS[sweep % 2]),
    );
  return points;
}

/** Douglas and Peucker's simplification of a ring, begun at its lowest left point. */
function simplified(ring: readonly Vec3[]): Vec3[] {
  const first = ring.reduce((best, [x, y], k) => (x + y < ring[best][0] + ring[best][1] ? k : best), 0);
  const points = [...ring.slice(first), ...ring.slice(0, first + 1)];
  const kept = new Set([0]);
  const pending = [[0, ring.length]];
  for (let span; (span = pending.pop());) {
    const [a, b] = [points[span[0]], points[span[1]]];
    let [farthest, most] = [-1, TOLERANCE];
    for (let k = span[0] + 1; k < span[1]; k++) {
      const offset =
        distance(a, b) > 0
          ? length(cross(minus(points[k], a), minus(b, a))) / distance(a, b)
          : distance(points[k], a);
      if (offset > most) [farthest, most] = [k, offset];
    }
    if (farthest < 0) continue;
    kept.add(farthest);
    pending.push([span[0], farthest], [farthest, span[1]]);
  }
  return points.filter((_, k) => kept.has(k));
}

/** Rings with the inside on their left. */
export function* traceRings(level: Level, width: number, height: number): Generator<Vec3[]> {
  const done = new Uint8Array(width * height);
  const inside = (x: number, y: number): boolean => (level(x, y) ?? 0) > 0;
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      if (!done[y * width + x] && inside(x, y) && !inside(x, y - 1))
        yield simplified(smoothed(follow(level, x, y, (i, j) => (done[j * width + i] = 1))));
    }
  }
}
