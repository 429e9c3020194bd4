import {
  IconArrowBackUp,
  IconArrowsShuffle,
  IconFocusCentered,
  IconMagnet,
  IconPlus,
  IconRestore,
  IconTrash,
} from '@tabler/icons-react';
import { memo, type ReactNode } from 'react';
import type { Specimen } from '../../../engine/microscope/specimen';
import { IconButton, ToolGroup } from '../../shell/IconButton';
import { addNode, MOST_NODES, putBack, removeNode, shake } from './edits';
import { frameOf } from './lens';
import { setFrame, undo, useScope } from './scope';

const act = (action: (specimen: Specimen) => void) => (): void => {
  const { specimen } = useScope.getState();
  if (specimen) action(specimen);
};

export const Tools = memo(function Tools({
  snap,
  onSnap,
}: {
  snap: boolean;
  onSnap(snap: boolean): void;
}): ReactNode {
  const selected = useScope((state) => state.selected);
  const count = useScope((state) => state.specimen?.nodes.length ?? 0);
  const canUndo = useScope((state) => state.past.length > 0);
  const atHome = useScope(
    ({ specimen, home }) => specimen?.nodes === home?.nodes && specimen?.center === home?.center,
  );
  return (
    <ToolGroup label="Nodes">
      <IconButton label="Add a node" icon={IconPlus} onClick={act(addNode)} disabled={count >= MOST_NODES} />
      <IconButton
        label="Remove the node"
        keys={['Delete']}
        icon={IconTrash}
        onClick={act((specimen) => removeNode(specimen, selected))}
        disabled={selected === undefined || count < 2}
      />
      <IconButton label="Jitter the nodes" icon={IconArrowsShuffle} onClick={act(shake)} />
      <IconButton
        label="Snap to quarter spacings"
        icon={IconMagnet}
        pressed={snap}
        onClick={() => onSnap(!snap)}
      />
      <IconButton label="Undo the last move" icon={IconArrowBackUp} onClick={undo} disabled={!canUndo} />
      <IconButton label="Put the nodes back" icon={IconRestore} onClick={putBack} disabled={atHome} />
      <IconButton
        label="Fit the stencil"
        icon={IconFocusCentered}
        onClick={act((specimen) => setFrame(frameOf(specimen)))}
      />
    </ToolGroup>
  );
});
