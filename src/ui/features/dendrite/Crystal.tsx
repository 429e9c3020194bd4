import { lazy, Suspense, type ReactNode } from 'react';
import type dendritePicture from '../../../../workers/queries/dendrite-picture';
import { lineLayer } from '../../../viewer/line-layer';
import { PointLayer } from '../../../viewer/point-layer';
import { useQuery } from '../../engine/use-query';
import { useLab } from '../../state/lab';
import { useUi, useView } from '../../state/ui';
import { useLayer, useViewer } from '../../viewport/hooks';
import { Seeds } from './Seeds';
import { SourceLayers } from './SourceLayers';
import { useCrystalView } from './state';

const TipSpeeds = lazy(() => import('./TipSpeeds'));

/** These stand out at both ends of every colour map. */
const [INTERFACE, RINGS, LEAVES] = ['#22b8cf', '#1098ad', '#868e96'];

/** The interface, its past, the leaves and the seeds, over the field. */
export default function Crystal(): ReactNode {
  const { look } = useViewer();
  const { earlier, leaves, points } = useCrystalView();
  const fields = useLab((state) => state.fields);
  const [flat, racing] = [!useView().height, useUi((state) => state.drawer === 'dendrite-race')];
  const input = fields.length > 0 ? { points } : undefined;
  const { answer } = useQuery<typeof dendritePicture>('dendrite-picture', input, [fields, points], {
    follow: true,
  });
  const drawn = flat ? answer : undefined;
  const origin = drawn?.origin;
  useLayer(() => leaves && drawn && lineLayer(drawn.leaves, LEAVES, 1), origin, [drawn, leaves]);
  useLayer(() => earlier && drawn && lineLayer(drawn.earlier, RINGS, 1), origin, [drawn, earlier]);
  useLayer(() => drawn && lineLayer(drawn.outline, INTERFACE, 2), origin, [drawn]);
  useLayer(
    () =>
      drawn?.nodes &&
      new PointLayer(drawn.nodes, undefined, look, { fill: 'color', color: LEAVES, size: [1, 1.8, 1.8] }),
    origin,
    [drawn],
  );
  if (!answer) return null;
  return (
    <>
      <span
        hidden
        data-testid="crystal"
        data-leaves={answer.leafCount}
        data-segments={answer.outline.length / 6}
      />
      {drawn?.sources && <SourceLayers picture={drawn.sources} />}
      <Seeds seeds={answer.seeds} />
      <Suspense>{!racing && <TipSpeeds />}</Suspense>
    </>
  );
}
