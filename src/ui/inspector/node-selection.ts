import { create } from 'zustand';
import type { NodeReport } from '../../engine/picture/node-report';

/** The node in the inspector, which of its stencils is shown, and the entry under the pointer. */
export const useInspected = create<{ report?: NodeReport; stencil: number; entry?: number }>(() => ({
  stencil: 0,
}));

export const shownStencil = ({
  report,
  stencil,
}: {
  report?: NodeReport;
  stencil: number;
}): NodeReport['stencils'][number] | undefined =>
  report?.stencils[Math.min(stencil, report.stencils.length - 1)];

export const weightColor = (weight: number): string => (weight < 0 ? '#1c7ed6' : '#f03e3e');
