import { useEffect, useSyncExternalStore, type ReactNode } from 'react';
import type idleNodes from '../../../../workers/queries/idle-nodes';
import { gather, indicesWhere } from '../../../engine/arrays';
import type { Geometry } from '../../../engine/picture/picture';
import type { LookUniforms } from '../../../viewer/look';
import { PointLayer, type PointStyle } from '../../../viewer/point-layer';
import { useQuery } from '../../engine/use-query';
import { useLab } from '../../state/lab';
import { useUi, useView } from '../../state/ui';
import { useDark, useLayer, useViewer } from '../../viewport/hooks';
import { useGeometry, useHidden, useShown } from '../../viewport/shown';
import { useFlowWindow } from '../flow/use-window';
import { useCloudSpacing, useFreezeOnDrag } from './freezing';

/** The inside nodes or the boundary points. */
function dotsOf(
  { nodes }: Geometry,
  boundary: boolean,
  look: LookUniforms,
  style: PointStyle,
  values?: Float32Array,
): PointLayer {
  const chosen = indicesWhere(nodes.part.length, (i) => nodes.part[i] >= 0 === boundary);
  const dots = new PointLayer(
    new Float32Array(gather(nodes.positions, chosen, 3)),
    gather(nodes.spacing, chosen),
    look,
    style,
  );
  dots.paint(values && gather(values, chosen), style);
  return dots;
}

/** The cloud's nodes outside the domain, drawn faintly. */
function IdleNodes({ geometry, visible }: { geometry: Geometry; visible: boolean }): ReactNode {
  const { look } = useViewer();
  const dark = useDark();
  const flat = useFlowWindow();
  const window = visible && geometry.dimension === 2 ? flat?.bounds : undefined;
  const { answer, pending } = useQuery<typeof idleNodes>('idle-nodes', { window }, [geometry, window], {
    follow: true,
  });
  const preview = useLab(({ solved }) => solved?.preview);
  useEffect(() => {
    if (!preview && !pending) useCloudSpacing.setState({ spacing: answer?.spacing });
  }, [answer, preview, pending]);
  const color = dark ? '#4d5568' : '#bcc3d1';
  useLayer(
    () => {
      if (!visible || !answer) return undefined;
      const spacing = new Float32Array(answer.positions.length / 3).fill(
        answer.spacing ?? geometry.nodes.spacing[0],
      );
      const size = [geometry.dimension === 2 ? 0.3 : 0.14, 0.5, 8] as const;
      return new PointLayer(answer.positions, spacing, look, { fill: 'color', color, size });
    },
    answer?.origin,
    [answer, visible, color],
  );
  return (
    <span
      hidden
      data-testid="idle-nodes"
      data-count={visible && answer && !pending ? answer.positions.length / 3 : undefined}
    />
  );
}

/** A cloud that is finer than this on screen is only noise. */
const LEAST_PIXELS = 3.5;

export default function CloudLayers(): ReactNode {
  const viewer = useViewer();
  const { look } = viewer;
  const [geometry, shown, view] = [useGeometry(), useShown(), useView()];
  const step = useUi((state) => state.step);
  const coming = useLab((state) => state.coming !== undefined);
  const planar = geometry?.dimension === 2;
  const level = !coming && !(planar && view.height);
  const aboutNodes = step === 'nodes' || step === 'stencils';
  const withNodes = aboutNodes || view.nodes;
  const blurred = useSyncExternalStore(
    viewer.subscribe,
    () => planar && geometry.nodes.spacing[0] < LEAST_PIXELS * viewer.pixel,
  );
  const shaping = planar && !blurred && step === 'domain';
  // Multipliers live on the boundary points alone, and the residual jumps from node to node, so both are dots.
  const [multipliers, residual] = [
    shown?.name === 'multiplier',
    shown?.name === 'residual' && planar && level,
  ];
  const dotted = multipliers || residual;
  useHidden('sheet', dotted);
  useHidden('nodes', dotted);
  useFreezeOnDrag();

  const points: PointStyle | false = multipliers
    ? { fill: 'value', size: [planar ? 1.5 : 1.1, 5, 26] }
    : level &&
      aboutNodes &&
      !residual && { fill: 'color', color: '#f76707', size: [planar ? 0.62 : 0.3, 3, 12] };
  const inside: PointStyle | false = residual
    ? { fill: 'value', size: [1.15, 2, 30] }
    : level &&
      planar &&
      (multipliers || (shaping && !withNodes)) && {
        fill: multipliers ? 'ink' : 'contrast',
        size: [0.26, 1, 7],
      };
  const deps = [geometry, shown, level, step, withNodes, shaping];
  useLayer(
    () => geometry && inside && dotsOf(geometry, false, look, inside, shown?.onNodes),
    geometry?.origin,
    deps,
  );
  useLayer(
    () => geometry && points && dotsOf(geometry, true, look, points, shown?.onNodes),
    geometry?.origin,
    deps,
  );
  return geometry && <IdleNodes geometry={geometry} visible={level && !blurred && (withNodes || shaping)} />;
}
