import { IconSearch } from '@tabler/icons-react';
import { lazy, Suspense, type ReactNode } from 'react';
import { create } from 'zustand';
import type { Action, Feature } from '../../feature';
import { IconButton } from '../../shell/IconButton';
import { useLayout } from '../../state/layout';

const Palette = lazy(() => import('./Palette'));
const KeyList = lazy(() => import('./KeyList'));

type Name = 'palette' | 'keys';
const useDialog = create<{ dialog?: Name }>(() => ({}));
const close = (): void => useDialog.setState({ dialog: undefined });

const opening = (dialog: Name, label: string, keys: string[]): Action => ({
  label,
  keys,
  enabled: () => !useLayout.getState().presenting,
  run: () => useDialog.setState({ dialog }),
});

const FIND = opening('palette', 'Find a command', ['mod+K']);
// On most keyboards a question mark takes Shift.
const KEYS = opening('keys', 'List the keys', ['?', 'shift+?']);

function Door(): ReactNode {
  const { dialog } = useDialog();
  return (
    <>
      <IconButton label={FIND.label} keys={FIND.keys} icon={IconSearch} onClick={FIND.run} />
      <Suspense>
        {dialog === 'palette' && <Palette onClose={close} first={KEYS} without={FIND} />}
        {dialog === 'keys' && <KeyList onClose={close} />}
      </Suspense>
    </>
  );
}

export default { rank: 90, topBar: Door, actions: [FIND, KEYS] } satisfies Feature;
