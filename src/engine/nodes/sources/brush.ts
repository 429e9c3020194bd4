import { BoxTree } from '../../geometry/box-tree';
import type { Domain } from '../../geometry/domain';
import { diagonalOf, distance, mix, plus, vec3, type Vec3 } from '../../geometry/vector';
import type { Focus, Source } from '../spacing';
import { STROKE_DEFAULTS, type Stroke } from '../spacing-options';

/** However many strokes overlap, together they change the spacing by no more than this factor. */
export const MOST_PAINT = 32;
/** A stroke has its full strength out to this part of its radius. */
const CORE = 0.3;
const MOST_FOCI_PER_SEGMENT = 64;

/** A point of the scene, which may have been placed while the domain had another dimension. */
export const pointIn = ({ dimension }: Domain, point: readonly number[]): Vec3 =>
  vec3(point.slice(0, dimension));

/** The factor that the strokes put on the spacing. A stroke counts once where it crosses itself. */
export function brushSource(strokes: readonly Stroke[], domain: Domain): Source {
  const radii = strokes.map(({ radius }) => radius ?? STROKE_DEFAULTS.radius * diagonalOf(domain.bounds));
  const strengths = strokes.map(({ factor }) => Math.log(factor ?? STROKE_DEFAULTS.factor));
  const [ends, boxes, strokeOf]: number[][] = [[], [], []];
  const foci: Focus[] = [];
  strokes.forEach(({ points }, stroke) => {
    const radius = radii[stroke];
    for (let k = Math.min(1, points.length - 1); k < points.length; k++) {
      const [from, to] = [pointIn(domain, points[Math.max(0, k - 1)]), pointIn(domain, points[k])];
      ends.push(...from, ...to);
      strokeOf.push(stroke);
      for (const end of [from, to])
        boxes.push(...plus(end, [1, 1, 1], -radius), ...plus(end, [1, 1, 1], radius));
      const pieces = Math.min(MOST_FOCI_PER_SEGMENT, Math.ceil(distance(from, to) / radius) || 1);
      for (let piece = 0; piece < pieces; piece++)
        foci.push({ point: mix(from, to, (piece + 0.5) / pieces), radius });
    }
  });
  const segments = Float64Array.from(ends);
  const tree = new BoxTree(Float64Array.from(boxes), 4);

  // The query in progress: its point, the strokes that reach it, and the weight of each.
  const box = new Float64Array(6);
  const touched = new Int32Array(strokes.length);
  const weights = new Float64Array(strokes.length);
  let touchedCount = 0;
  const visit = (segment: number): boolean => {
    const stroke = strokeOf[segment];
    if (weights[stroke] === 1) return false;
    const at = 6 * segment;
    const [px, py, pz] = [box[0] - segments[at], box[1] - segments[at + 1], box[2] - segments[at + 2]];
    const ex = segments[at + 3] - segments[at];
    const ey = segments[at + 4] - segments[at + 1];
    const ez = segments[at + 5] - segments[at + 2];
    const t = Math.min(1, Math.max(0, (px * ex + py * ey + pz * ez) / (ex * ex + ey * ey + ez * ez || 1)));
    const gap = (px - t * ex) ** 2 + (py - t * ey) ** 2 + (pz - t * ez) ** 2;
    if (gap >= radii[stroke] ** 2) return false;
    const depth = Math.min(1, (1 - Math.sqrt(gap) / radii[stroke]) / (1 - CORE));
    const weight = depth * depth * (3 - 2 * depth);
    if (weight <= weights[stroke]) return false;
    if (weights[stroke] === 0) touched[touchedCount++] = stroke;
    weights[stroke] = weight;
    return false;
  };

  return {
    foci,
    at(x, y, z) {
      box[0] = box[3] = x;
      box[1] = box[4] = y;
      box[2] = box[5] = z;
      tree.some(box, visit);
      let sum = 0;
      while (touchedCount > 0) {
        const stroke = touched[--touchedCount];
        sum += weights[stroke] * strengths[stroke];
        weights[stroke] = 0;
      }
      return Math.min(MOST_PAINT, Math.max(1 / MOST_PAINT, Math.exp(sum)));
    },
  };
}
