import { useThrottledValue } from '@mantine/hooks';
import type { ReactNode } from 'react';
import type particlesQuery from '../../../../workers/queries/flow-particles';
import type flowQuery from '../../../../workers/queries/flow-picture';
import { lineLayer } from '../../../viewer/line-layer';
import { PointLayer } from '../../../viewer/point-layer';
import { usePlayback } from '../../engine/playback';
import { useQuery } from '../../engine/use-query';
import { useDimension, useLab } from '../../state/lab';
import { useIsBlank } from '../../state/shapes';
import { useUi, useView } from '../../state/ui';
import { useDark, useLayer, useViewer } from '../../viewport/hooks';
import { useHidden, useShown } from '../../viewport/shown';
import { Forces } from './Forces';
import { speckLayer, Tracers } from './Tracers';
import { useMarks } from './use-marks';
import { useFlowWindow } from './use-window';

/** Strokes must stand out on the colour map in 2D, and on the background too in 3D. */
function useStrokeColor(): string {
  const [shown, solid, dark] = [useShown(), useDimension() === 3, useDark()];
  if (solid) return dark ? '#ffd8a8' : '#e8590c';
  // Most of a log scale, and the middle of a signed one, is bright.
  return shown?.signed || shown?.name === 'logSpeed' ? '#2b3242' : '#ffffff';
}

/** Tracing costs as much as many steps, so a running flow is traced only this often. */
const RETRACE_MS = 500;

function useUnhurriedFields(): unknown {
  const fields = useLab((state) => state.fields);
  const throttled = useThrottledValue(fields, RETRACE_MS);
  return usePlayback((state) => state.moving) ? throttled : fields;
}

/** The tracers of a flow that is still changing. */
function Particles(): ReactNode {
  const fields = useLab((state) => state.fields);
  const origin = useLab((state) => state.geometry?.origin);
  const color = useStrokeColor();
  const { answer } = useQuery<typeof particlesQuery>('flow-particles', null, [fields], { follow: true });
  useLayer(() => answer && speckLayer(answer, color), origin, [answer, color]);
  return <span hidden data-testid="particles" data-count={answer && answer.length / 3} />;
}

/** Streamlines, arrows and tracers. They are traced afresh for each view, so they stay evenly spaced at any zoom. */
function Motion({ tracers }: { tracers: boolean }): ReactNode {
  const { streamlines, arrows } = useView();
  const fields = useUnhurriedFields();
  const planar = useDimension() === 2;
  const flat = useFlowWindow();
  const window = planar ? flat : undefined;
  const color = useStrokeColor();
  const { answer, pending } = useQuery<typeof flowQuery>('flow-picture', { window }, [fields, window], {
    follow: true,
  });
  // Contours of another field would be taken for streamlines.
  useHidden('contours', streamlines || arrows);
  const origin = answer?.origin;
  useLayer(() => streamlines && answer && lineLayer(answer.lines, color, 1), origin, [
    answer,
    streamlines,
    color,
  ]);
  useLayer(() => arrows && answer && lineLayer(answer.arrows, color, 1.6), origin, [answer, arrows, color]);
  return (
    <>
      <span
        hidden
        data-testid="flow"
        data-lines={answer && !pending ? answer.paths.starts.length - 1 : undefined}
      />
      {tracers && answer && <Tracers paths={answer.paths} origin={answer.origin} color={color} />}
    </>
  );
}

export default function FlowLayers(): ReactNode {
  const { look } = useViewer();
  const view = useView();
  const aboutNodes = useUi(({ step }) => step === 'nodes' || step === 'stencils');
  const [blank, planar] = [useIsBlank(), useDimension() === 2];
  const withNodes = !blank && !(planar && view.height) && (aboutNodes || view.nodes);
  const marks = useMarks(withNodes);
  const changing = usePlayback(({ playhead }) => playhead !== undefined && !playhead.settled);
  useLayer(
    () =>
      withNodes &&
      marks &&
      new PointLayer(marks.pressureNodes, marks.pressureSpacing, look, {
        fill: 'ring',
        color: '#f76707',
        size: [0.6, 4, 18],
      }),
    marks?.origin,
    [marks, withNodes],
  );
  if (blank || aboutNodes || (planar && view.height)) return null;
  return (
    <>
      {(view.streamlines || view.arrows || (view.tracers && !changing)) && (
        <Motion tracers={view.tracers && !changing} />
      )}
      {view.tracers && changing && <Particles />}
      {view.forces && marks && <Forces loads={marks.loads} />}
    </>
  );
}
