import type { Vec2 } from '../../../engine/geometry/vector';
import { niceStep, roundTo } from '../../../viewer/ticks';
import type { Viewer } from '../../../viewer/viewer';
import { currentScene } from '../../state/scene';

/** A centre and a size, in round numbers, for a shape that is placed in the middle of the view. */
export function middleOf(viewer: Viewer): [center: Vec2, size: number] {
  const [width, height] = viewer.size;
  const first = currentScene().domain.shapes?.length === 0;
  const size = niceStep(viewer.pixel * Math.min(width, height) * (first ? 0.2 : 0.05));
  const [x, y] = viewer.toPlane([width / 2, height / 2]).map((value) => roundTo(value, size / 5));
  return [[x, y], size];
}
