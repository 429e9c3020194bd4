import { Button, FileButton, Menu } from '@mantine/core';
import { useWindowEvent } from '@mantine/hooks';
import { IconDownload, IconFolderOpen } from '@tabler/icons-react';
import { useRef, type ReactNode } from 'react';
import type exportTable from '../../../../workers/queries/export-table';
import { ask } from '../../engine/client';
import type { Feature } from '../../feature';
import { sceneToSave } from '../../state/scene';
import { download } from './download';
import { openFile } from './open-file';

async function saveTable(content: 'nodes' | 'solution'): Promise<void> {
  const name = `${content}.csv`;
  download(name, await ask<typeof exportTable>('export-table', { name, content }));
}

function FileMenus(): ReactNode {
  const reset = useRef<() => void>(null);
  const open = (file: File | null | undefined): void => {
    if (file) void openFile(file).then(() => reset.current?.());
  };
  useWindowEvent('dragover', (event) => event.preventDefault());
  useWindowEvent('drop', (event) => {
    event.preventDefault();
    open(event.dataTransfer?.files[0]);
  });
  return (
    <>
      <FileButton onChange={open} resetRef={reset}>
        {(props) => (
          <Button {...props} size="xs" variant="default" leftSection={<IconFolderOpen size={16} />}>
            Open
          </Button>
        )}
      </FileButton>
      <Menu position="bottom-end" shadow="md">
        <Menu.Target>
          <Button size="xs" variant="default" leftSection={<IconDownload size={16} />}>
            Export
          </Button>
        </Menu.Target>
        <Menu.Dropdown>
          <Menu.Item
            onClick={() => download('scene.json', new Blob([JSON.stringify(sceneToSave(), null, 2)]))}
          >
            Scene
          </Menu.Item>
          <Menu.Item onClick={() => void saveTable('solution')}>Solution as CSV</Menu.Item>
          <Menu.Item onClick={() => void saveTable('nodes')}>Nodes as CSV</Menu.Item>
        </Menu.Dropdown>
      </Menu>
    </>
  );
}

export default { topBar: FileMenus } satisfies Feature;
