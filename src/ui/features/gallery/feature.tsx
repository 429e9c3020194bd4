import { Button } from '@mantine/core';
import { IconLayoutGrid } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import type { Feature } from '../../feature';
import { dialogAction } from '../../shell/dialogs';

const OPEN = dialogAction('Examples', () => import('./Gallery'));

const Door = (): ReactNode => (
  <Button variant="light" size="xs" leftSection={<IconLayoutGrid size={16} />} onClick={OPEN.run}>
    {OPEN.label}
  </Button>
);

export default { rank: 5, doors: Door, actions: [OPEN] } satisfies Feature;
