import { useEffect, useLayoutEffect, useMemo, type ReactNode } from 'react';
import { Group } from 'three';
import type surrogateQuery from '../../../../workers/queries/uncertainty-surrogate';
import type { Geometry } from '../../../engine/picture/picture';
import type { SampledOutline, Surrogate } from '../../../engine/uncertainty/pictures';
import { lineLayer } from '../../../viewer/line-layer';
import { SheetLayer } from '../../../viewer/sheet-layer';
import { useQuery } from '../../engine/use-query';
import { useLab } from '../../state/lab';
import { useView } from '../../state/ui';
import { useCamera, useDark, useLayer, useViewer } from '../../viewport/hooks';
import { useColoring, useGeometry, useHidden } from '../../viewport/shown';
import { followRuns, useSampling } from './sampling';
import { SAMPLE_COLOR, useProbe, useSubject, useSurrogate } from './state';

function outlineLayer(outlines: readonly SampledOutline[]): Group {
  const group = new Group();
  for (const { lines, weight } of outlines) {
    const layer = lineLayer(lines, SAMPLE_COLOR, 1.5);
    Object.assign(layer.material, { transparent: true, opacity: 0.18 + 0.72 * weight });
    group.add(layer);
  }
  return group;
}

/** The picture's own triangles, carried to the shape at one ξ. */
function MovedSheet({
  geometry,
  surrogate: { picture, moved },
}: {
  geometry: Geometry;
  surrogate: Surrogate;
}): ReactNode {
  const [viewer, dark] = [useViewer(), useDark()];
  const { sheet, origin } = geometry;
  useHidden('sheet', true);
  useHidden('nodes', true);
  useHidden('boundary', true);
  const layer = useLayer(
    () => sheet && new SheetLayer({ ...sheet, positions: sheet.positions.slice() }, viewer.look),
    origin,
    [sheet],
  );
  useLayer(() => moved && lineLayer(moved.lines, dark ? '#c9ced9' : '#2b3242', 1.5), origin, [moved, dark]);
  useLayoutEffect(() => {
    if (!layer || !sheet || !moved) return;
    const position = layer.geometry.getAttribute('position');
    moved.by.forEach((moves, axis) =>
      moves.forEach((move, i) => position.setComponent(i, axis, sheet.positions[3 * i + axis] + move)),
    );
    Object.assign(position, { needsUpdate: true });
    layer.paint(picture.onSheet);
    viewer.invalidate();
  }, [viewer, layer, sheet, moved, picture]);
  return null;
}

function useSurrogatePicture(geometry: Geometry | undefined): Surrogate | undefined {
  const runId = useSampling((state) => state.runId);
  const xi = useSurrogate((state) => state.xi);
  const cut = useLab((state) => state.cut?.sheet);
  const field = useSubject()?.name;
  const { field: wanted } = useView();
  // Another run, or another choice in the legend, ends it.
  useEffect(() => () => useSurrogate.setState({}, true), [runId, wanted]);
  const request = runId !== undefined && xi && field !== undefined ? { field, xi } : undefined;
  const { answer } = useQuery<typeof surrogateQuery>('uncertainty-surrogate', request, [xi, field, cut], {
    follow: true,
  });
  useEffect(() => useSurrogate.setState({ output: answer?.output }), [answer]);
  const shown = request && answer?.geometryId === geometry?.id ? answer : undefined;
  useColoring(
    useMemo(
      () =>
        shown && {
          ...shown.picture,
          name: undefined,
          label: `${shown.picture.label} at this ξ`,
          onCut: shown.onCut,
        },
      [shown],
    ),
  );
  return shown;
}

function ProbeMark(): ReactNode {
  const [viewer, probe] = [useCamera(), useProbe()];
  return (
    probe && (
      <svg className="fill" aria-hidden>
        <circle
          transform={`translate(${viewer.toScreen(probe)})`}
          r={5}
          fill={SAMPLE_COLOR}
          stroke="#fff"
          strokeWidth={1.5}
        />
      </svg>
    )
  );
}

/** The sampled outlines and the probe, or the solution at one ξ. While it is mounted, the statistics follow the scene. */
export default function Layers(): ReactNode {
  useEffect(followRuns, []);
  const geometry = useGeometry();
  const outlook = useSampling((state) => state.outlook);
  const surrogate = useSurrogatePicture(geometry);
  const outlines = !surrogate?.moved && outlook?.geometryId === geometry?.id && outlook?.outlines;
  useLayer(() => outlines && outlineLayer(outlines), geometry?.origin, [outlines]);
  return (
    <>
      {geometry && surrogate?.moved && <MovedSheet geometry={geometry} surrogate={surrogate} />}
      <ProbeMark />
    </>
  );
}
