import { Button } from '@mantine/core';
import { lazy, type ReactNode } from 'react';
import type { Feature } from '../../feature';
import { openDrawer, useUi } from '../../state/ui';

function Panel(): ReactNode {
  const open = useUi((state) => state.drawer === 'methods');
  return (
    <Button
      size="xs"
      flex="none"
      variant={open ? 'filled' : 'light'}
      aria-pressed={open}
      onClick={() => openDrawer(open ? undefined : 'methods')}
    >
      Compare the methods
    </Button>
  );
}

export default {
  rank: 60,
  panels: { stencils: Panel },
  drawers: [
    { id: 'methods', label: 'All methods on this scene', component: lazy(() => import('./MethodTable')) },
  ],
} satisfies Feature;
