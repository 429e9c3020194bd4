import { IconDice5 } from '@tabler/icons-react';
import { lazy, type ReactNode } from 'react';
import { isUncertain } from '../../../engine/uncertainty/options';
import type { Feature } from '../../feature';
import { IconButton, ToolGroup } from '../../shell/IconButton';
import { useScene } from '../../state/scene';
import { openDrawer, selectShape, useUi } from '../../state/ui';

const Bar = lazy(() => import('./Bar'));
const Handles = lazy(() => import('./Handles'));
const Layers = lazy(() => import('./Layers'));

const useIsUncertain = (): boolean => useScene(({ scene }) => isUncertain(scene));
const useIsOpen = (): boolean => useUi(({ drawer }) => drawer === 'uncertainty');

function Tools(): ReactNode {
  const open = useIsOpen();
  const aboutNodes = useUi(({ step }) => step === 'nodes' || step === 'stencils');
  if (aboutNodes && !open) return null;
  const toggle = (): void => {
    // The handles that reshape a selected shape would cover those that mark it.
    if (!open) selectShape(undefined);
    openDrawer(open ? undefined : 'uncertainty');
  };
  return (
    <ToolGroup label="Uncertain inputs">
      <IconButton label="Uncertainty" icon={IconDice5} pressed={open} onClick={toggle} />
    </ToolGroup>
  );
}

function Overlay(): ReactNode {
  const [uncertain, open] = [useIsUncertain(), useIsOpen()];
  return (
    <>
      {uncertain && <Layers />}
      {open && <Handles />}
    </>
  );
}

const Footer = (): ReactNode => useIsUncertain() && <Bar />;

export default {
  rank: 70,
  tools: Tools,
  overlay: Overlay,
  footer: Footer,
  drawers: [
    { id: 'uncertainty', label: 'Uncertainty', component: lazy(() => import('./Drawer')) },
    { id: 'moments', label: 'Mean and deviation', size: 'full', component: lazy(() => import('./Moments')) },
  ],
} satisfies Feature;
