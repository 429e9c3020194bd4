import { lazy, type ComponentType, type ReactNode } from 'react';
import { usePlayback } from '../../engine/playback';
import type { Feature } from '../../feature';
import { useScene } from '../../state/scene';
import { ACTIONS } from './actions';

/** Loads a component only once a time-dependent run is on screen. */
function whileTimed(load: () => Promise<{ default: ComponentType }>): ComponentType {
  const Component = lazy(load);
  return function Timed(): ReactNode {
    return usePlayback((state) => state.playhead !== undefined) && <Component />;
  };
}

const FlowPanel = lazy(() => import('./FlowPanel'));

function EquationPanel(): ReactNode {
  const type = useScene((state) => state.scene.problem?.type);
  return (type === 'advection' || type === 'stokes') && <FlowPanel />;
}

export default {
  rank: 60,
  footer: whileTimed(() => import('./Transport')),
  tools: whileTimed(() => import('./Tools')),
  overlay: whileTimed(() => import('./Instruments')),
  panels: { equation: EquationPanel },
  drawers: [{ id: 'history', label: 'Against time', component: lazy(() => import('./Charts')) }],
  actions: Object.values(ACTIONS),
} satisfies Feature;
