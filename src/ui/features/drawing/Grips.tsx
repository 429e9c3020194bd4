import type { ReactNode } from 'react';
import type { Shape } from '../../../engine/experiment';
import { centerOf, vec3, type Bounds, type Vec2, type Vec3 } from '../../../engine/geometry/vector';
import { valueAt, withValue } from '../../../scene/key-paths';
import { withEdgesRenumbered } from '../../../scene/shape-edits';
import { turned } from '../../../scene/shape-motion';
import { roundTo } from '../../../viewer/ticks';
import { currentScene, edit, setKey, useScene } from '../../state/scene';
import { useCamera } from '../../viewport/hooks';
import { useGrab, type Drag } from '../../viewport/use-grab';
import { cornersOf, handlesOf, transformAt, type Handle } from './handles';
import { isSnapping, snapped } from './snap';
import { useDrawing } from './state';

interface GripProps {
  label: string;
  pixel: Vec2;
  start(pixel: Vec2): Drag;
  children: ReactNode;
}

/** A mark with a target round it that a finger can hit. */
function Grip({ label, pixel, start, children }: GripProps): ReactNode {
  return (
    <g
      ref={useGrab<SVGGElement>(start)}
      className="grabs grip"
      transform={`translate(${pixel})`}
      data-grip={label}
    >
      <title>{label}</title>
      <circle r={11} className="grip-target" />
      {children}
    </g>
  );
}

/** The frame stands this many pixels off the shape, clear of its own handles. */
const FRAME_GAP = 16;
/** Edges shorter than this many pixels get no handle for a new vertex. */
const SHORTEST_EDGE = 44;

function Frame({ path, bounds }: { path: string; bounds: Bounds }): ReactNode {
  const viewer = useCamera();
  const [[left, bottom], [right, top]] = [viewer.toScreen(bounds.min), viewer.toScreen(bounds.max)];
  const center = centerOf(bounds);
  const transforming =
    (rotate: boolean) =>
    (from: Vec2): Drag => {
      const scene = currentScene();
      const shape = valueAt(scene, path) as Shape;
      // A shape's own transform works in the coordinates of the group that holds it.
      const outer = transformAt(withValue(scene, path, { type: shape.type }), path);
      const local = (point: Vec3): Vec2 => outer.inversePoint(point).slice(0, 2) as [number, number];
      const [pivot, translate] = [local(center), local(transformAt(scene, path).origin)];
      const polar = (pixel: Vec2): Vec2 => {
        const [x, y] = local(viewer.toPlane(pixel));
        return [
          Math.hypot(x - pivot[0], y - pivot[1]),
          (Math.atan2(y - pivot[1], x - pivot[0]) * 180) / Math.PI,
        ];
      };
      const [radius, angle] = polar(from);
      return (pixel, event) => {
        const coarse = isSnapping(event) || event.shiftKey;
        const [reached, turnedTo] = polar(pixel);
        const degrees = roundTo(((turnedTo - angle + 540) % 360) - 180, coarse ? 15 : 1);
        const factor = Math.max(0.05, roundTo(reached / radius, coarse ? 0.25 : 0.01));
        setKey(path, turned(shape, pivot, rotate ? degrees : 0, rotate ? 1 : factor, translate));
      };
    };
  return (
    <>
      <rect
        className="frame"
        x={left - FRAME_GAP}
        y={top - FRAME_GAP}
        width={right - left + 2 * FRAME_GAP}
        height={bottom - top + 2 * FRAME_GAP}
      />
      <Grip label="Rotate" pixel={[right + FRAME_GAP, top - FRAME_GAP]} start={transforming(true)}>
        <circle className="handle" r={9} />
        <path className="glyph" d="M4 1A4.2 4.2 0 1 1 3.4-2.4M4-5.2V-2H.8" />
      </Grip>
      <Grip label="Scale" pixel={[right + FRAME_GAP, bottom + FRAME_GAP]} start={transforming(false)}>
        <circle className="handle" r={9} />
        <path className="glyph" d="M-4-4 4 4M4 0V4H0M-4 0V-4H0" />
      </Grip>
    </>
  );
}

/** The handles of the selected shape, and its frame for turning and scaling. */
export function Grips({ path, bounds }: { path: string; bounds: Bounds | undefined }): ReactNode {
  const viewer = useCamera();
  const handles = handlesOf(
    useScene((state) => state.scene),
    path,
  );
  const chosen = useDrawing(({ vertex }) => (vertex?.path === path ? vertex.index : undefined));
  const reshaping =
    ({ moveTo, vertex, inserts }: Handle) =>
    (): Drag => {
      const scene = currentScene();
      const corners = cornersOf(scene, path);
      const base = inserts && vertex !== undefined ? withEdgesRenumbered(scene, path, vertex, 1) : scene;
      useDrawing.setState({ vertex: vertex === undefined ? undefined : { path, index: vertex } });
      return (pixel, event) =>
        edit(() => withValue(base, path, moveTo(snapped(viewer, pixel, isSnapping(event), corners))));
    };
  const vertices = handles.filter(({ inserts }) => !inserts);
  const hasRoom = ({ at, vertex = 1 }: Handle): boolean => {
    const [x, y] = vertices[vertex - 1].at;
    return 2 * Math.hypot(at[0] - x, at[1] - y) > SHORTEST_EDGE * viewer.pixel;
  };
  return (
    <>
      {bounds && <Frame path={path} bounds={bounds} />}
      {handles
        .filter((handle) => !handle.inserts || hasRoom(handle))
        .map((handle) => (
          <Grip
            key={handle.label}
            label={handle.label}
            pixel={viewer.toScreen(vec3(handle.at))}
            start={reshaping(handle)}
          >
            {handle.inserts ? (
              <circle className="handle" r={3.5} opacity={0.75} />
            ) : (
              <rect
                className="handle"
                x={-5}
                y={-5}
                width={10}
                height={10}
                rx={2}
                data-chosen={(chosen !== undefined && handle.vertex === chosen) || undefined}
              />
            )}
          </Grip>
        ))}
    </>
  );
}
