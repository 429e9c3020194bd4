import { Button } from '@mantine/core';
import { IconBookmarks, IconPresentation, IconShare } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import type { Action, Feature } from '../../feature';
import { dialogAction } from '../../shell/dialogs';
import { IconButton } from '../../shell/IconButton';
import { setPresenting, useLayout } from '../../state/layout';
import { useUi } from '../../state/ui';

const presenting = (): boolean => useLayout.getState().presenting;

const SHARE = dialogAction('Share a link or an embed', () => import('./ShareDialog'));
const SCENES = dialogAction('My scenes', () => import('./SavedScenes'));
const PRESENT: Action = {
  label: 'Present',
  keys: ['shift+P'],
  run() {
    useUi.setState({ tool: undefined, shape: undefined });
    setPresenting(!presenting());
  },
};
const END: Action = {
  label: 'End the presentation',
  keys: ['Escape'],
  // Escape first puts down a tool and clears the selection.
  enabled: () => presenting() && !useUi.getState().tool && !useUi.getState().selection,
  run: () => setPresenting(false),
};

function Buttons(): ReactNode {
  return (
    <>
      <Button size="xs" leftSection={<IconShare size={16} />} onClick={SHARE.run}>
        Share
      </Button>
      <IconButton label={SCENES.label} icon={IconBookmarks} onClick={SCENES.run} />
      <IconButton label={PRESENT.label} keys={PRESENT.keys} icon={IconPresentation} onClick={PRESENT.run} />
    </>
  );
}

export default { rank: 12, topBar: Buttons, actions: [SHARE, SCENES, PRESENT, END] } satisfies Feature;
