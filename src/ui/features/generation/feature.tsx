import { Button, Stack, Text } from '@mantine/core';
import {
  IconCircleMinus,
  IconCirclePlus,
  IconHandMove,
  IconPlayerPlay,
  IconTrash,
} from '@tabler/icons-react';
import { lazy, type ReactNode } from 'react';
import type { NodeReport } from '../../../engine/picture/node-report';
import { plural } from '../../../engine/text';
import type { Action, Feature } from '../../feature';
import { useInspected } from '../../inspector/node-selection';
import { IconButton, ToolGroup } from '../../shell/IconButton';
import { useLab } from '../../state/lab';
import { useScene } from '../../state/scene';
import { chooseTool, select, setView, useUi } from '../../state/ui';
import { useGeometry } from '../../viewport/shown';
import { deleteNode, editsOf, setEdits } from './node-edits';
import { closePlayback, openPlayback, usePlayback } from './playback';

const Player = lazy(() => import('./Player'));
const FrameLayers = lazy(() => import('./FrameLayers'));
const NodeTools = lazy(() => import('./NodeTools'));

const TOOLS = [
  { id: 'move-node', label: 'Drag a node', icon: IconHandMove },
  { id: 'add-node', label: 'Add a node', icon: IconCirclePlus },
  { id: 'delete-node', label: 'Delete a node', icon: IconCircleMinus },
];

const useIsNodesStep = (): boolean => useUi((state) => state.step === 'nodes');

function Tools(): ReactNode {
  const tool = useUi((state) => state.tool);
  const open = usePlayback((state) => state.open);
  const geometry = useGeometry();
  if (!useIsNodesStep() || !geometry) return null;
  const layFlat = (): void => setView('height', undefined);
  const toggle = (id: string): void => {
    closePlayback();
    layFlat();
    select(undefined);
    chooseTool(tool === id ? undefined : id);
  };
  return (
    <ToolGroup label="Single nodes and playback">
      <Button
        size="compact-sm"
        h={32}
        variant={open ? 'light' : 'subtle'}
        color={open ? undefined : 'gray'}
        aria-label="Play the making of the nodes"
        aria-pressed={open}
        leftSection={<IconPlayerPlay size={17} stroke={1.7} />}
        onClick={() => {
          layFlat();
          if (open) closePlayback();
          else openPlayback();
        }}
      >
        Play
      </Button>
      {TOOLS.map(({ id, ...button }) => (
        <IconButton key={id} {...button} pressed={tool === id} onClick={() => toggle(id)} />
      ))}
    </ToolGroup>
  );
}

function Overlay(): ReactNode {
  const active = useIsNodesStep();
  const open = usePlayback((state) => state.open);
  return active && (open ? <FrameLayers /> : <NodeTools />);
}

function Footer(): ReactNode {
  const active = useIsNodesStep();
  return usePlayback((state) => state.open) && active && <Player />;
}

function EditsPanel(): ReactNode {
  const count = useScene((state) => editsOf(state.scene).length);
  if (count === 0) return null;
  return (
    <Stack gap={6} data-testid="node-edits">
      <Text size="sm" fw={600}>
        {plural(count, 'edit')} of single nodes
      </Text>
      <Text size="xs" c="dimmed">
        Edits are kept by place. If the domain or the spacing changes, each takes the nearest node, and any
        that no longer fits is marked.
      </Text>
      <Button size="xs" variant="default" onClick={() => setEdits([])}>
        Discard the edits
      </Button>
    </Stack>
  );
}

function deleteInspected({ point, spacing }: NodeReport): void {
  deleteNode(point, spacing, useLab.getState().geometry?.dimension ?? 2);
  select(undefined);
}

function DeleteButton({ report }: { report: NodeReport }): ReactNode {
  if (!useIsNodesStep()) return null;
  return (
    <Button
      size="xs"
      variant="default"
      leftSection={<IconTrash size={15} />}
      onClick={() => deleteInspected(report)}
    >
      Delete this node
    </Button>
  );
}

const DELETE_SELECTED: Action = {
  label: 'Delete the selected node',
  keys: ['Delete', 'Backspace'],
  enabled: () => useUi.getState().step === 'nodes' && useUi.getState().selection?.kind === 'node',
  run() {
    const { report } = useInspected.getState();
    if (report) deleteInspected(report);
  },
};

const CLOSE_PLAYER: Action = {
  label: 'Close the player',
  keys: ['Escape'],
  enabled: () => usePlayback.getState().open,
  run: closePlayback,
};

export default {
  rank: 20,
  tools: Tools,
  overlay: Overlay,
  footer: Footer,
  panels: { nodes: EditsPanel },
  nodeInspector: DeleteButton,
  actions: [DELETE_SELECTED, CLOSE_PLAYER],
} satisfies Feature;
