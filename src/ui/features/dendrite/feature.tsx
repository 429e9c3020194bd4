import { lazy, type ComponentType, type ReactNode } from 'react';
import type { Feature } from '../../feature';
import { useScene } from '../../state/scene';

/** Loads the component for the scene's problem, if it has one. */
function byProblem(loaders: Record<string, () => Promise<{ default: ComponentType }>>): ComponentType {
  const components = new Map(Object.entries(loaders).map(([type, load]) => [type, lazy(load)]));
  return function ByProblem(): ReactNode {
    const Component = components.get(useScene((state) => String(state.scene.problem?.type)));
    return Component && <Component />;
  };
}

export default {
  rank: 58,
  overlay: byProblem({ dendrite: () => import('./Crystal'), 'stokes-sources': () => import('./Sources') }),
  tools: byProblem({ dendrite: () => import('./Tools') }),
  panels: { equation: byProblem({ stokes: () => import('./SourceOffer') }) },
  drawers: [{ id: 'dendrite-race', label: 'Race', size: 'tall', component: lazy(() => import('./Race')) }],
} satisfies Feature;
