import { Button, Menu, Overlay, Stack, Text } from '@mantine/core';
import { useWindowEvent } from '@mantine/hooks';
import { IconDownload, IconFolderOpen } from '@tabler/icons-react';
import { createRef, lazy, Suspense, useState, type ReactNode } from 'react';
import { READERS } from '../../../formats/readers';
import { WRITERS } from '../../../formats/writers';
import { isOutOfDate, useLab } from '../../state/lab';
import { ACCEPTED, openFiles } from './open-file';
import { saveScene, saveTable } from './save-file';
import { useFiles } from './state';

const Questions = lazy(() => import('./Questions'));

const picker = createRef<HTMLInputElement>();
export const chooseFiles = (): void => picker.current?.click();

const holdsFiles = ({ dataTransfer }: DragEvent): boolean => dataTransfer?.types.includes('Files') ?? false;

/** The whole window takes dropped files. */
function DropTarget(): ReactNode {
  const [over, setOver] = useState(false);
  useWindowEvent('dragover', (event) => {
    if (!holdsFiles(event)) return;
    event.preventDefault();
    setOver(true);
  });
  useWindowEvent('dragleave', ({ relatedTarget }) => relatedTarget === null && setOver(false));
  useWindowEvent('drop', (event) => {
    setOver(false);
    if (!holdsFiles(event) || event.defaultPrevented) return;
    event.preventDefault();
    void openFiles([...(event.dataTransfer?.files ?? [])]);
  });
  return (
    over && (
      <Overlay fixed center backgroundOpacity={0.35} zIndex={1000} style={{ pointerEvents: 'none' }}>
        <Stack className="floating" p="xl" gap={4} align="center" maw={420} style={{ pointerEvents: 'none' }}>
          <Text fw={600}>Drop to open</Text>
          <Text size="sm" c="dimmed" ta="center">
            Scene, {READERS.map(({ label }) => label).join(', ')}
          </Text>
        </Stack>
      </Overlay>
    )
  );
}

export function FileMenus(): ReactNode {
  const busy = useFiles((state) => state.busy);
  const asking = useFiles(({ leaking, waiting }) => leaking !== undefined || waiting !== undefined);
  const solved = useLab((state) => state.solved !== undefined && !isOutOfDate(state));
  return (
    <>
      <input
        ref={picker}
        type="file"
        accept={ACCEPTED}
        multiple
        hidden
        onChange={({ currentTarget }) => {
          void openFiles([...(currentTarget.files ?? [])]);
          currentTarget.value = '';
        }}
      />
      <Button
        size="xs"
        variant="default"
        leftSection={<IconFolderOpen size={16} />}
        loading={busy}
        onClick={chooseFiles}
      >
        Open
      </Button>
      <Menu position="bottom-end" shadow="md">
        <Menu.Target>
          <Button size="xs" variant="default" leftSection={<IconDownload size={16} />}>
            Export
          </Button>
        </Menu.Target>
        <Menu.Dropdown>
          <Menu.Item onClick={() => saveScene()}>Scene, to open again</Menu.Item>
          <Menu.Divider />
          {(['solution', 'nodes'] as const).flatMap((content) =>
            WRITERS.map(({ label, extension }) => (
              <Menu.Item
                key={content + extension}
                disabled={!solved}
                onClick={() => void saveTable(content, extension)}
              >
                {content === 'nodes' ? 'Nodes' : 'Solution'} as {label}
              </Menu.Item>
            )),
          )}
        </Menu.Dropdown>
      </Menu>
      <DropTarget />
      <Suspense>{asking && <Questions chooseFiles={chooseFiles} />}</Suspense>
    </>
  );
}
