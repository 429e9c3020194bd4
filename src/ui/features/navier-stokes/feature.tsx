import { lazy, type ComponentType, type ReactNode } from 'react';
import type { Feature } from '../../feature';
import { useScene } from '../../state/scene';

/** Loads a component only once the scene is a flow with inertia. */
function withInertia<Props extends object>(
  load: () => Promise<{ default: ComponentType<Props> }>,
): ComponentType<Props> {
  const Component: ComponentType<Props> = lazy(load);
  return function WithInertia(props: Props): ReactNode {
    return useScene(({ scene }) => scene.problem?.type === 'navier-stokes') && <Component {...props} />;
  };
}

export default {
  rank: 56,
  panels: { equation: withInertia(() => import('./Cargo')) },
  boundaryInspector: withInertia(() => import('./WallHeat')),
  overlay: withInertia(() => import('./Vortices')),
  footer: withInertia(() => import('./FlowBar')),
  drawers: [
    { id: 'flow-measurements', label: 'Measurements', component: lazy(() => import('./Measurements')) },
  ],
} satisfies Feature;
