import './gallery.css';
import { Chip, Stack, Text, TextInput, Title, UnstyledButton } from '@mantine/core';
import { IconSearch } from '@tabler/icons-react';
import { useEffect, useState, type ReactNode } from 'react';
import { noticeOf } from '../../../engine/errors';
import { holdsWords } from '../../../engine/text';
import { PRESETS } from '../../../presets';
import { papersOf } from '../../../presets/papers';
import { valueAt } from '../../../scene/key-paths';
import { restoreScene } from '../../../scene/restore';
import { Dialog } from '../../shell/Dialog';
import { listAutosaves, type Autosave } from '../../state/autosave';
import { openScene } from '../../state/scene';
import { tell } from '../../state/ui';

interface Item {
  group: string;
  title: string;
  text: string;
  image?: string;
  /** Whom it follows, briefly and in full. */
  follows?: string;
  citation?: string;
  /** Further words that find it. */
  words?: string;
  open(): void;
}

const EXAMPLES = PRESETS.map(({ id, group, scene }): Item => {
  const papers = papersOf(id);
  return {
    group,
    title: scene.title,
    text: scene.description,
    image: `./thumbnails/${id}.webp`,
    follows: papers.map(({ short }) => short).join('; '),
    citation: papers.map(({ short, title, where }) => `${short}. ${title}. ${where}.`).join('\n'),
    words: `${id} ${scene.problem?.type ?? 'poisson'} ${scene.method?.type ?? ''}`,
    open: () => openScene(scene),
  };
});

function recentItem({ scene, savedAt }: Autosave): Item {
  return {
    group: 'Your recent work',
    title: String(valueAt(scene, 'title') ?? 'Untitled'),
    text: `Saved ${new Date(savedAt).toLocaleString()}`,
    open() {
      try {
        openScene(restoreScene(scene), { trusted: false });
      } catch (error) {
        tell({ tone: 'error', title: 'That scene could not be restored', lines: [noticeOf(error).message] });
      }
    },
  };
}

function Card({
  item: { title, text, image, follows, citation },
  onClick,
}: {
  item: Item;
  onClick(): void;
}): ReactNode {
  return (
    <UnstyledButton className="gallery-card" onClick={onClick}>
      {image && <img src={image} alt="" loading="lazy" width={400} height={250} />}
      <Text size="sm" fw={600} lh={1.3}>
        {title}
      </Text>
      <Text size="xs" c="dimmed" flex={1}>
        {text}
      </Text>
      {follows && (
        <Text fz="0.75rem" c="var(--lab-accent)" title={citation}>
          After {follows}
        </Text>
      )}
    </UnstyledButton>
  );
}

export default function Gallery({ onClose }: { onClose(): void }): ReactNode {
  const [query, setQuery] = useState('');
  const [only, setOnly] = useState<string>();
  const [recent, setRecent] = useState<Item[]>([]);
  useEffect(() => void listAutosaves(8).then((saves) => setRecent(saves.map(recentItem))), []);

  const items = [...EXAMPLES, ...recent];
  const groupsOf = (some: Item[]): string[] => [...new Set(some.map(({ group }) => group))];
  const found = items.filter(
    ({ group, title, text, follows = '', words = '' }) =>
      (only ?? group) === group && holdsWords(`${group} ${title} ${text} ${follows} ${words}`, query),
  );
  const open = (item: Item): void => {
    onClose();
    item.open();
  };
  return (
    <Dialog title="Examples" size={1140} onClose={onClose}>
      <Stack gap="sm" mih="75dvh">
        <TextInput
          // A keyboard on the screen would cover the pictures.
          data-autofocus={!matchMedia('(pointer: coarse)').matches || undefined}
          aria-label="Search the examples"
          placeholder="Equation, method, shape or author"
          leftSection={<IconSearch size={16} />}
          value={query}
          onChange={(event) => {
            setQuery(event.currentTarget.value);
            setOnly(undefined);
          }}
          onKeyDown={(event) => {
            if (event.key !== 'Enter' || found.length === 0) return;
            // Otherwise the key would press the button that gets the focus back.
            event.preventDefault();
            open(found[0]);
          }}
        />
        <div className="gallery-subjects" role="group" aria-label="Subjects">
          {groupsOf(items).map((group) => (
            <Chip
              key={group}
              size="xs"
              checked={only === group}
              onChange={(on) => setOnly(on ? group : undefined)}
            >
              {group}
            </Chip>
          ))}
        </div>
        {found.length === 0 && <Text c="dimmed">No example has all of those words.</Text>}
        {groupsOf(found).map((heading) => (
          <section key={heading}>
            <Title order={3} size="sm" mb={6}>
              {heading}
            </Title>
            <div className="gallery-shelf">
              {found
                .filter(({ group }) => group === heading)
                .map((item, k) => (
                  <Card key={item.image ?? k} item={item} onClick={() => open(item)} />
                ))}
            </div>
          </section>
        ))}
      </Stack>
    </Dialog>
  );
}
