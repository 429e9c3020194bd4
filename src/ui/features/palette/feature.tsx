import { IconSearch } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import type { Action, Feature } from '../../feature';
import { dialogAction } from '../../shell/dialogs';
import { IconButton } from '../../shell/IconButton';

// On most keyboards a question mark takes Shift.
const KEYS = dialogAction('List the keys', () => import('./KeyList'), ['?', 'shift+?']);

const FIND: Action = dialogAction(
  'Find a command',
  async () => {
    const { default: Palette } = await import('./Palette');
    return { default: ({ onClose }) => <Palette onClose={onClose} first={KEYS} without={FIND} /> };
  },
  ['mod+K'],
);

const Door = (): ReactNode => <IconButton {...FIND} icon={IconSearch} onClick={FIND.run} />;

export default { rank: 90, topBar: Door, actions: [FIND, KEYS] } satisfies Feature;
