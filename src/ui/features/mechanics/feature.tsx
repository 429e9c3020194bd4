import { lazy } from 'react';
import type { Feature } from '../../feature';
import { useLab } from '../../state/lab';
import { useScene } from '../../state/scene';
import { lazyWhen } from '../lazy-when';

const useShowsBody = (): boolean => useLab(({ fields, coming }) => !coming && fields[0]?.name === 'vonMises');
const useIsMechanics = (): boolean => useScene(({ scene }) => scene.problem?.type === 'mechanics');

export default {
  rank: 45,
  overlay: lazyWhen(useShowsBody, () => import('./BodyLayers')),
  footer: lazyWhen(useShowsBody, () => import('./BodyBar')),
  panels: { stencils: lazyWhen(useIsMechanics, () => import('./SchemePanel')) },
  drawers: [
    { id: 'loading', label: 'Load curve and Newton history', component: lazy(() => import('./LoadCharts')) },
  ],
} satisfies Feature;
