import { create } from 'zustand';
import type nodeMeasure from '../../../../workers/queries/node-measure';
import { MEASURES, type MeasureName } from '../../../engine/nodes/quality/measures';
import type { MeasureReport } from '../../../engine/nodes/quality/report';
import { useQuery, type Asked } from '../../engine/use-query';
import { useLab } from '../../state/lab';
import { useSubject } from '../spacing/state';

interface QualityState {
  voronoi: boolean;
  slab: boolean;
  /** In spacings. */
  slabThickness: number;
  /** Of the measure that colours the nodes on screen. */
  report?: MeasureReport;
}

export const useQuality = create<QualityState>(() => ({ voronoi: false, slab: false, slabThickness: 1.5 }));

export const MEASURE_NAMES = Object.keys(MEASURES) as MeasureName[];
export const MEASURE_CHOICES = MEASURE_NAMES.map((value) => ({ value, label: MEASURES[value].label }));

/** The measure that colours the nodes, if one does. */
export function useMeasureName(): MeasureName | undefined {
  const subject = useSubject();
  return MEASURE_NAMES.find((name) => name === subject);
}

/** A measure of the solved nodes. An answer for other nodes, or for another measure, is withheld. */
export function useReport(name: MeasureName | undefined): Asked<MeasureReport> {
  const id = useLab(({ geometry }) => geometry?.id);
  // The Lebesgue function depends on the method as well as on the nodes.
  const run = useLab(({ solved }) => name === 'lebesgue' && solved);
  const { answer, ...rest } = useQuery<typeof nodeMeasure>(
    'node-measure',
    id === undefined ? undefined : name,
    [name, id, run],
  );
  return { ...rest, answer: answer?.geometryId === id && answer?.name === name ? answer : undefined };
}
