import { useEffect, useLayoutEffect, useMemo, useRef, useSyncExternalStore, type ReactNode } from 'react';
import type cutQuery from '../../../workers/queries/cut';
import { centerOf, diagonalOf, distance, type Bounds } from '../../engine/geometry/vector';
import type { Look } from '../../viewer/look';
import { PointLayer } from '../../viewer/point-layer';
import { SheetLayer } from '../../viewer/sheet-layer';
import { currentPlane } from '../engine/runner';
import { useQuery } from '../engine/use-query';
import { useLab } from '../state/lab';
import { useGesture, useIsBlank } from '../state/scene';
import { useUi, useView } from '../state/ui';
import { useDark, useLayer, useViewer } from './hooks';
import { useGeometry, useIsHidden, useShown } from './shown';

const BLANK_PAGE: Bounds = { min: [-1.5, -1, 0], max: [1.5, 1, 0] };

/** The greatest distance from the origin among a thousand or so of the points. */
function reachOf(positions: Float32Array): number {
  let reach = 0;
  for (let k = 0; k < positions.length; k += 3 * Math.ceil(positions.length / 3000))
    reach = Math.max(reach, Math.hypot(...positions.subarray(k, k + 3)));
  return reach;
}

/** Fits the camera to a newly opened scene, and to a domain that has left the view. An ordinary edit moves nothing. */
function useFraming(): void {
  const viewer = useViewer();
  const geometry = useGeometry();
  const { height } = useView();
  const blank = useIsBlank();
  const opened = useLab((state) => state.opened);
  const dragging = useGesture((state) => state.gesture === 'drag');
  const asked = useUi((state) => state.opened);
  const framed = useRef(-1);
  useLayoutEffect(() => {
    if (blank && (framed.current !== asked || viewer.mode !== 'flat')) {
      viewer.fit(BLANK_PAGE, 'flat');
      framed.current = asked;
    }
    if (!geometry || dragging) return;
    const mode = geometry.dimension === 3 || height ? 'orbit' : 'flat';
    const [size, before] = [diagonalOf(geometry.bounds), diagonalOf(viewer.fitted)];
    const lost =
      size > 2 * before ||
      size < before / 12 ||
      distance(centerOf(geometry.bounds), centerOf(viewer.fitted)) > before;
    if (framed.current < opened || mode !== viewer.mode || lost) {
      viewer.radius = geometry.dimension === 3 ? reachOf(geometry.nodes.positions) : Infinity;
      viewer.fit(geometry.bounds, mode);
    }
    const { camera } = useUi.getState().opening;
    if (camera && framed.current < opened && opened === asked) viewer.takePose(camera);
    framed.current = Math.max(framed.current, opened);
  }, [viewer, geometry, height, blank, opened, asked, dragging]);
}

/** Keeps the slice following the cutting plane. */
function useCutting(): void {
  const { cutAxis, cutAt } = useView();
  const solid = useLab(({ geometry }) => (geometry?.dimension === 3 ? geometry.id : undefined));
  const { answer } = useQuery<typeof cutQuery>(
    'cut',
    solid === undefined ? undefined : currentPlane(),
    [cutAxis, cutAt, solid],
    { follow: true },
  );
  useEffect(() => {
    if (answer && answer.geometryId === useLab.getState().geometry?.id) useLab.setState({ cut: answer });
  }, [answer]);
}

/** The cutting plane, which removes the half that is nearer the camera. */
export function useClip(): Look['clip'] {
  const viewer = useViewer();
  const geometry = useGeometry();
  const { cutAxis } = useView();
  const cut = useLab(({ cut }) => (cutAxis !== 'none' && cut?.geometryId === geometry?.id ? cut : undefined));
  const [axis, at] = [cut?.axis, cut?.at];
  const side = useSyncExternalStore(viewer.subscribe, () =>
    cut && viewer.fromInside(viewer.rig.camera.position)[cut.axis] < cut.at ? -1 : 1,
  );
  return useMemo(
    () =>
      geometry && axis !== undefined && at !== undefined
        ? { axis, at: at - geometry.origin[axis], side }
        : undefined,
    [geometry, axis, at, side],
  );
}

/** The field and the nodes. */
export function PictureLayers(): ReactNode {
  const viewer = useViewer();
  const geometry = useGeometry();
  const shown = useShown();
  const view = useView();
  const dark = useDark();
  const clip = useClip();
  const cutSheet = useLab((state) => clip && state.cut?.sheet);
  const ghosts = useLab((state) => (state.coming ? undefined : state.solved?.ghosts));
  const aboutNodes = useUi(({ step }) => step === 'nodes' || step === 'stencils');
  const showGhosts = useUi(({ step }) => step === 'stencils');
  const part = useUi(({ selection }) => (selection?.kind === 'boundary' ? selection.part : undefined));
  const [noSheet, noNodes] = [useIsHidden('sheet'), useIsHidden('nodes')];
  const contours = !useIsHidden('contours') && view.contours;
  useFraming();
  useCutting();

  const { look } = viewer;
  const origin = geometry?.origin;
  const withNodes = !noNodes && (aboutNodes || view.nodes || !shown?.onSheet);
  const sheet = useLayer(() => !noSheet && geometry?.sheet && new SheetLayer(geometry.sheet, look), origin, [
    geometry,
    noSheet,
  ]);
  const slice = useLayer(() => !noSheet && cutSheet && new SheetLayer(cutSheet, look, false), origin, [
    cutSheet,
    noSheet,
  ]);
  const nodes = useLayer(
    () =>
      withNodes &&
      geometry &&
      new PointLayer(geometry.nodes.positions, geometry.nodes.spacing, look, { fill: 'ink' }),
    origin,
    [geometry, withNodes],
  );
  useLayer(
    () =>
      showGhosts &&
      ghosts &&
      new PointLayer(ghosts, undefined, look, { fill: 'ring', color: '#868e96', size: [0, 5, 5] }),
    origin,
    [ghosts, showGhosts, geometry],
  );

  useLayoutEffect(() => {
    // Where the nodes are the subject, the field fades behind them.
    const veil = aboutNodes && shown?.name !== undefined ? 0.62 : 0;
    const contourStep = contours && veil === 0 && shown ? shown.tickStep / 4 : 0;
    look.set({
      range: shown?.range ?? [0, 1],
      map: shown?.map ?? 'viridis',
      contourStep,
      height: shown?.height ?? 0,
      clip,
      dark,
    });
    const highlighted = geometry?.parts.findIndex(({ id }) => id === part) ?? -1;
    sheet?.paint(shown?.onSheet);
    sheet?.emphasise(highlighted < 0 ? undefined : highlighted, veil);
    slice?.paint(shown?.onCut);
    slice?.emphasise(undefined, veil);
    const fill = !shown?.onNodes || veil > 0 ? 'ink' : shown.onSheet ? 'contrast' : 'value';
    nodes?.paint(shown?.onNodes, { fill, size: fill === 'value' ? [0.85, 2, 22] : [0.34, 1.1, 9] });
    viewer.invalidate();
  }, [viewer, look, geometry, shown, contours, clip, dark, aboutNodes, part, sheet, slice, nodes]);
  return null;
}
