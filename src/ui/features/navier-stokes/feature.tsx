import { lazy } from 'react';
import type { Feature } from '../../feature';
import { useScene } from '../../state/scene';
import { lazyWhen } from '../lazy-when';

const useHasInertia = (): boolean => useScene(({ scene }) => scene.problem?.type === 'navier-stokes');

export default {
  rank: 56,
  panels: { equation: lazyWhen(useHasInertia, () => import('./Cargo')) },
  boundaryInspector: lazyWhen(useHasInertia, () => import('./WallHeat')),
  overlay: lazyWhen(useHasInertia, () => import('./Vortices')),
  footer: lazyWhen(useHasInertia, () => import('./FlowBar')),
  drawers: [
    { id: 'flow-measurements', label: 'Measurements', component: lazy(() => import('./Measurements')) },
  ],
} satisfies Feature;
