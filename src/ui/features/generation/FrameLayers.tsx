import { useMemo, type ReactNode } from 'react';
import { lineLayer } from '../../../viewer/line-layer';
import { PointLayer } from '../../../viewer/point-layer';
import { useDark, useLayer, useViewer } from '../../viewport/hooks';
import { useColoring, useGeometry, useHidden } from '../../viewport/shown';
import { HIGHLIGHT, usePlayback } from './playback';

/** Draws the player's frame in place of the solution. */
export default function FrameLayers(): ReactNode {
  const { look } = useViewer();
  const geometry = useGeometry();
  const dark = useDark();
  const shown = usePlayback((state) => state.shown);
  const { coloured, plain, latest, boxes, box } = shown?.frame ?? {};
  const [label, low, high] = [
    shown?.chapter.label,
    shown?.chapter.range[0] ?? 0,
    shown?.chapter.range[1] ?? 1,
  ];
  const origin = geometry?.origin;
  const solid = geometry?.dimension === 3;

  useColoring(
    useMemo(() => (label ? { label, range: [low, high] as const } : undefined), [label, low, high]),
  );
  useHidden('nodes', shown !== undefined);
  useHidden('sheet', shown !== undefined && solid);
  useLayer(() => boxes && lineLayer(boxes, dark ? '#7b8494' : '#98a1b2', 1), origin, [boxes, dark]);
  useLayer(() => box && lineLayer(box, HIGHLIGHT, 2.5), origin, [box]);
  useLayer(
    () => {
      if (!coloured) return undefined;
      const style = { fill: 'value', size: [solid || boxes ? 0.42 : 0.7, 2, 18] } as const;
      const layer = new PointLayer(coloured.positions, coloured.spacing, look, style);
      layer.paint(coloured.values, style);
      return layer;
    },
    origin,
    [coloured, solid],
  );
  useLayer(
    () =>
      plain &&
      new PointLayer(plain.positions, plain.spacing, look, {
        fill: 'ink',
        size: [solid ? 0.16 : 0.4, 1.5, 12],
      }),
    origin,
    [plain, solid],
  );
  useLayer(
    () =>
      latest &&
      new PointLayer(latest.positions, latest.spacing, look, {
        fill: 'ring',
        color: HIGHLIGHT,
        size: [1.1, 11, 30],
      }),
    origin,
    [latest],
  );
  return null;
}
