import { lazy, useEffect, type ReactNode } from 'react';
import type nodePatches from '../../../../workers/queries/node-patches';
import type { NodeReport } from '../../../engine/picture/node-report';
import { useQuery } from '../../engine/use-query';
import type { Feature } from '../../feature';
import { useLab } from '../../state/lab';
import { usePatches } from './state';

const PatchInspector = lazy(() => import('./PatchInspector'));
const PatchLayers = lazy(() => import('./PatchLayers'));

function Inspector({ report: { index } }: { report: NodeReport }): ReactNode {
  const solved = useLab((state) => state.solved);
  const { answer: node } = useQuery<typeof nodePatches>('node-patches', index, [index, solved], {
    follow: true,
  });
  useEffect(() => {
    usePatches.setState({ node, chosen: 0 });
    return () => usePatches.setState({ node: undefined });
  }, [node]);
  return node && <PatchInspector node={node} />;
}

function Overlay(): ReactNode {
  return usePatches(({ cover, node }) => Boolean(cover ?? node)) && <PatchLayers />;
}

export default {
  rank: 10,
  panels: { stencils: lazy(() => import('./EffortPanel')) },
  overlay: Overlay,
  nodeInspector: Inspector,
} satisfies Feature;
