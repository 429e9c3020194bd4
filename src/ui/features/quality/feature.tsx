import { lazy, type ReactNode } from 'react';
import type { Feature } from '../../feature';
import { useUi } from '../../state/ui';
import { QualityLayers } from './QualityLayers';
import { NodeQuality, QualityPanel } from './QualityPanel';
import { QualityTools } from './QualityTools';

const useNodesStep = (): boolean => useUi(({ step }) => step === 'nodes');
const Tools = (): ReactNode => useNodesStep() && <QualityTools />;
const Overlay = (): ReactNode => useNodesStep() && <QualityLayers />;

export default {
  rank: 31,
  panels: { nodes: QualityPanel },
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
