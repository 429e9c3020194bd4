import { decodeMesh } from '../engine/geometry/shapes/mesh';
import { parsePath } from '../engine/geometry/shapes/path';
import { boundsOf, centerOf, diagonalOf, minus, pointAt, type Vec3 } from '../engine/geometry/vector';
import type { Shape } from '../engine/experiment';

const MOST_LINES = 25_000;
const ALONG_CURVE = Array.from({ length: 17 }, (_, k) => k / 16);
/** Radians by which the view leaves the thinnest axis of a mesh, so that no gap is seen edge on. */
const TILT = 0.45;

/** A drawing of geometry that has no inside yet, as SVG path data. */
export interface Sketch {
  viewBox: string;
  lines: string;
  /** A dot at each point of a gap. */
  gaps: string;
}

/** The curves of an open `path` shape, or the triangles of an open `mesh`, as polylines. */
export function polylinesOf(shape: Shape): Vec3[][] {
  if (shape.type === 'path')
    return parsePath(String(shape.d)).flatMap(({ curves }) =>
      curves.map((curve) => ALONG_CURVE.map((t) => curve.at(t))),
    );
  const { vertices, triangles } = decodeMesh(
    { vertices: String(shape.vertices), triangles: String(shape.triangles) },
    'domain',
  );
  const stride = Math.ceil(triangles.length / 3 / MOST_LINES);
  return Array.from({ length: triangles.length / 3 / stride }, (_, k) =>
    [0, 1, 2, 0].map((corner) => pointAt(vertices, triangles[3 * k * stride + corner])),
  );
}

export function sketchOf(shape: Shape, gaps: readonly number[]): Sketch {
  const polylines = polylinesOf(shape);
  const bounds = boundsOf(polylines.flat(2));
  const [center, scale, sides] = [centerOf(bounds), 1000 / diagonalOf(bounds), minus(bounds.max, bounds.min)];
  const [across, up, deep] =
    shape.type === 'path' ? [0, 1, 2] : [0, 1, 2].sort((a, b) => sides[b] - sides[a]);
  const [cos, sin] = shape.type === 'path' ? [1, 0] : [Math.cos(TILT), Math.sin(TILT)];
  const project = (point: Vec3): Vec3 => {
    const p = minus(point, center);
    return [
      scale * (cos * p[across] + sin * p[deep]),
      -scale * (cos * p[up] - sin * (cos * p[deep] - sin * p[across])),
      0,
    ];
  };
  const written = (point: Vec3): string =>
    project(point)
      .slice(0, 2)
      .map((value) => value.toFixed(1))
      .join(' ');
  const { min, max } = boundsOf(polylines.flat().flatMap(project));
  return {
    viewBox: [min[0] - 25, min[1] - 25, max[0] - min[0] + 50, max[1] - min[1] + 50].join(' '),
    lines: polylines.map((points) => `M${points.map(written).join(' ')}`).join(''),
    gaps: Array.from({ length: gaps.length / 3 }, (_, k) => `M${written(pointAt(gaps, k))}h0`).join(''),
  };
}
