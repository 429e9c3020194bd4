import { useMemo } from 'react';
import { create } from 'zustand';
import { scopeOf } from '../../../engine/experiment';
import { centerOf, diagonalOf, vec3, type Vec3 } from '../../../engine/geometry/vector';
import type { FieldPicture } from '../../../engine/picture/picture';
import { useLab } from '../../state/lab';
import { useScene } from '../../state/scene';
import { useView } from '../../state/ui';
import { useInstruments } from '../time/state';
import { valueOf } from './candidates';
import { useSampling } from './sampling';

export const CHARTS = {
  output: 'Output',
  band: 'Along a line',
  monteCarlo: 'Monte Carlo',
  quantities: 'All quantities',
};
export type ChartId = keyof typeof CHARTS;

export const useChart = create<{ chart: ChartId }>(() => ({ chart: 'output' }));

/** The ξ that the picture shows, if any, and the output there. */
export const useSurrogate = create<{ xi?: readonly number[]; output?: number }>(() => ({}));

export const SAMPLE_COLOR = '#f76707';

export const useDiagonal = (): number =>
  useLab(({ geometry }) => (geometry ? diagonalOf(geometry.bounds) : 1));

/** The problem's own fields, without their statistics. */
export function useOwnFields(): readonly FieldPicture[] {
  const fields = useLab((state) => state.fields);
  const added = useSampling((state) => state.report?.fields);
  return fields.filter(({ name }) => !added?.some((field) => field.name === name));
}

/** The field that is on screen, or whose mean or deviation is. */
export function useSubject(): FieldPicture | undefined {
  const { field: wanted = '' } = useView();
  const fields = useOwnFields();
  return (
    fields.find(({ name }) => [name, `${name}Mean`, `${name}Deviation`].includes(wanted)) ?? fields.at(0)
  );
}

/** The probe, unless the output is read otherwise. */
export function useProbe(): Vec3 | undefined {
  const scene = useScene((state) => state.scene);
  const { probe, quantity } = scene.uncertainty ?? {};
  if (!Array.isArray(probe) || quantity !== undefined) return undefined;
  const point = probe.map((entry) => valueOf(entry, scopeOf(scene)));
  return point.every(Number.isFinite) ? vec3(point) : undefined;
}

/** The view's line cut, or else a line across the middle of the domain. */
export function useLine(): readonly [Vec3, Vec3] | undefined {
  const { line } = useInstruments();
  const bounds = useLab((state) => state.geometry?.bounds);
  return useMemo(() => {
    if (line || !bounds) return line;
    const [, y, z] = centerOf(bounds);
    return [
      [bounds.min[0], y, z],
      [bounds.max[0], y, z],
    ];
  }, [line, bounds]);
}
