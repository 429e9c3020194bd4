import type { Feature } from '../../feature';
import { useLab, type LabState } from '../../state/lab';
import { lazyWhen } from '../lazy-when';

/** The components of a velocity are signed, unlike chemical species of the same names. */
const isFlow = ({ fields, coming }: LabState): boolean =>
  !coming && ['u', 'v'].every((component) => fields.some(({ name, signed }) => signed && name === component));

const useIsFlow = (): boolean => useLab(isFlow);

export default {
  rank: 55,
  overlay: lazyWhen(useIsFlow, () => import('./FlowLayers')),
  tools: lazyWhen(useIsFlow, () => import('./FlowTools')),
  footer: lazyWhen(useIsFlow, () => import('./Balance')),
  panels: { nodes: lazyWhen(useIsFlow, () => import('./PressurePanel')) },
  boundaryInspector: lazyWhen(useIsFlow, () => import('./ShapeLoad')),
} satisfies Feature;
