import { Group } from '@mantine/core';
import { lazy, Suspense, type ReactNode } from 'react';
import type { Drawer, Feature } from '../../feature';
import { Labelled } from '../../forms/Labelled';
import { DrawerButton } from '../../forms/ToggleButton';
import { useUi } from '../../state/ui';

const DRAWERS: readonly (Drawer & { button: string })[] = [
  {
    id: 'solver-race',
    button: 'Race',
    label: 'Race of solvers',
    size: 'full',
    component: lazy(() => import('./Race')),
  },
  {
    id: 'solver-levels',
    button: 'Levels',
    label: 'Multicloud levels',
    component: lazy(() => import('./Levels')),
  },
  {
    id: 'solver-cycle',
    button: 'One cycle',
    label: 'The error during one cycle',
    component: lazy(() => import('./Cycle')),
  },
];

const LevelLayers = lazy(() => import('./LevelLayers'));

function Panel(): ReactNode {
  return (
    <Labelled
      label="Watch the solvers"
      help="Race the solvers on this very system, or look inside multicloud."
    >
      <Group gap={6} wrap="nowrap">
        {DRAWERS.map(({ id, button }) => (
          <DrawerButton key={id} drawer={id} flex="auto">
            {button}
          </DrawerButton>
        ))}
      </Group>
    </Labelled>
  );
}

const Overlay = (): ReactNode =>
  useUi((state) => state.drawer === 'solver-levels') && (
    <Suspense>
      <LevelLayers />
    </Suspense>
  );

export default { panels: { solve: Panel }, overlay: Overlay, drawers: DRAWERS } satisfies Feature;
