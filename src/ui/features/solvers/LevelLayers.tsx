import { useEffect, type ReactNode } from 'react';
import { lineLayer } from '../../../viewer/line-layer';
import { PointLayer } from '../../../viewer/point-layer';
import { weightColor } from '../../inspector/node-selection';
import { chooseTool } from '../../state/ui';
import { useDark, useLayer, usePointerTool, useViewer } from '../../viewport/hooks';
import { useGeometry } from '../../viewport/shown';
import { useSolverViews } from './state';

const TOOL = 'restriction';
/** More than this would hide the colours. */
const MOST_MARKED = 20_000;

/** The coarse nodes of a level, the spokes of their aggregates, and one row of the restriction. */
export default function LevelLayers(): ReactNode {
  const { look } = useViewer();
  const geometry = useGeometry();
  const picture = useSolverViews((state) => state.picture);
  const dark = useDark();
  const origin = geometry?.origin;
  const flat = geometry?.dimension === 2;
  useEffect(() => {
    chooseTool(TOOL);
    return () => {
      chooseTool(undefined);
      useSolverViews.setState({ point: undefined });
    };
  }, []);
  usePointerTool(TOOL, {
    down({ point }) {
      useSolverViews.setState({ point });
      return flat;
    },
  });

  const marked = flat && picture && picture.centres.length < 3 * MOST_MARKED && picture;
  useLayer(() => marked && lineLayer(marked.spokes, dark ? '#e9ecf2' : '#1d2330', 1), origin, [marked, dark]);
  useLayer(
    () => {
      if (!marked) return undefined;
      const size = 1 + 1.5 * marked.level;
      const layer = new PointLayer(marked.centres, undefined, look, { fill: 'ink', size: [0, size, size] });
      layer.renderOrder++;
      return layer;
    },
    origin,
    [marked],
  );
  const row = picture?.row;
  const weightLayer = (sign: number): PointLayer | undefined => {
    if (!row || !geometry) return undefined;
    const { points, weights } = row;
    const kept = [...weights.keys()].filter((k) => Math.sign(weights[k]) === sign);
    // The area of a dot follows its weight, and the largest fills about the gap between the nodes.
    const gap = (geometry.measure / (picture.spokes.length / 6)) ** (1 / geometry.dimension);
    const layer = new PointLayer(
      Float32Array.from(kept.flatMap((k) => [...points.subarray(3 * k, 3 * k + 3)])),
      kept.map((k) => gap * Math.sqrt(Math.abs(weights[k]))),
      look,
      { fill: 'color', color: weightColor(sign), size: [1.3, 4, 28] },
    );
    layer.renderOrder += 2;
    return layer;
  };
  useLayer(() => weightLayer(1), origin, [row]);
  useLayer(() => weightLayer(-1), origin, [row]);
  return null;
}
