import { lazy } from 'react';
import { usePlayback } from '../../engine/playback';
import type { Feature } from '../../feature';
import { useScene } from '../../state/scene';
import { lazyWhen } from '../lazy-when';
import { ACTIONS } from './actions';

const useIsTimed = (): boolean => usePlayback((state) => state.playhead !== undefined);
const useHasFlow = (): boolean =>
  useScene(({ scene: { problem } }) => problem?.type === 'advection' || problem?.type === 'stokes');

export default {
  rank: 60,
  footer: lazyWhen(useIsTimed, () => import('./Transport')),
  tools: lazyWhen(useIsTimed, () => import('./Tools')),
  overlay: lazyWhen(useIsTimed, () => import('./Instruments')),
  panels: { equation: lazyWhen(useHasFlow, () => import('./FlowPanel')) },
  drawers: [{ id: 'history', label: 'Against time', component: lazy(() => import('./Charts')) }],
  actions: Object.values(ACTIONS),
} satisfies Feature;
