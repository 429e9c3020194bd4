import { schemeCategory10 } from 'd3-scale-chromatic';
import { useMemo } from 'react';
import { create } from 'zustand';
import { vec3, type Vec3 } from '../../../engine/geometry/vector';
import { useView } from '../../state/ui';

interface Brush {
  /** As a share of the domain's diagonal. */
  size: number;
  /** Left empty, the top of the colour bar. */
  value?: number;
}

export const useBrush = create<Brush>(() => ({ size: 0.06 }));

export const probeColor = (index: number): string => schemeCategory10[index];
export const probeName = (index: number): string => String.fromCharCode(65 + index);

/** The probes and the line cut of the view. */
export function useInstruments(): { probes: Vec3[]; line?: [Vec3, Vec3] } {
  const { probes, lineCut } = useView();
  return useMemo(
    () => ({
      probes: probes?.map((point) => vec3(point)) ?? [],
      line: lineCut && [vec3(lineCut[0]), vec3(lineCut[1])],
    }),
    [probes, lineCut],
  );
}
