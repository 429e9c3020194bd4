import { Button, Menu, Text } from '@mantine/core';
import { IconDownload } from '@tabler/icons-react';
import { Fragment, type ReactNode } from 'react';
import type { Feature } from '../../feature';
import { useLab } from '../../state/lab';
import { saveScene } from '../files/save-file';
import { EXPORTS, type Export } from './actions';

function Item({ label, needs, enabled, run }: Export): ReactNode {
  const disabled = useLab(() => enabled?.() === false);
  const hint = disabled && needs && <Text size="xs">{needs}</Text>;
  return (
    <Menu.Item py={4} disabled={disabled} rightSection={hint} onClick={run}>
      {label}
    </Menu.Item>
  );
}

function ExportMenu(): ReactNode {
  return (
    <Menu position="bottom-end" shadow="md" width={290}>
      <Menu.Target>
        <Button size="xs" variant="default" leftSection={<IconDownload size={16} />}>
          Export
        </Button>
      </Menu.Target>
      <Menu.Dropdown mah="calc(100dvh - 60px)" className="scrolling">
        <Menu.Item onClick={() => saveScene()}>Scene, to open again</Menu.Item>
        {Object.entries(EXPORTS).map(([heading, items]) => (
          <Fragment key={heading}>
            <Menu.Divider />
            <Menu.Label py={2}>{heading}</Menu.Label>
            {items.map((item) => (
              <Item key={item.label} {...item} />
            ))}
          </Fragment>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}

export default { rank: 11, topBar: ExportMenu, actions: Object.values(EXPORTS).flat() } satisfies Feature;
