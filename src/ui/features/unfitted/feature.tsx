import { lazy, type ComponentType, type ReactNode } from 'react';
import type { Feature } from '../../feature';
import { useLab } from '../../state/lab';

/** Loads a component only once a solution with constraints is on screen. */
function withConstraints<Props extends object>(
  load: () => Promise<{ default: ComponentType<Props> }>,
): ComponentType<Props> {
  const Component: ComponentType<Props> = lazy(load);
  return function WithConstraints(props: Props): ReactNode {
    const unfitted = useLab(({ solved }) => solved?.summary.quantities.constraints !== undefined);
    return unfitted && <Component {...props} />;
  };
}

export default {
  overlay: withConstraints(() => import('./CloudLayers')),
  panels: {
    nodes: withConstraints(() => import('./FreezePanel')),
    stencils: withConstraints(() => import('./FieldPanel')),
  },
  nodeInspector: withConstraints(() => import('./Constraint')),
} satisfies Feature;
