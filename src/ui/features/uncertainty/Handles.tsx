import { useMemo, type ReactNode } from 'react';
import { vec3, type Vec3 } from '../../../engine/geometry/vector';
import { inputsOf, isUncertain } from '../../../engine/uncertainty/options';
import { niceStep, roundTo } from '../../../viewer/ticks';
import { useDimension } from '../../state/lab';
import { edit, setKey, useScene } from '../../state/scene';
import { setView, useUi } from '../../state/ui';
import { useCamera } from '../../viewport/hooks';
import { useGrab } from '../../viewport/use-grab';
import { handleCandidates, isSameInput, withInputs, withoutInputs } from './candidates';
import { SAMPLE_COLOR, useChart, useDiagonal, useLine, useProbe } from './state';

/** A point of a flat picture that can be dragged. */
function Grip({ at, name, onMove }: { at: Vec3; name: string; onMove(point: number[]): void }): ReactNode {
  const viewer = useCamera();
  const ref = useGrab<SVGCircleElement>(() => (pixel) => {
    const point = viewer.pick(pixel)?.point;
    if (point) onMove(point.slice(0, 2).map((value) => roundTo(value, niceStep(viewer.pixel))));
  });
  return (
    <circle
      ref={ref}
      className="grabs"
      data-testid={name}
      transform={`translate(${viewer.toScreen(at)})`}
      r={9}
      fill="#fff3"
      stroke="#fff"
      strokeWidth={2}
      filter="drop-shadow(0 0 1px #000)"
      cursor="move"
    />
  );
}

function Marker({ label, at, candidates }: ReturnType<typeof handleCandidates>[number]): ReactNode {
  const [viewer, diagonal] = [useCamera(), useDiagonal()];
  const own = candidates.map(({ input }) => input);
  const marked = useScene(({ scene }) =>
    own.every((input) => inputsOf(scene).some((other) => isSameInput(input, other))),
  );
  const toggle = (): void =>
    edit((scene) => (marked ? withoutInputs(scene, own) : withInputs(scene, candidates, diagonal)));
  // The press is kept from the camera, and from the picture's own click.
  const ref = useGrab<SVGGElement>(() => () => undefined);
  return (
    <g
      ref={ref}
      className="grabs"
      role="checkbox"
      tabIndex={0}
      aria-label={`${label} is uncertain`}
      aria-checked={marked}
      cursor="pointer"
      transform={`translate(${viewer.toScreen(vec3(at))})`}
      onClick={toggle}
      onKeyDown={({ key }) => key === 'Enter' && toggle()}
    >
      <title>{`${label}: click to make it ${marked ? 'certain' : 'uncertain'}`}</title>
      <circle
        r={8}
        fill={marked ? SAMPLE_COLOR : 'var(--lab-panel)'}
        stroke={SAMPLE_COLOR}
        strokeWidth={1.5}
      />
      <text
        dy={4}
        textAnchor="middle"
        fontSize={11}
        fontWeight={700}
        fill={marked ? '#fff' : 'var(--lab-ink)'}
        aria-hidden
      >
        ±
      </text>
    </g>
  );
}

/** While the drawer is open: the shapes' handles, to mark them, and the probe and the line, to move them. */
export default function Handles(): ReactNode {
  const viewer = useCamera();
  const scene = useScene((state) => state.scene);
  const flat = useDimension() === 2 && viewer.mode === 'flat';
  const reshaping = useUi(
    ({ step, shape, tool }) => tool !== undefined || (step === 'domain' && shape !== undefined),
  );
  const handles = useMemo(
    () => (flat && !reshaping ? handleCandidates(scene) : []),
    [scene, flat, reshaping],
  );
  const [probe, anyLine] = [useProbe(), useLine()];
  const line = useChart(({ chart }) => chart === 'band') && isUncertain(scene) ? anyLine : undefined;
  return (
    <svg className="fill">
      {line && (
        <polyline
          points={line.map((end) => viewer.toScreen(end)).join(' ')}
          stroke="#fff"
          strokeWidth={2}
          style={{ filter: 'drop-shadow(0 0 1px #000)' }}
        />
      )}
      {!line && handles.map((handle) => <Marker key={handle.label} {...handle} />)}
      {flat &&
        line?.map((end, k) => (
          <Grip
            key={k}
            at={end}
            name="line-end"
            onMove={(point) => setView('lineCut', line.map((own) => own.slice(0, 2)).with(k, point))}
          />
        ))}
      {flat && probe && (
        <Grip at={probe} name="output-probe" onMove={(point) => setKey('uncertainty.probe', point)} />
      )}
    </svg>
  );
}
