import { useEffect, useLayoutEffect, useMemo, type ReactNode } from 'react';
import { Group } from 'three';
import type spacingField from '../../../../workers/queries/spacing-field';
import { same } from '../../../engine/pipeline/same';
import { LookUniforms } from '../../../viewer/look';
import { SheetLayer } from '../../../viewer/sheet-layer';
import { currentPlane } from '../../engine/runner';
import { useQuery } from '../../engine/use-query';
import { isOutOfDate, useLab } from '../../state/lab';
import { useScene } from '../../state/scene';
import { tell, useUi, useView } from '../../state/ui';
import { useLayer, useViewer } from '../../viewport/hooks';
import { useColoring, useGeometry, useHidden } from '../../viewport/shown';
import { TOOLS, useSpacingState } from './state';

/** The spacing as a field. It comes from the scene alone, so it is there before the nodes, or without them. */
export function SpacingField(): ReactNode {
  const viewer = useViewer();
  const geometry = useGeometry();
  const scene = useScene((state) => state.scene);
  const outOfDate = useLab(isOutOfDate);
  const { cutAxis, cutAt, colorMap } = useView();
  const { answer } = useQuery<typeof spacingField>(
    'spacing-field',
    { experiment: scene, plane: currentPlane() },
    [scene.domain, scene.nodes, scene.parameters, cutAxis, cutAt],
    { follow: true },
  );
  // The last solved picture is of another domain, or there is none.
  const alone = answer !== undefined && outOfDate && !same(answer.bounds, geometry?.bounds);

  useColoring(
    useMemo(
      () =>
        answer && {
          label: 'Spacing',
          range: answer.range,
          onNodes: geometry?.nodes.spacing,
          onSheet: new Float32Array(),
        },
      [answer, geometry],
    ),
  );
  useHidden('sheet', answer !== undefined);
  useHidden('nodes', answer !== undefined && outOfDate);
  useHidden('boundary', alone);
  useLayoutEffect(() => {
    if (alone && !same(answer.bounds, viewer.fitted))
      viewer.fit(answer.bounds, answer.dimension === 2 ? 'flat' : 'orbit');
  }, [viewer, answer, alone]);
  useEffect(() => {
    useSpacingState.setState({ expected: answer?.expected });
    return () => useSpacingState.setState({ expected: undefined });
  }, [answer]);
  const futile = useUi(({ tool }) => Object.values(TOOLS).some((id) => id === tool)) && answer?.given;
  useEffect(() => {
    if (futile)
      tell({
        tone: 'info',
        title: 'These nodes came from a file',
        lines: ['They are used as they are, so the spacing tools do not move them.'],
      });
  }, [futile]);

  useLayer(
    () => {
      if (!answer) return undefined;
      const look = alone ? new LookUniforms() : viewer.look;
      const [low, high] = answer.range;
      if (alone)
        look.set({
          range: [0.999 * low, 1.001 * high],
          map: colorMap,
          contourStep: 0,
          height: 0,
          dark: false,
        });
      const layers = answer.sheets.map(({ sheet, values }, k) => {
        const layer = new SheetLayer(sheet, look, k === 0);
        layer.paint(values);
        return layer;
      });
      return new Group().add(...layers);
    },
    answer?.origin,
    [answer, alone, colorMap],
  );
  return answer && <span hidden data-showing="spacing" />;
}
