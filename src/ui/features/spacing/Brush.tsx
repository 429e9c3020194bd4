import { useRef, useState, type ReactNode } from 'react';
import { distance, vec3, type Vec2 } from '../../../engine/geometry/vector';
import type { Stroke } from '../../../engine/nodes/spacing-options';
import { useDimension } from '../../state/lab';
import { beginGesture, endGesture, setKey } from '../../state/scene';
import { usePointerTool, useViewer, type Pointer } from '../../viewport/hooks';
import { sceneLength, scenePoint } from './pointer';
import { currentSources, TOOLS, useSpacingState } from './state';

/** A stroke gains a point whenever the pointer has moved this part of its radius. */
const STRIDE = 0.25;

/** Paints strokes into the scene, each one undo step. In 3D it paints on the surface and on the cut. */
export function Brush({ kind }: { kind: 'refine' | 'coarsen' }): ReactNode {
  const viewer = useViewer();
  const dimension = useDimension();
  const size = useSpacingState((state) => state.brushSize);
  const strength = useSpacingState((state) => state.brushStrength);
  const [cursor, setCursor] = useState<Vec2>();
  const painting = useRef<{ before: Stroke[]; stroke: Required<Stroke> }>(undefined);

  const extend = ({ point, pixel }: Pointer, stride: number): void => {
    setCursor(pixel);
    if (!point || !painting.current) return;
    const { before, stroke } = painting.current;
    const last = stroke.points.at(-1);
    if (last && distance(vec3(last), point) < stride * stroke.radius) return;
    painting.current.stroke = { ...stroke, points: [...stroke.points, scenePoint(viewer, point, dimension)] };
    setKey('nodes.brush', [...before, painting.current.stroke]);
  };

  const active = usePointerTool(TOOLS[kind], {
    down(pointer) {
      if (!pointer.point) return false;
      const factor = kind === 'refine' ? Number((1 / strength).toPrecision(3)) : strength;
      const stroke = { points: [], radius: sceneLength(viewer, pointer.point, size), factor };
      painting.current = { before: currentSources().brush ?? [], stroke };
      beginGesture('drag');
      extend(pointer, 0);
      return true;
    },
    drag: (pointer) => extend(pointer, STRIDE),
    up(pointer) {
      extend(pointer, STRIDE / 4);
      painting.current = undefined;
      endGesture('drag');
      if (pointer.event.pointerType === 'touch') setCursor(undefined);
    },
    hover: ({ pixel }) => setCursor(pixel),
  });

  if (!active || !cursor) return null;
  return (
    <svg className="fill spacing-marks brush-ring" aria-hidden>
      <circle className="halo" cx={cursor[0]} cy={cursor[1]} r={size} />
      <circle className="reach" cx={cursor[0]} cy={cursor[1]} r={size} />
    </svg>
  );
}
