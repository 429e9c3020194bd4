import { Button, Group } from '@mantine/core';
import { lazy, Suspense, type ReactNode } from 'react';
import type { Drawer, Feature } from '../../feature';
import { Labelled } from '../../forms/Labelled';
import { openDrawer, useUi } from '../../state/ui';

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
  const open = useUi((state) => state.drawer);
  return (
    <Labelled
      label="Watch the solvers"
      help="Race the solvers on this very system, or look inside multicloud."
    >
      <Group gap={6} grow preventGrowOverflow={false} wrap="nowrap">
        {DRAWERS.map(({ id, button }) => (
          <Button
            key={id}
            size="compact-xs"
            h={28}
            variant={open === id ? 'filled' : 'light'}
            aria-pressed={open === id}
            onClick={() => openDrawer(open === id ? undefined : id)}
          >
            {button}
          </Button>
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
