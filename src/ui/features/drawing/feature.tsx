import './drawing.css';
import { lazy, type ReactNode } from 'react';
import type { Feature } from '../../feature';
import { useUi } from '../../state/ui';
import { DRAWING_ACTIONS } from './actions';
import { DrawingTools } from './DrawingTools';
import Sketch from './Sketch';
import { useCanDraw } from './state';
import { DRAWING_TOOLS } from './tools';
import { VertexControls } from './VertexControls';

const Editor = lazy(() => import('./Editor'));

function Drawing(): ReactNode {
  const id = useUi((state) => state.tool);
  const tool = DRAWING_TOOLS.find((candidate) => candidate.id === id);
  if (!useCanDraw()) return null;
  return tool ? <Sketch key={id} tool={tool} /> : id === undefined && <Editor />;
}

export default {
  rank: 10,
  tools: DrawingTools,
  overlay: Drawing,
  shapeForm: VertexControls,
  actions: DRAWING_ACTIONS,
} satisfies Feature;
