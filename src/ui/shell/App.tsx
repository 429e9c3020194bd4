import { useWindowEvent } from '@mantine/hooks';
import type { ReactNode } from 'react';
import { dispatchKey, GENERAL_ACTIONS } from '../actions';
import { slot, useFeatures } from '../features';
import { StepPanel, StepRail } from '../steps/Steps';
import { Viewport } from '../viewport/Viewport';
import { ChartDrawer } from './ChartDrawer';
import { StatusLine } from './StatusLine';
import { TopBar } from './TopBar';

export function App(): ReactNode {
  const actions = [...useFeatures().flatMap((feature) => feature.actions ?? []), ...GENERAL_ACTIONS];
  useWindowEvent('keydown', (event) => event.key !== 'Escape' && dispatchKey(actions, event));
  // An open tooltip would keep Escape to itself.
  useWindowEvent('keydown', (event) => event.key === 'Escape' && dispatchKey(actions, event), {
    capture: true,
  });
  return (
    <div className="app">
      <TopBar />
      <StepRail />
      <StepPanel />
      <main className="stage">
        <Viewport />
        {slot((feature) => feature.footer, {})}
        <ChartDrawer />
      </main>
      <StatusLine />
    </div>
  );
}
