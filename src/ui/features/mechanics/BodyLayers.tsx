import { useEffect, type ReactNode } from 'react';
import type marksQuery from '../../../../workers/queries/body-marks';
import { useQuery } from '../../engine/use-query';
import { useLab } from '../../state/lab';
import { useUi, useView } from '../../state/ui';
import { useGeometry } from '../../viewport/shown';
import { useDeformation, useReach } from './deformation';
import { DeformedSheet } from './DeformedSheet';
import { Glyphs } from './Glyphs';
import { StressPoints } from './StressPoints';

export default function BodyLayers(): ReactNode {
  const geometry = useGeometry();
  const fields = useLab((state) => state.fields);
  const step = useUi((state) => state.step);
  const { height } = useView();
  const deformation = useDeformation();
  const { answer: marks } = useQuery<typeof marksQuery>('body-marks', true, [fields], { follow: true });
  const elastic = marks?.reach ?? 0;
  useEffect(() => useReach.setState({ elastic }), [elastic]);
  if (!geometry || height || step === 'nodes') return null;
  if (step === 'stencils') return <StressPoints />;
  return (
    <>
      {deformation && <DeformedSheet geometry={geometry} {...deformation} />}
      {marks?.geometryId === geometry.id && <Glyphs marks={marks} deformation={deformation} />}
    </>
  );
}
