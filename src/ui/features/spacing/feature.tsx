import type { ReactNode } from 'react';
import type { Feature } from '../../feature';
import { useUi } from '../../state/ui';
import { Attractors } from './Attractors';
import { Brush } from './Brush';
import './spacing.css';
import { SpacingField } from './SpacingField';
import { SpacingPanel } from './SpacingPanel';
import { SpacingTools } from './SpacingTools';
import { useSubject } from './state';
import { Stipple } from './Stipple';

function Overlay(): ReactNode {
  const subject = useSubject();
  const editing = useUi(({ step }) => step === 'nodes');
  return (
    <>
      {subject === 'spacing' && <SpacingField />}
      {subject === 'stipple' && <Stipple />}
      {editing && (
        <>
          <Attractors />
          <Brush kind="refine" />
          <Brush kind="coarsen" />
        </>
      )}
    </>
  );
}

function Tools(): ReactNode {
  return useUi(({ step }) => step === 'nodes') && <SpacingTools />;
}

export default {
  rank: 30,
  panels: { nodes: SpacingPanel },
  tools: Tools,
  overlay: Overlay,
} satisfies Feature;
