import { plus, type Vec3 } from '../../../engine/geometry/vector';
import { niceStep, roundTo } from '../../../viewer/ticks';
import type { Viewer } from '../../../viewer/viewer';

const AXES: Vec3[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/** The length of a pixel at a point. The squared shadows of three unit axes on any screen add up to 2. */
export function pixelAt(viewer: Viewer, point: Vec3): number {
  const step = 1e-4 * viewer.unit;
  const [x, y] = viewer.toScreen(point);
  const shadows = AXES.map((axis) => viewer.toScreen(plus(point, axis, step))).flatMap(([u, v]) => [
    u - x,
    v - y,
  ]);
  return (step * Math.SQRT2) / Math.hypot(...shadows);
}

/** A picked point as a scene keeps it: with no more digits than a pixel warrants. */
export function scenePoint(viewer: Viewer, point: Vec3, dimension: number): number[] {
  const step = niceStep(pixelAt(viewer, point) / 3);
  return point.slice(0, dimension).map((value) => roundTo(value, step));
}

/** A length on screen as a length in the scene, to two digits. */
export const sceneLength = (viewer: Viewer, point: Vec3, pixels: number): number =>
  Number((pixels * pixelAt(viewer, point)).toPrecision(2));
