import { seededRandom } from '../random';

const rounded = (value: number): number => Number(value.toFixed(3));

/** Points that go once round a centre at uneven angles and radii, so that the outline has bays but never crosses. */
function ring(random, count, [x, y], least, most) {
  const turn = random();
  return Array.from({ length: count }, (_, k) => {
    const angle = 2 * Math.PI * (turn + (k + 0.6 * random()) / count);
    const radius = least + (most - least) * random();
    return [rounded(x + radius * Math.cos(angle)), rounded(y + radius * Math.sin(angle))];
  });
}

/** The closed Catmull-Rom spline through the points. */
function blob(points) {
  const at = (k) => points.at(k % points.length);
  const handle = (k, sign) =>
    at(k).map((value, axis) => rounded(value + (sign * (at(k + 1)[axis] - at(k - 1)[axis])) / 6));
  const curves = points.map((_, k) => `C${handle(k, 1)} ${handle(k + 1, -1)} ${at(k + 1)}`);
  return { type: 'path', d: `M${points[0]}${curves.join('')}Z` };
}

function hole(random, center) {
  const [kind, size] = [Math.floor(4 * random()), 0.07 + 0.13 * random()];
  if (kind === 0) return { type: 'ball', center, radius: rounded(size) };
  if (kind === 1) {
    const half = [size * (0.4 + 0.4 * random()), size * (0.4 + 0.4 * random())];
    const [min, max] = [-1, 1].map((sign) => center.map((value, axis) => rounded(value + sign * half[axis])));
    return { type: 'box', min, max };
  }
  const points = ring(random, 3 + Math.floor(4 * random()), center, 0.7 * size, size);
  return kind === 2 ? { type: 'polygon', points } : blob(points);
}

/** The spacing changes by a factor of about three: towards the boundary, round a point, or across the shape. */
function grading(random, [x, y]) {
  return [
    '0.015 + 0.12 d',
    `0.014 + 0.03 sqrt((x - (${x}))^2 + (y - (${y}))^2)`,
    `0.03 + 0.015 ${random() < 0.5 ? 'x' : 'y'}`,
  ][Math.floor(3 * random())];
}

/**
 * The `domain` and `nodes` of a scene as a student might draw it, about [−1, 1]² in size: a polygon or a smooth
 * blob named `outline`, with one to three holes `hole1`, …, which may bite into the outline. Odd seeds have a
 * graded spacing, and even ones leave the nodes to the defaults.
 */
export function drawnShape(seed: number) {
  const random = seededRandom(seed, 77);
  const points = ring(random, 5 + Math.floor(7 * random()), [0, 0], 0.55, 1.1);
  const outline = seed % 4 < 2 ? { type: 'polygon', points } : blob(points);
  const centers = ring(random, 1 + Math.floor(3 * random()), [0, 0], 0.25, 0.45);
  const holes = centers.map((center, k) => ({ ...hole(random, center), name: `hole${k + 1}` }));
  return {
    domain: { type: 'difference', shapes: [{ ...outline, name: 'outline' }, ...holes] },
    nodes: seed % 2 === 1 ? { spacing: grading(random, centers[0]) } : {},
  };
}

/** A polygon with bays and spikes or a smooth blob, about 1 across, near the origin. */
export function drawnObstacle(seed: number) {
  const random = seededRandom(seed, 78);
  const points = ring(random, 3 + Math.floor(7 * random()), [0, 0.4 * random() - 0.2], 0.15, 0.6);
  return seed % 2 === 0 ? { type: 'polygon', points } : blob(points);
}

/** The seeds on which every problem must work with its default settings. */
export const DRAWN_SEEDS = Array.from({ length: 30 }, (_, k) => k + 1);
