import { useRef, useState, type ReactNode } from 'react';
import { diagonalOf, type Vec2, type Vec3 } from '../../../engine/geometry/vector';
import { MOST_PROBES } from '../../../scene/time-view-options';
import { paint, usePlayback } from '../../engine/playback';
import { useDimension, useLab } from '../../state/lab';
import { openDrawer, setView, useUi } from '../../state/ui';
import { useCamera, usePointerTool, type Pointer } from '../../viewport/hooks';
import { CLICK_SLOP } from '../../viewport/use-grab';
import { probeColor, probeName, useBrush, useInstruments } from './state';

const PIN = 9;
const apart = ([x, y]: Vec2, [u, v]: Vec2): number => Math.hypot(x - u, y - v);

/** A 2D picture may be lifted into a surface, whose height is no coordinate. */
const placeOf = ({ point }: Pointer): Vec3 | undefined =>
  point && (useLab.getState().geometry?.dimension === 3 ? point : [point[0], point[1], 0]);

/** Paints the field on screen if it can be painted, and otherwise the first that can. */
function stroke(from: Vec3, to: Vec3): void {
  const { fields, geometry } = useLab.getState();
  const paintable = usePlayback.getState().playhead?.paintable ?? [];
  const field = paintable.find((name) => name === useUi.getState().view.field) ?? paintable.at(0);
  const [low, high] = fields.find(({ name }) => name === field)?.range ?? [0, 0];
  // Rounded, so that overshoot does not raise the next stroke's value.
  const { size, value = Number((Math.max(high, -low) || 1).toPrecision(1)) } = useBrush.getState();
  if (!field || !geometry) return;
  paint({ type: 'paint', field, value, strokes: [{ from, to, radius: size * diagonalOf(geometry.bounds) }] });
}

function Brush(): ReactNode {
  const viewer = useCamera();
  const size = useBrush((state) => state.size);
  const bounds = useLab((state) => state.geometry?.bounds);
  const last = useRef<Vec3>(undefined);
  const [pixel, setPixel] = useState<Vec2>();
  const dab = (pointer: Pointer): boolean => {
    const place = placeOf(pointer);
    if (place) stroke(last.current ?? place, place);
    last.current = place;
    setPixel(pointer.pixel);
    return place !== undefined;
  };
  const active = usePointerTool('field-brush', {
    down: dab,
    drag: dab,
    up: () => (last.current = undefined),
    hover: (pointer) => setPixel(pointer.pixel),
  });
  if (!active || !pixel || !bounds || viewer.mode !== 'flat') return null;
  // The ring marks where a third of the paint lands.
  const radius = (0.55 * size * diagonalOf(bounds)) / viewer.pixel;
  return (
    <circle
      cx={pixel[0]}
      cy={pixel[1]}
      r={radius}
      fill="none"
      stroke="#fff"
      filter="drop-shadow(0 0 1px #000)"
    />
  );
}

/** The probes, the line cut and the brush, over the picture. */
export default function Instruments(): ReactNode {
  const viewer = useCamera();
  const dimension = useDimension();
  const { probes, line } = useInstruments();
  const saved = (points: Vec3[]): number[][] | undefined =>
    points.length > 0 ? points.map((point) => point.slice(0, dimension)) : undefined;

  usePointerTool('probe', {
    down(pointer) {
      const place = placeOf(pointer);
      const others = probes.filter((probe) => apart(viewer.toScreen(probe), pointer.pixel) > PIN);
      if (others.length < probes.length) setView('probes', saved(others));
      else if (place) setView('probes', saved([...probes, place].slice(-MOST_PROBES)));
      return place !== undefined;
    },
    up: () => openDrawer('history'),
  });
  const pressed = useRef<Pointer>(undefined);
  usePointerTool('line-cut', {
    down: (pointer) => placeOf((pressed.current = pointer)) !== undefined,
    drag(pointer) {
      const [from, to] = [pressed.current && placeOf(pressed.current), placeOf(pointer)];
      if (from && to) setView('lineCut', saved([from, to]));
    },
    up({ pixel }) {
      if (pressed.current && apart(pressed.current.pixel, pixel) > CLICK_SLOP) openDrawer('history');
      else setView('lineCut', undefined);
    },
  });

  const ends = line?.map((end) => viewer.toScreen(end));
  return (
    <svg className="fill" aria-hidden>
      {ends && (
        <g stroke="#fff" strokeWidth={2} fill="#fff" filter="drop-shadow(0 0 1px #000)">
          <polyline points={ends.join(' ')} />
          <circle cx={ends[0][0]} cy={ends[0][1]} r={3} />
        </g>
      )}
      {probes.map((probe, index) => (
        <g key={index} transform={`translate(${viewer.toScreen(probe)})`} data-testid="probe">
          <circle r={PIN} fill={probeColor(index)} stroke="#fff" strokeWidth={1.5} />
          <text dy={4} textAnchor="middle" fontSize={11} fontWeight={700} fill="#fff">
            {probeName(index)}
          </text>
        </g>
      ))}
      <Brush />
    </svg>
  );
}
