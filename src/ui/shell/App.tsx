import { useWindowEvent } from '@mantine/hooks';
import type { ReactNode } from 'react';
import { dispatchKey, GENERAL_ACTIONS } from '../actions';
import { FEATURES, slot } from '../features';
import { StepPanel, StepRail } from '../steps/Steps';
import { Viewport } from '../viewport/Viewport';
import { ChartDrawer } from './ChartDrawer';
import { StatusLine } from './StatusLine';
import { TopBar } from './TopBar';

const ACTIONS = [...FEATURES.flatMap((feature) => feature.actions ?? []), ...GENERAL_ACTIONS];

export function App(): ReactNode {
  useWindowEvent('keydown', (event) => event.key !== 'Escape' && dispatchKey(ACTIONS, event));
  // An open tooltip would keep Escape to itself.
  useWindowEvent('keydown', (event) => event.key === 'Escape' && dispatchKey(ACTIONS, event), {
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
