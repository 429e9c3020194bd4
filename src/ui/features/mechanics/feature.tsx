import { lazy, type ComponentType, type ReactNode } from 'react';
import type { Feature } from '../../feature';
import { useLab } from '../../state/lab';
import { useScene } from '../../state/scene';

/** Loads a component only once a loaded body is on screen. */
function withBody(load: () => Promise<{ default: ComponentType }>): ComponentType {
  const Component = lazy(load);
  return function WithBody(): ReactNode {
    return useLab(({ fields, coming }) => !coming && fields[0]?.name === 'vonMises') && <Component />;
  };
}

const SchemePanel = lazy(() => import('./SchemePanel'));

function StencilsPanel(): ReactNode {
  return useScene(({ scene }) => scene.problem?.type === 'mechanics') && <SchemePanel />;
}

export default {
  rank: 45,
  overlay: withBody(() => import('./BodyLayers')),
  footer: withBody(() => import('./BodyBar')),
  panels: { stencils: StencilsPanel },
  drawers: [
    { id: 'loading', label: 'Load curve and Newton history', component: lazy(() => import('./LoadCharts')) },
  ],
} satisfies Feature;
