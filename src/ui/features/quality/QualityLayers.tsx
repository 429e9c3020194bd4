import { useEffect, useMemo, type ReactNode } from 'react';
import { Vector4 } from 'three';
import type voronoiQuery from '../../../../workers/queries/voronoi';
import { MEASURES } from '../../../engine/nodes/quality/measures';
import { lineLayer } from '../../../viewer/line-layer';
import { LookUniforms } from '../../../viewer/look';
import { currentPlane } from '../../engine/runner';
import { useQuery } from '../../engine/use-query';
import { useLab } from '../../state/lab';
import { tell, useView } from '../../state/ui';
import { useDark, useLayer, useViewer } from '../../viewport/hooks';
import { useColoring, useGeometry, useHidden, useShown } from '../../viewport/shown';
import { nodeDots } from './node-dots';
import { useMeasureName, useQuality, useReport } from './state';

function useMeasureColors(): void {
  const name = useMeasureName();
  const { answer, error } = useReport(name);
  const report = useLab(({ coming }) => (coming ? undefined : answer));
  // While new nodes are being measured the colour bar stays, so that the solution does not flash up.
  const range = useQuality((state) => state.report?.usual);
  useColoring(
    useMemo(
      () => name && { ...MEASURES[name], range: report?.usual ?? range ?? [0, 1], onNodes: report?.values },
      [name, report, range],
    ),
  );
  useEffect(() => void (report && useQuality.setState({ report })), [report]);
  useEffect(() => {
    if (error) tell({ tone: 'error', title: 'The nodes could not be measured', lines: [error.message] });
  }, [error]);
}

function useVoronoi(): void {
  const geometry = useGeometry();
  const dark = useDark();
  const wanted =
    useQuality((state) => state.voronoi) && geometry?.dimension === 2 && geometry.sheet !== undefined;
  const { answer } = useQuery<typeof voronoiQuery>('voronoi', wanted ? geometry.id : undefined, [geometry]);
  const lines = answer?.geometryId === geometry?.id ? answer?.lines : undefined;
  useLayer(() => lines && lineLayer(lines, dark ? '#aab2c2' : '#5b6474', 0.8), geometry?.origin, [
    lines,
    dark,
  ]);
}

/** Only the nodes near the cutting plane, with nothing to hide them. */
function useSlab(): void {
  const { look } = useViewer();
  const geometry = useGeometry();
  const values = useShown()?.onNodes;
  const { cutAxis, cutAt } = useView();
  const thickness = useQuality((state) => state.slabThickness);
  const wanted = useQuality((state) => state.slab) && geometry?.dimension === 3;
  useHidden('sheet', wanted);
  useHidden('nodes', wanted);
  useLayer(
    () => {
      if (!wanted) return undefined;
      const uncut = Object.assign(new LookUniforms(), look, { clip: { value: new Vector4(0, 0, 0, 0) } });
      const plane = currentPlane();
      return nodeDots(geometry, values, uncut, plane && { ...plane, thickness });
    },
    geometry?.origin,
    [wanted, geometry, values, cutAxis, cutAt, thickness],
  );
}

export function QualityLayers(): ReactNode {
  useMeasureColors();
  useVoronoi();
  useSlab();
  return null;
}
