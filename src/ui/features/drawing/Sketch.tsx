import { Button, Text } from '@mantine/core';
import { useWindowEvent } from '@mantine/hooks';
import { useState, type ReactNode } from 'react';
import type outlines from '../../../../workers/queries/shape-outlines';
import { vec3, type Vec2 } from '../../../engine/geometry/vector';
import { formatPoint } from '../../../engine/text';
import { roundTo } from '../../../viewer/ticks';
import { useQuery } from '../../engine/use-query';
import { currentScene } from '../../state/scene';
import { addShape } from '../../state/shapes';
import { chooseTool, tell } from '../../state/ui';
import { useCamera, usePointerTool, type Pointer } from '../../viewport/hooks';
import { leeway } from '../../viewport/use-grab';
import { cornersOf } from './handles';
import { middleOf } from './middle';
import { Outline } from './Outline';
import { simplify } from './simplify';
import { isSnapping, snapped } from './snap';
import { useDrawing } from './state';
import type { DrawingTool } from './tools';

/** In pixels: how near counts as the same point, how closely a stroke is followed, and a gap worth mentioning. */
const [SAME_POINT, STROKE_TOLERANCE, OPEN_GAP] = [10, 2.5, 40];

/** The shape being drawn with a tool. */
export default function Sketch({ tool }: { tool: DrawingTool }): ReactNode {
  const viewer = useCamera();
  // Pointer events can arrive faster than renders, so the points are kept in one list that grows in place.
  const [points] = useState<Vec2[]>([]);
  const [cursor, setCursor] = useState<Vec2>();
  const [corners] = useState(() => cornersOf(currentScene()));
  const { gesture } = tool;
  const apart = (a: Vec2, b: Vec2): number => Math.hypot(a[0] - b[0], a[1] - b[1]) / viewer.pixel;
  const place = ({ pixel, event }: Pointer): Vec2 => {
    const point = snapped(viewer, pixel, gesture !== 'stroke' && isSnapping(event), corners);
    setCursor(point);
    return point;
  };

  const finish = (given: readonly Vec2[]): void => {
    const shape = tool.shape([...given]);
    points.length = 0;
    setCursor(undefined);
    if (!shape) return;
    chooseTool(undefined);
    addShape(shape, useDrawing.getState().op, tool.id);
  };
  const finishStroke = (): void => {
    const kept = simplify(points, STROKE_TOLERANCE * viewer.pixel).map((k) => points[k]);
    const gap = apart(kept[0], kept[kept.length - 1]);
    if (gap > OPEN_GAP && kept.length >= 3)
      tell({ tone: 'info', title: 'The outline was open, so its ends have been joined.' });
    finish(gap < SAME_POINT ? kept.slice(0, -1) : kept);
  };

  const placeOne = (): void => {
    const [[x, y], size] = middleOf(viewer);
    finish(tool.sample.map(([u, v]) => [roundTo(x + size * u, size / 5), roundTo(y + size * v, size / 5)]));
  };
  const takeBack = (): void => {
    points.pop();
    setCursor(points.at(-1));
  };

  usePointerTool(tool.id, {
    down(pointer) {
      if (gesture !== 'clicks') points.push(place(pointer));
      return true;
    },
    hover: place,
    drag(pointer) {
      const point = place(pointer);
      if (gesture === 'stroke') points.push(point);
    },
    up(pointer) {
      const point = place(pointer);
      if (gesture === 'clicks') {
        const near = SAME_POINT * leeway(pointer.event);
        const closes =
          points.length > 0 && [points[0], points[points.length - 1]].some((end) => apart(end, point) < near);
        if (!closes) points.push(point);
        else if (points.length >= 3) finish(points);
      } else if (points.length > 0) {
        if (gesture === 'stroke') finishStroke();
        else finish([points[0], apart(points[0], point) < 3 ? points[0] : point]);
      }
    },
  });
  useWindowEvent(
    'keydown',
    (event) => {
      if (gesture !== 'clicks' || points.length === 0 || !['Enter', 'Backspace'].includes(event.key)) return;
      event.preventDefault();
      if (event.key === 'Enter') finish(points);
      else takeBack();
    },
    { capture: true },
  );

  const path = cursor && points.length > 0 && points.at(-1) !== cursor ? [...points, cursor] : points;
  const preview = gesture !== 'stroke' && path.length > 1 ? tool.shape(path) : undefined;
  const { answer } = useQuery<typeof outlines>(
    'shape-outlines',
    preview && { domain: preview },
    [cursor, points.length],
    { follow: true },
  );
  const loops = answer?.flatMap((outline) => ('loops' in outline ? outline.loops : []));
  const pixels = path.map((point) => viewer.toScreen(vec3(point)));
  return (
    <>
      <svg className="fill" aria-hidden>
        {loops && <Outline className="sketch" loops={loops} />}
        {gesture !== 'drag' && !loops?.length && <polyline className="sketch" points={pixels.join(' ')} />}
        {gesture !== 'stroke' &&
          pixels
            .slice(0, points.length)
            .map(([x, y], k) => <circle key={k} className="handle" cx={x} cy={y} r={k === 0 ? 6 : 4} />)}
      </svg>
      <div className="floating sketch-hint">
        <Text size="xs">{tool.hint}</Text>
        {points.length === 0 && (
          // With the focus, it lets Enter stand in for the pointer.
          <Button autoFocus size="compact-xs" variant="light" onClick={placeOne}>
            Place one
          </Button>
        )}
        {points.length > 0 && gesture === 'clicks' && (
          <>
            <Button size="compact-xs" variant="light" data-hint="Backspace does the same." onClick={takeBack}>
              One back
            </Button>
            <Button
              size="compact-xs"
              data-hint="Enter does the same."
              disabled={points.length < 3}
              onClick={() => finish(points)}
            >
              Finish
            </Button>
          </>
        )}
        <Text size="xs" c="dimmed" w={110} className="wide-only">
          {cursor ? formatPoint(cursor, 2, 5) : '(x, y)'}
        </Text>
      </div>
    </>
  );
}
