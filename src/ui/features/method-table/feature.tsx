import { lazy, type ReactNode } from 'react';
import type { Feature } from '../../feature';
import { DrawerButton } from '../../forms/ToggleButton';

const Panel = (): ReactNode => <DrawerButton drawer="methods">Compare the methods</DrawerButton>;

export default {
  rank: 60,
  panels: { stencils: Panel },
  drawers: [
    { id: 'methods', label: 'All methods on this scene', component: lazy(() => import('./MethodTable')) },
  ],
} satisfies Feature;
