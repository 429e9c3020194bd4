import { lazy, type ReactNode } from 'react';
import type { Feature } from '../../feature';
import { useLab } from '../../state/lab';
import { useUi } from '../../state/ui';
import { QualityLayers } from './QualityLayers';
import { NodeQuality, QualityPanel } from './QualityPanel';
import { QualityTools } from './QualityTools';

/** The measures of quality are those of nodes that fill a region. */
const useInRegion = (): boolean => useLab(({ geometry }) => !geometry?.surface);

function useNodesStep(): boolean {
  const inRegion = useInRegion();
  return useUi(({ step }) => step === 'nodes') && inRegion;
}

const Panel = (): ReactNode => useInRegion() && <QualityPanel />;
const Tools = (): ReactNode => useNodesStep() && <QualityTools />;
const Overlay = (): ReactNode => useNodesStep() && <QualityLayers />;

export default {
  rank: 31,
  panels: { nodes: Panel },
  tools: Tools,
  overlay: Overlay,
  nodeInspector: NodeQuality,
  drawers: [
    { id: 'node-histograms', label: 'Node quality', component: lazy(() => import('./Histograms')) },
    {
      id: 'compare-generators',
      label: 'Two generators',
      size: 'full',
      component: lazy(() => import('./Compare')),
    },
  ],
} satisfies Feature;
