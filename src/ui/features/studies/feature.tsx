import { Button, Menu, Text } from '@mantine/core';
import { IconChartDots } from '@tabler/icons-react';
import { lazy, type ReactNode } from 'react';
import { STUDY_KINDS } from '../../../engine/studies/study';
import type { Drawer, Feature } from '../../feature';
import { useLab } from '../../state/lab';
import { openDrawer } from '../../state/ui';
import { chooseKind, KINDS } from './kinds';

const VIEWS: readonly (Drawer & { help: string })[] = [
  {
    id: 'spectrum',
    label: 'Spectrum',
    help: 'Eigenvalues, their modes, and stability',
    component: lazy(() => import('./Spectrum')),
  },
  {
    id: 'sparsity',
    label: 'Sparsity',
    help: 'The global matrix before and after reordering',
    size: 'tall',
    component: lazy(() => import('./Sparsity')),
  },
  {
    id: 'comparison',
    label: 'Pin and compare',
    help: 'Keep this result beside the next one',
    size: 'full',
    component: lazy(() => import('./Comparison')),
  },
];

function Entry({ label, help, onClick }: { label: string; help: string; onClick(): void }): ReactNode {
  const solved = useLab((state) => state.solved !== undefined);
  return (
    <Menu.Item py={4} disabled={!solved} onClick={onClick}>
      {label}
      <Text size="xs" c="dimmed">
        {help}
      </Text>
    </Menu.Item>
  );
}

function StudiesMenu(): ReactNode {
  return (
    <Menu position="bottom-end" shadow="md">
      <Menu.Target>
        <Button size="xs" variant="light" flex="none" leftSection={<IconChartDots size={16} />}>
          Studies
        </Button>
      </Menu.Target>
      <Menu.Dropdown mah="calc(100dvh - 60px)" className="scrolling">
        {STUDY_KINDS.map((kind) => (
          <Entry
            key={kind}
            {...KINDS[kind]}
            onClick={() => {
              chooseKind(kind);
              openDrawer('study');
            }}
          />
        ))}
        <Menu.Divider />
        <Entry
          label="Compare the methods"
          help="Error, cost and time of each on this scene"
          onClick={() => openDrawer('methods')}
        />
        {VIEWS.map(({ id, label, help }) => (
          <Entry key={id} label={label} help={help} onClick={() => openDrawer(id)} />
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}

export default {
  rank: 9,
  topBar: StudiesMenu,
  drawers: [
    { id: 'study', label: 'Study', size: 'tall', component: lazy(() => import('./StudyView')) },
    ...VIEWS,
  ],
} satisfies Feature;
