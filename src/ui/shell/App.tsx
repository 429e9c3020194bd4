import { useWindowEvent } from '@mantine/hooks';
import { lazy, Suspense, type ReactNode } from 'react';
import { dispatchKey, GENERAL_ACTIONS } from '../actions';
import { slot, useFeatures } from '../features';
import { ALLOWED, useControls, useLayout } from '../state/layout';
import { StepPanel, StepRail } from '../steps/Steps';
import { Viewport } from '../viewport/Viewport';
import { ChartDrawer } from './ChartDrawer';
import { Guard } from './Guard';
import { StatusLine } from './StatusLine';
import { TopBar } from './TopBar';

const Presentation = lazy(() => import('./Presentation'));
const Embed = lazy(() => import('./Embed'));

export function App(): ReactNode {
  const features = useFeatures();
  const actions =
    ALLOWED === 'full' ? [...features.flatMap((feature) => feature.actions ?? []), ...GENERAL_ACTIONS] : [];
  useWindowEvent('keydown', (event) => event.key !== 'Escape' && dispatchKey(actions, event));
  // An open tooltip would keep Escape to itself.
  useWindowEvent('keydown', (event) => event.key === 'Escape' && dispatchKey(actions, event), {
    capture: true,
  });
  const controls = useControls();
  const presenting = useLayout((state) => state.presenting);
  return (
    <>
      <div className="app" data-layout={presenting ? 'presentation' : controls === 'full' ? 'full' : 'embed'}>
        {controls === 'full' ? (
          <>
            <TopBar />
            <StepRail />
            <StepPanel />
          </>
        ) : (
          <Guard>
            <Suspense>{presenting ? <Presentation /> : <Embed />}</Suspense>
          </Guard>
        )}
        <main className="stage">
          <Viewport />
          {controls !== 'none' && slot((feature) => feature.footer, {})}
          {ALLOWED !== 'none' && <ChartDrawer />}
        </main>
        {controls !== 'none' && <StatusLine />}
      </div>
      {slot((feature) => feature.aside, {})}
    </>
  );
}
