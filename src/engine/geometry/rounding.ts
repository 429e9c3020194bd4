import { arc, line, type Curve } from './curves';
import { cross, distance, dot, minus, plus, times, unit, type Vec3 } from './vector';

export interface Corner {
  point: Vec3;
  radius: number;
  /** The names of its arc, and of the edge that starts here. */
  name: string;
  edge: string;
}

/** The loop through distinct corners, each replaced by a circular arc. Radii shrink until the arcs fit. */
export function roundedLoop(corners: readonly Corner[]): Curve[] {
  const count = corners.length;
  const [before, after] = [(k: number) => (k + count - 1) % count, (k: number) => (k + 1) % count];
  const edges = corners.map(({ point }, k) => minus(corners[after(k)].point, point));
  const turns = edges.map((edge, k) =>
    Math.atan2(cross(edges[before(k)], edge)[2], dot(edges[before(k)], edge)),
  );
  // An arc of radius r starts r·tan(turn/2) short of its corner.
  const slopes = turns.map((turn) => Math.tan(Math.abs(turn) / 2));
  const wanted = slopes.map((slope, k) => (slope > 1e-9 && slope < 1e9 ? corners[k].radius * slope : 0));
  const lengths = corners.map(({ point }, k) => distance(point, corners[after(k)].point));
  const fits = lengths.map((size, k) => Math.min(1, size / (wanted[k] + wanted[after(k)])));
  const setbacks = wanted.map((setback, k) => setback * Math.min(fits[before(k)], fits[k]));

  return corners.flatMap(({ point, name, edge }, k) => {
    const curves: Curve[] = [];
    if (setbacks[k] > 0) {
      const incoming = unit(edges[before(k)]);
      const radius = setbacks[k] / slopes[k];
      const outwards = times([incoming[1], -incoming[0], 0], Math.sign(turns[k]) * radius);
      const center = minus(plus(point, incoming, -setbacks[k]), outwards);
      const bend = arc(center, outwards, times(incoming, radius), 0, Math.abs(turns[k]));
      curves.push({ ...bend, pieces: 4, faces: [name, 'corners'] });
    }
    if (setbacks[k] + setbacks[after(k)] < (1 - 1e-9) * lengths[k]) {
      const along = unit(edges[k]);
      const end = plus(corners[after(k)].point, along, -setbacks[after(k)]);
      curves.push({ ...line(plus(point, along, setbacks[k]), end), faces: [edge] });
    }
    return curves;
  });
}
