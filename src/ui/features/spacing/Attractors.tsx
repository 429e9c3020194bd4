import type { ReactNode } from 'react';
import { diagonalOf, vec3, type Vec3 } from '../../../engine/geometry/vector';
import { ATTRACTOR_DEFAULTS } from '../../../engine/nodes/spacing-options';
import type { Viewer } from '../../../viewer/viewer';
import { useDimension, useLab } from '../../state/lab';
import { beginGesture, endGesture } from '../../state/scene';
import { useCamera, usePointerTool, useViewer } from '../../viewport/hooks';
import { useGeometry } from '../../viewport/shown';
import { useGrab } from '../../viewport/use-grab';
import { pixelAt, sceneLength, scenePoint } from './pointer';
import { addAttractor, currentSources, setAttractor, TOOLS, useSource } from './state';

/** The reach of a new attractor, in pixels. */
const NEW_REACH = 140;

/** Moves a point attractor. An index of −1 is the newest. */
function move(viewer: Viewer, index: number, point: Vec3 | undefined): void {
  const attractor = currentSources().attractors?.at(index);
  const dimension = useLab.getState().geometry?.dimension ?? 2;
  if (point && attractor?.at) setAttractor(index, { ...attractor, at: scenePoint(viewer, point, dimension) });
}

function Handle({ index, point, radius }: { index: number; point: Vec3; radius?: number }): ReactNode {
  const viewer = useCamera();
  const size = diagonalOf(useGeometry()?.bounds ?? viewer.fitted);
  const handle = useGrab<SVGCircleElement>(() => (pixel) => move(viewer, index, viewer.pick(pixel)?.point));
  const [x, y] = viewer.toScreen(point);
  const reach = (radius ?? ATTRACTOR_DEFAULTS.radius * size) / pixelAt(viewer, point);
  return (
    <g transform={`translate(${x} ${y})`}>
      <circle className="halo" r={reach} />
      <circle className="reach" r={reach} />
      <circle ref={handle} className="handle grabs" data-testid="attractor" r={9} />
      <text y={4}>{index + 1}</text>
    </g>
  );
}

/** The tool that places point attractors, and the handles that drag them. */
export function Attractors(): ReactNode {
  const viewer = useViewer();
  const dimension = useDimension();
  const attractors = useSource('attractors') ?? [];
  usePointerTool(TOOLS.attractor, {
    down({ point, event: { target } }) {
      if (!point || (target instanceof Element && target.matches('.handle'))) return false;
      beginGesture('drag');
      addAttractor({
        at: scenePoint(viewer, point, dimension),
        radius: sceneLength(viewer, point, NEW_REACH),
        factor: ATTRACTOR_DEFAULTS.factor,
      });
      return true;
    },
    drag: ({ point }) => move(viewer, -1, point),
    up: () => endGesture('drag'),
  });
  return (
    <svg className="fill spacing-marks" aria-hidden>
      {attractors.map(
        ({ at, radius }, index) =>
          at && <Handle key={index} index={index} point={vec3(at.slice(0, dimension))} radius={radius} />,
      )}
    </svg>
  );
}
