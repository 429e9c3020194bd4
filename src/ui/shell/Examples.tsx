import { Button, Modal, SimpleGrid, Stack, Text, Title, UnstyledButton } from '@mantine/core';
import { IconLayoutGrid } from '@tabler/icons-react';
import { useState, type ReactNode } from 'react';
import { noticeOf } from '../../engine/errors';
import { PRESETS } from '../../presets';
import { valueAt } from '../../scene/key-paths';
import { restoreScene } from '../../scene/restore';
import { listAutosaves, type Autosave } from '../state/autosave';
import { openScene } from '../state/scene';
import { tell } from '../state/ui';

const GROUPS = [...new Set(PRESETS.map(({ group }) => group))];

function Shelf({
  heading,
  items,
}: {
  heading: string;
  items: { title: string; text: string; open(): void }[];
}): ReactNode {
  if (items.length === 0) return null;
  return (
    <Stack gap={6}>
      <Title order={3} size="sm" c="dimmed">
        {heading}
      </Title>
      <SimpleGrid cols={{ base: 1, xs: 2, md: 3 }} spacing="xs" verticalSpacing="xs">
        {items.map(({ title, text, open }, index) => (
          <UnstyledButton
            key={index}
            className="floating list-row"
            p="sm"
            display="flex"
            style={{ flexDirection: 'column', alignItems: 'start', gap: 2 }}
            onClick={open}
          >
            <Text size="sm" fw={600} lineClamp={1}>
              {title}
            </Text>
            <Text size="xs" c="dimmed" lineClamp={3}>
              {text}
            </Text>
          </UnstyledButton>
        ))}
      </SimpleGrid>
    </Stack>
  );
}

function reopen({ scene }: Autosave): void {
  try {
    openScene(restoreScene(scene), { trusted: false });
  } catch (error) {
    tell({ tone: 'error', title: 'That scene could not be restored', lines: [noticeOf(error).message] });
  }
}

export function Examples(): ReactNode {
  const [opened, setOpened] = useState(false);
  const [recent, setRecent] = useState<Autosave[]>([]);
  const closing = (open: () => void) => () => {
    setOpened(false);
    open();
  };
  const show = (): void => {
    setOpened(true);
    void listAutosaves(6).then(setRecent);
  };
  return (
    <>
      <Button variant="light" size="xs" leftSection={<IconLayoutGrid size={16} />} onClick={show}>
        Examples
      </Button>
      <Modal
        opened={opened}
        onClose={() => setOpened(false)}
        title={<b>Examples</b>}
        size={1000}
        transitionProps={{ duration: 0 }}
        closeButtonProps={{ 'aria-label': 'Close' }}
      >
        <Stack>
          {GROUPS.map((heading) => (
            <Shelf
              key={heading}
              heading={heading}
              items={PRESETS.filter(({ group }) => group === heading).map(({ scene }) => ({
                title: scene.title,
                text: scene.description,
                open: closing(() => openScene(scene)),
              }))}
            />
          ))}
          <Shelf
            heading="Your recent work"
            items={recent.map((save) => ({
              title: String(valueAt(save.scene, 'title') ?? 'Untitled'),
              text: `Saved ${new Date(save.savedAt).toLocaleString()}`,
              open: closing(() => reopen(save)),
            }))}
          />
        </Stack>
      </Modal>
    </>
  );
}
