import { useEffect, useMemo, type ReactNode } from 'react';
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
  const color = dark ? '#5c6478' : '#b4bccb';
  useLayer(
    () => {
      if (!visible || !answer) return undefined;
      const spacing = new Float32Array(answer.positions.length / 3).fill(
        answer.spacing ?? geometry.nodes.spacing[0],
      );
      const size = [geometry.dimension === 2 ? 0.3 : 0.14, 1, 8] as const;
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

export default function CloudLayers(): ReactNode {
  const { look } = useViewer();
  const [geometry, shown, view] = [useGeometry(), useShown(), useView()];
  const step = useUi((state) => state.step);
  const coming = useLab((state) => state.coming !== undefined);
  const planar = geometry?.dimension === 2;
  const level = !coming && !(planar && view.height);
  const aboutNodes = step === 'nodes' || step === 'stencils';
  const withNodes = aboutNodes || view.nodes;
  const shaping = planar && step === 'domain';
  // Multipliers live on the boundary points alone, so a sheet between them would mean nothing.
  const multipliers = shown?.name === 'multiplier' ? shown.onNodes : undefined;
  const dotted = multipliers !== undefined;
  useHidden('sheet', dotted);
  useHidden('nodes', dotted);
  useFreezeOnDrag();

  const style = useMemo((): PointStyle | undefined => {
    if (dotted) return { fill: 'value', size: planar ? [1.5, 7, 26] : [1.1, 4, 26] };
    return level && aboutNodes
      ? { fill: 'color', color: '#f76707', size: [planar ? 0.62 : 0.4, 3, 12] }
      : undefined;
  }, [dotted, planar, level, aboutNodes]);
  const origin = geometry?.origin;
  useLayer(() => geometry && style && dotsOf(geometry, true, look, style, multipliers), origin, [
    geometry,
    style,
    multipliers,
  ]);
  const inside = level && (dotted ? planar : shaping && !withNodes);
  useLayer(
    () =>
      geometry &&
      inside &&
      dotsOf(
        geometry,
        false,
        look,
        { fill: dotted ? 'ink' : 'contrast', size: [0.26, 1, 7] },
        shown?.onNodes,
      ),
    origin,
    [geometry, inside, shown],
  );
  return geometry && <IdleNodes geometry={geometry} visible={level && (withNodes || shaping)} />;
}
