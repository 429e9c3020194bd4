import { useEffect, useMemo } from 'react';
import { create } from 'zustand';
import { diagonalOf } from '../../engine/geometry/vector';
import type { Geometry } from '../../engine/picture/picture';
import { scaleOf, type ColorScale } from '../../viewer/color-scales';
import { useLab } from '../state/lab';
import { useIsBlank } from '../state/scene';
import { useView } from '../state/ui';

export { drawable } from '../../viewer/color-scales';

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

export interface Shown extends Coloring, ColorScale {
  /** The solution's field, if that is what is shown. */
  name?: string;
  /** The height of the range, or 0 when the picture is not lifted. */
  height: number;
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
    return {
      ...coloring,
      ...scaleOf(coloring.range, coloring.signed, colorMap),
      height: height && geometry.dimension === 2 ? 0.3 * diagonalOf(geometry.bounds) : 0,
    };
  }, [override, field, onCut, geometry, colorMap, height]);
}
