import { lazy, type ComponentType, type ReactNode } from 'react';
import type { Feature } from '../../feature';
import { useLab, type LabState } from '../../state/lab';

/** The components of a velocity are signed, unlike chemical species of the same names. */
const isFlow = ({ fields, coming }: LabState): boolean =>
  !coming && ['u', 'v'].every((component) => fields.some(({ name, signed }) => signed && name === component));

/** Loads a component only once a solution with a velocity is on screen. */
function withFlow<Props extends object>(
  load: () => Promise<{ default: ComponentType<Props> }>,
): ComponentType<Props> {
  const Component: ComponentType<Props> = lazy(load);
  return function WithFlow(props: Props): ReactNode {
    return useLab(isFlow) && <Component {...props} />;
  };
}

export default {
  rank: 55,
  overlay: withFlow(() => import('./FlowLayers')),
  tools: withFlow(() => import('./FlowTools')),
  footer: withFlow(() => import('./Balance')),
  panels: { nodes: withFlow(() => import('./PressurePanel')) },
  boundaryInspector: withFlow(() => import('./ShapeLoad')),
} satisfies Feature;
