import { lazy, type ReactNode } from 'react';
import type { Feature } from '../../feature';
import { useLab } from '../../state/lab';
import { useUi } from '../../state/ui';

const Tiles = lazy(() => import('./Tiles'));

function Overlay(): ReactNode {
  const surface = useLab(({ geometry }) => geometry?.surface);
  return useUi(({ step }) => step === 'stencils') && surface && <Tiles />;
}

export default {
  rank: 16,
  panels: {
    domain: lazy(() => import('./SurfaceChoice')),
    equation: lazy(() => import('./EquationExtras')),
  },
  overlay: Overlay,
  drawers: [
    { id: 'growth-rates', label: 'Growth rates', component: lazy(() => import('./GrowthRates')) },
    { id: 'eigenvalues', label: 'Eigenvalues', component: lazy(() => import('./Eigenvalues')) },
  ],
} satisfies Feature;
