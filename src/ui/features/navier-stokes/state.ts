import { useMemo } from 'react';
import { create } from 'zustand';
import type momentQuery from '../../../../workers/queries/flow-moment';
import type { FlowMoment } from '../../../../workers/queries/flow-moment';
import { problemOf } from '../../../engine/problems';
import type { Problem } from '../../../engine/problems/problem';
import { PRESETS } from '../../../presets';
import { referencesFor, type Setting } from '../../../presets/published';
import { useQuery } from '../../engine/use-query';
import { useLab } from '../../state/lab';
import { useScene } from '../../state/scene';

/** The stage of the next step that is shown, while a step is taken apart. */
export const useStage = create<{ stage?: number }>(() => ({}));

/** What the quantities of a flow are called, in the order in which the bar under the picture lists them. */
export const LABELS: Readonly<Record<string, string>> = {
  nusselt: 'Nusselt',
  nusseltHot: 'Hot-wall Nusselt',
  nusseltMax: 'Greatest Nusselt',
  nusseltMin: 'Least Nusselt',
  drag: 'Drag',
  meanDrag: 'Mean drag',
  lift: 'Lift',
  period: 'Period',
  reattachment: 'Reattachment',
  upperSeparation: 'Upper separation',
  upperReattachment: 'Upper reattachment',
  inflow: 'Inflow',
  outflow: 'Outflow',
  psiMin: 'Least ψ',
  vortexX: 'Vortex x',
  vortexY: 'Vortex y',
  psiBottomRight: 'ψ, bottom right',
  psiBottomLeft: 'ψ, bottom left',
  energy: 'Kinetic energy',
  probeU: 'u at the probe',
  probeV: 'v at the probe',
};

/** The heat problem with T in its conditions, since u is the velocity here. */
export function thermalProblem(): Problem {
  const heat = problemOf({ type: 'heat' });
  const conditions = Object.entries(heat.conditions).map(
    ([type, condition]) => [type, { ...condition, tex: condition.tex.replace(/\bu\b/g, 'T') }] as const,
  );
  return { ...heat, conditions: Object.fromEntries(conditions) };
}

export function useReferences(): Setting[] {
  const scene = useScene((state) => state.scene);
  return useMemo(() => referencesFor(scene, PRESETS), [scene]);
}

/** The vortices and the wall profile of the frame on screen. */
export function useMoment(): FlowMoment | undefined {
  const fields = useLab((state) => state.fields);
  return useQuery<typeof momentQuery>('flow-moment', null, [fields], { follow: true }).answer;
}
