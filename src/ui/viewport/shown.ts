import { useEffect, useMemo } from 'react';
import { create } from 'zustand';
import { diagonalOf } from '../../engine/geometry/vector';
import type { Geometry } from '../../engine/picture/picture';
import type { ColorMap } from '../../viewer/color-maps';
import { niceStep } from '../../viewer/ticks';
import { useLab } from '../state/lab';
import { useIsBlank } from '../state/scene';
import { useView } from '../state/ui';

/** Values to colour the picture by. With none on the sheet, the nodes are coloured on a blank domain. */
export interface Coloring {
  label: string;
  range: readonly [number, number];
  signed?: boolean;
  onNodes?: Float32Array;
  onSheet?: Float32Array;
  onCut?: Float32Array;
}

export type BaseLayer = 'sheet' | 'nodes' | 'boundary' | 'contours';

interface Overrides {
  colorings: readonly Coloring[];
  hidden: readonly BaseLayer[];
}

const useOverrides = create<Overrides>(() => ({ colorings: [], hidden: [] }));

/** Colours the picture by something other than the solution, while it is given. Keep its identity stable. */
export function useColoring(coloring: Coloring | undefined): void {
  useEffect(() => {
    if (!coloring) return undefined;
    useOverrides.setState(({ colorings }) => ({ colorings: [...colorings, coloring] }));
    return () =>
      useOverrides.setState(({ colorings }) => ({
        colorings: colorings.filter((other) => other !== coloring),
      }));
  }, [coloring]);
}

/** Hides one of the standard layers, for a feature that draws its own. */
export function useHidden(layer: BaseLayer, hide: boolean): void {
  useEffect(() => {
    if (!hide) return undefined;
    useOverrides.setState(({ hidden }) => ({ hidden: [...hidden, layer] }));
    return () =>
      useOverrides.setState(({ hidden }) => ({ hidden: hidden.toSpliced(hidden.indexOf(layer), 1) }));
  }, [layer, hide]);
}

export const useIsHidden = (layer: BaseLayer): boolean =>
  useOverrides(({ hidden }) => hidden.includes(layer));

/** The geometry on screen. */
export function useGeometry(): Geometry | undefined {
  const blank = useIsBlank();
  return useLab((state) => (blank ? undefined : (state.coming ?? state.geometry)));
}

export interface Shown extends Coloring {
  /** The solution's field, if that is what is shown. */
  name?: string;
  map: ColorMap;
  /** Between the ticks of the colour bar. */
  tickStep: number;
  /** The height of the range, or 0 when the picture is not lifted. */
  height: number;
}

/** A range that single precision can draw: centred for a signed field, and never a mere sliver of its own size. */
export function drawable([low, high]: readonly [number, number], signed = false): [number, number] {
  const size = Math.max(Math.abs(low), Math.abs(high));
  if (!(size > 1e-30 && size < 1e37)) return [-1, 1];
  if (signed) return [-size, size];
  return high - low > 1e-5 * size ? [low, high] : [low - 1e-2 * size, high + 1e-2 * size];
}

/** What the colours stand for now. */
export function useShown(): Shown | undefined {
  const { field: wanted, colorMap, height } = useView();
  const geometry = useGeometry();
  const field = useLab(({ fields, coming }) =>
    coming ? undefined : (fields.find(({ name }) => name === wanted) ?? fields.at(0)),
  );
  const onCut = useLab(({ cut }) => field && cut?.values[field.name]);
  const override = useOverrides(({ colorings }) => colorings.at(-1));
  return useMemo(() => {
    const coloring = override ?? (field && { ...field, onCut });
    if (!coloring || !geometry) return undefined;
    const range = drawable(coloring.range, coloring.signed);
    return {
      ...coloring,
      range,
      map: coloring.signed ? 'diverging' : colorMap,
      tickStep: niceStep((range[1] - range[0]) / 7),
      height: height && geometry.dimension === 2 ? 0.3 * diagonalOf(geometry.bounds) : 0,
    };
  }, [override, field, onCut, geometry, colorMap, height]);
}
