import { Button, Overlay, Portal, Stack, Text } from '@mantine/core';
import { useWindowEvent } from '@mantine/hooks';
import { IconFolderOpen } from '@tabler/icons-react';
import { createRef, lazy, Suspense, useState, type ReactNode } from 'react';
import { READERS } from '../../../formats/readers';
import { ACCEPTED, openFiles } from './open-file';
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
      <Portal>
        <Overlay fixed center backgroundOpacity={0.35} zIndex={1000} style={{ pointerEvents: 'none' }}>
          <Stack
            className="floating"
            p="xl"
            gap={4}
            align="center"
            maw={420}
            style={{ pointerEvents: 'none' }}
          >
            <Text fw={600}>Drop to open</Text>
            <Text size="sm" c="dimmed" ta="center">
              Scene, {READERS.map(({ label }) => label).join(', ')}
            </Text>
          </Stack>
        </Overlay>
      </Portal>
    )
  );
}

export function FileMenus(): ReactNode {
  const busy = useFiles((state) => state.busy);
  const asking = useFiles(({ leaking, waiting }) => leaking !== undefined || waiting !== undefined);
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
      <DropTarget />
      <Suspense>{asking && <Questions chooseFiles={chooseFiles} />}</Suspense>
    </>
  );
}
