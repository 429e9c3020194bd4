import { Button, Group, Stack, Text, TextInput, UnstyledButton } from '@mantine/core';
import { IconDownload, IconTrash } from '@tabler/icons-react';
import { createStore, del, set, values } from 'idb-keyval';
import { useEffect, useState, type ReactNode } from 'react';
import { LabError } from '../../../engine/errors';
import { quote } from '../../../engine/text';
import { restoreScene } from '../../../scene/restore';
import type { Scene } from '../../../scene/scene';
import { Dialog } from '../../shell/Dialog';
import { IconButton } from '../../shell/IconButton';
import { currentScene, openScene } from '../../state/scene';
import { saveScene } from '../files/save-file';
import { snapshot } from './snapshot';

/** It is filed under its name, and stays until the user deletes it. */
interface Saved {
  name: string;
  savedAt: number;
  scene: unknown;
}

const store = createStore('meshless-lab-scenes', 'scenes');

const BLOCKED = "The browser's storage is full or blocked. Use Export to keep your scene.";

const listSaved = async (): Promise<Saved[]> =>
  (await values<Saved>(store)).sort((a, b) => b.savedAt - a.savedAt);

/** Named scenes, kept in the browser. */
export default function SavedScenes({ onClose }: { onClose(): void }): ReactNode {
  const [all, setAll] = useState<Saved[]>();
  const [typed, setTyped] = useState(currentScene().title ?? '');
  const [fault, setFault] = useState<string>();
  // What was last deleted or replaced can be put back.
  const [lost, setLost] = useState<{ entry: Saved; how: string }>();
  useEffect(() => void listSaved().then(setAll, () => setFault(BLOCKED)), []);

  const attempt = async (work: () => unknown, loses?: typeof lost): Promise<void> => {
    try {
      await work();
      setAll(await listSaved());
      setFault(undefined);
      setLost(loses);
    } catch (error) {
      setFault(error instanceof LabError ? error.message : BLOCKED);
    }
  };
  const name = typed.trim();
  const namesake = all?.find((entry) => entry.name === name);
  const save = (): Promise<void> =>
    set(name, { name, savedAt: Date.now(), scene: { ...snapshot(), title: name } } satisfies Saved, store);
  const open = ({ scene }: Saved): void => {
    openScene(restoreScene(scene), { trusted: false });
    onClose();
  };

  return (
    <Dialog title="My scenes" size={520} onClose={onClose}>
      <Stack gap="sm">
        <form
          onSubmit={(event) => {
            event.preventDefault();
            if (name) void attempt(save, namesake && { entry: namesake, how: 'Replaced' });
          }}
        >
          <Group gap={6} wrap="nowrap">
            <TextInput
              size="xs"
              flex={1}
              data-autofocus
              aria-label="Name of the scene"
              placeholder="A name for the open scene"
              maxLength={120}
              value={typed}
              onChange={(event) => setTyped(event.currentTarget.value)}
            />
            <Button size="xs" w={84} type="submit" disabled={!name}>
              {namesake ? 'Replace' : 'Save'}
            </Button>
          </Group>
        </form>
        {fault && (
          <Text size="xs" c="var(--mantine-color-error)" role="alert">
            {fault}
          </Text>
        )}
        {lost && (
          <Text size="xs" role="status">
            {lost.how} {quote(lost.entry.name)}.{' '}
            <Button
              size="compact-xs"
              variant="light"
              onClick={() => void attempt(() => set(lost.entry.name, lost.entry, store))}
            >
              Put it back
            </Button>
          </Text>
        )}
        <div>
          {all?.map((entry) => (
            <div key={entry.name} className="list-row">
              <UnstyledButton flex={1} miw={0} py={4} onClick={() => void attempt(() => open(entry))}>
                <Text size="sm" fw={500} truncate>
                  {entry.name}
                </Text>
                <Text size="xs" c="dimmed">
                  Saved {new Date(entry.savedAt).toLocaleString()}
                </Text>
              </UnstyledButton>
              <IconButton
                label={`Download ${entry.name}`}
                icon={IconDownload}
                onClick={() => saveScene(entry.scene as Scene)}
              />
              <IconButton
                label={`Delete ${entry.name}`}
                icon={IconTrash}
                onClick={() => void attempt(() => del(entry.name, store), { entry, how: 'Deleted' })}
              />
            </div>
          ))}
        </div>
        <Text size="xs" c="dimmed">
          {all?.length === 0 && 'Nothing is saved yet. '}Scenes are kept in this browser only, and go if you
          clear its site data.
        </Text>
      </Stack>
    </Dialog>
  );
}
