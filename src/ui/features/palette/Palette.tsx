import { Kbd, Text, TextInput } from '@mantine/core';
import { IconSearch } from '@tabler/icons-react';
import { useEffect, useId, useState, type KeyboardEvent, type ReactNode } from 'react';
import { holdsWords } from '../../../engine/text';
import { PRESETS } from '../../../presets';
import { LESSONS } from '../../../presets/lessons';
import { GENERAL_ACTIONS, keyName } from '../../actions';
import type { Action, Feature } from '../../feature';
import { Dialog } from '../../shell/Dialog';
import { openScene } from '../../state/scene';
import { chooseStep, openDrawer, STEP_IDS } from '../../state/ui';
import { useFeatures } from '..';
import { openLesson } from '../lessons/reading';

interface Entry extends Action {
  kind?: string;
}

function entriesOf(features: readonly Feature[]): Entry[] {
  return [
    ...STEP_IDS.map((id) => ({
      kind: 'Step',
      label: id[0].toUpperCase() + id.slice(1),
      run: () => chooseStep(id),
    })),
    ...[...features.flatMap((feature) => feature.actions ?? []), ...GENERAL_ACTIONS].filter(
      ({ enabled }) => enabled?.() ?? true,
    ),
    ...features
      .flatMap((feature) => feature.drawers ?? [])
      .map(({ id, label }) => ({ kind: 'Chart', label, run: () => openDrawer(id) })),
    ...[...LESSONS].map(([id, lesson]) => ({
      kind: 'Lesson',
      label: lesson.title,
      run: () => openLesson(lesson, id),
    })),
    ...PRESETS.map(({ scene }) => ({ kind: 'Example', label: scene.title, run: () => openScene(scene) })),
  ];
}

interface Props {
  onClose(): void;
  /** The action that heads the list, and the one that is left out of it. */
  first: Action;
  without: Action;
}

export default function Palette({ onClose, first, without }: Props): ReactNode {
  const features = useFeatures();
  const [[query, place], setSearch] = useState<[string, number]>(['', 0]);
  const found = [...new Set<Entry>([first, ...entriesOf(features)])].filter(
    (entry) => entry !== without && holdsWords(`${entry.label} ${entry.kind ?? ''}`, query),
  );
  const id = useId();
  useEffect(
    () => void document.getElementById(`${id}-${place}`)?.scrollIntoView({ block: 'nearest' }),
    [id, place],
  );

  const run = (entry: Entry | undefined): void => {
    if (!entry) return;
    onClose();
    entry.run();
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const move = { ArrowDown: 1, ArrowUp: found.length - 1 }[event.key];
    if (event.key === 'Enter') run(found[place]);
    else if (move !== undefined) setSearch([query, (place + move) % found.length || 0]);
    else return;
    event.preventDefault();
  };
  return (
    <Dialog title="Find a command" size={560} onClose={onClose}>
      <TextInput
        data-autofocus
        role="combobox"
        aria-label="Command"
        aria-expanded={found.length > 0}
        aria-controls={id}
        aria-activedescendant={found[place] && `${id}-${place}`}
        placeholder="A command, a chart, a lesson or an example"
        leftSection={<IconSearch size={16} />}
        value={query}
        onChange={(event) => setSearch([event.currentTarget.value, 0])}
        onKeyDown={onKeyDown}
      />
      {found.length === 0 && (
        <Text size="sm" c="dimmed" mt="sm">
          Nothing has those words in its name.
        </Text>
      )}
      <div
        id={id}
        role="listbox"
        aria-label="Commands"
        className="scrolling"
        style={{ marginTop: 8, maxHeight: '55dvh' }}
      >
        {found.map((entry, k) => (
          <div
            key={k}
            id={`${id}-${k}`}
            role="option"
            aria-selected={k === place}
            className="list-row"
            data-selected={k === place || undefined}
            style={{ cursor: 'pointer' }}
            onClick={() => run(entry)}
          >
            <Text size="sm" flex={1}>
              {entry.label}
            </Text>
            <Text size="xs" c="dimmed">
              {entry.kind}
            </Text>
            {entry.keys && (
              <Kbd size="xs" c="var(--lab-ink)">
                {keyName(entry.keys[0])}
              </Kbd>
            )}
          </div>
        ))}
      </div>
    </Dialog>
  );
}
