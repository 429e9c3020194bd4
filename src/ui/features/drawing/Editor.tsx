import { useMemo, type ReactNode } from 'react';
import { useStore } from 'zustand';
import type outlines from '../../../../workers/queries/shape-outlines';
import type { Shape } from '../../../engine/experiment';
import {
  boundsOf,
  boundsOfAll,
  centerOf,
  diagonalOf,
  minus,
  type Bounds,
  type Vec2,
} from '../../../engine/geometry/vector';
import { isUnder, valueAt, withValue } from '../../../scene/key-paths';
import { layersOf } from '../../../scene/shape-edits';
import { moved } from '../../../scene/shape-motion';
import { roundTo } from '../../../viewer/ticks';
import { useQuery } from '../../engine/use-query';
import { currentScene, setKey, useScene } from '../../state/scene';
import { useSelectedShape } from '../../state/shapes';
import { selectShape, useUi } from '../../state/ui';
import { useCamera } from '../../viewport/hooks';
import { useGrab, type Drag } from '../../viewport/use-grab';
import { Grips } from './Grips';
import { transformAt } from './handles';
import { Outline } from './Outline';
import { isSnapping, stepFor } from './snap';
import { useDrawing } from './state';

interface Drawn {
  path: string;
  loops: Float64Array[];
  bounds: Bounds;
}

/** A shape that can be picked and dragged. The first of the list is dragged only once selected, so that dragging it pans. */
function Body({ path, loops, bounds, base, invite }: Drawn & { base: boolean; invite: boolean }): ReactNode {
  const viewer = useCamera();
  const selected = useUi((state) => state.shape === path);
  const grab = useGrab<SVGGElement>((from: Vec2): Drag | undefined => {
    selectShape(path);
    useDrawing.setState({ vertex: undefined });
    if (base && !selected) return undefined;
    const scene = currentScene();
    const shape = valueAt(scene, path) as Shape;
    const outer = transformAt(withValue(scene, path, { type: shape.type }), path);
    const start = outer.inversePoint(viewer.toPlane(from));
    return (pixel, event) => {
      const step = stepFor(viewer, isSnapping(event));
      setKey(
        path,
        moved(
          shape,
          minus(outer.inversePoint(viewer.toPlane(pixel)), start)
            .slice(0, 2)
            .map((value) => roundTo(value, step)),
        ),
      );
    };
  });
  return (
    <g
      ref={grab}
      className="grabs selects shape"
      data-shape={path}
      data-selected={selected || undefined}
      data-movable={!base || selected || undefined}
    >
      <Outline loops={loops} className="shape-target" />
      <Outline loops={loops} className="shape-line" />
      {invite && !base && (
        <g transform={`translate(${viewer.toScreen(centerOf(bounds))})`}>
          <circle className="handle" r={13} />
          <path
            className="glyph"
            d="M-8 0H8M0-8V8M-5.5-2.5-8 0-5.5 2.5M5.5-2.5 8 0 5.5 2.5M-2.5-5.5 0-8 2.5-5.5M-2.5 5.5 0 8 2.5 5.5"
          />
        </g>
      )}
    </g>
  );
}

/** Selecting, moving and reshaping what has been drawn. */
export default function Editor(): ReactNode {
  const { domain, parameters } = useScene((state) => state.scene);
  const selected = useSelectedShape()?.path;
  const untouched = useStore(useScene.temporal, ({ pastStates }) => pastStates.length === 0);
  const { answer } = useQuery<typeof outlines>(
    'shape-outlines',
    { domain, parameters },
    [domain, parameters],
    { follow: true },
  );

  const drawn = useMemo(() => {
    const layers = layersOf(domain).map(({ path }) => path);
    return [...new Set([...layers, ...(selected ? [selected] : [])])].flatMap((path): Drawn[] => {
      const loops = (answer ?? []).flatMap((outline) =>
        'loops' in outline && isUnder(outline.path, path) ? outline.loops : [],
      );
      return loops.length > 0 ? [{ path, loops, bounds: boundsOfAll(loops.map(boundsOf)) }] : [];
    });
  }, [answer, domain, selected]);
  const base = layersOf(domain).at(0)?.path;
  // Small shapes lie on top, so that every one can be reached.
  const stacked = drawn.toSorted((a, b) => diagonalOf(b.bounds) - diagonalOf(a.bounds));
  const deselect = useGrab<SVGRectElement>(() => void selectShape(undefined));
  return (
    <svg className="fill" aria-hidden>
      <rect ref={deselect} className="grabs selects" width="100%" height="100%" fill="transparent" />
      {stacked.map((shape) => (
        <Body key={shape.path} {...shape} base={shape.path === base} invite={untouched && !selected} />
      ))}
      {selected && <Grips path={selected} bounds={drawn.find(({ path }) => path === selected)?.bounds} />}
    </svg>
  );
}
