import { Button } from '@mantine/core';
import { IconBookmarks, IconPresentation, IconShare } from '@tabler/icons-react';
import { lazy, Suspense, type ReactNode } from 'react';
import { create } from 'zustand';
import type { Action, Feature } from '../../feature';
import { IconButton } from '../../shell/IconButton';
import { setPresenting, useLayout } from '../../state/layout';
import { useUi } from '../../state/ui';

const ShareDialog = lazy(() => import('./ShareDialog'));
const SavedScenes = lazy(() => import('./SavedScenes'));

const useDialog = create<{ dialog?: 'share' | 'scenes' }>(() => ({}));
const close = (): void => useDialog.setState({ dialog: undefined });
const presenting = (): boolean => useLayout.getState().presenting;

const opening = (label: string, dialog: 'share' | 'scenes'): Action => ({
  label,
  enabled: () => !presenting(),
  run: () => useDialog.setState({ dialog }),
});

const SHARE = opening('Share a link or an embed', 'share');
const SCENES = opening('My scenes', 'scenes');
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
  const { dialog } = useDialog();
  return (
    <>
      <Button size="xs" flex="none" leftSection={<IconShare size={16} />} onClick={SHARE.run}>
        Share
      </Button>
      <IconButton label={SCENES.label} icon={IconBookmarks} onClick={SCENES.run} />
      <IconButton label={PRESENT.label} keys={PRESENT.keys} icon={IconPresentation} onClick={PRESENT.run} />
      <Suspense>
        {dialog === 'share' && <ShareDialog onClose={close} />}
        {dialog === 'scenes' && <SavedScenes onClose={close} />}
      </Suspense>
    </>
  );
}

export default { rank: 12, topBar: Buttons, actions: [SHARE, SCENES, PRESENT, END] } satisfies Feature;
