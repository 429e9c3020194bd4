import type { Vec2 } from '../../../engine/geometry/vector';
import { niceStep, roundTo } from '../../../viewer/ticks';
import type { Viewer } from '../../../viewer/viewer';
import { useDrawing } from './state';

const REACH = 9;

/** Alt reverses the snap setting while it is held. */
export const isSnapping = (event: { altKey: boolean }): boolean =>
  useDrawing.getState().snap !== event.altKey;

/** The step that lengths are rounded to: a fifth of the graph paper's when snapping, else under a pixel. */
export const stepFor = (viewer: Viewer, snapping: boolean): number =>
  snapping ? niceStep(70 * viewer.pixel) / 5 : 10 ** Math.floor(Math.log10(viewer.pixel));

/** The point under a pixel. When snapping, it is one of the given corners if any is near, or else on the grid. */
export function snapped(viewer: Viewer, pixel: Vec2, snapping: boolean, corners: readonly Vec2[] = []): Vec2 {
  const [x, y] = viewer.toPlane(pixel);
  const near =
    snapping && corners.find((corner) => Math.hypot(corner[0] - x, corner[1] - y) < REACH * viewer.pixel);
  const step = stepFor(viewer, snapping);
  return near || [roundTo(x, step), roundTo(y, step)];
}
