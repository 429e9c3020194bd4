import { Group, Kbd, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { GENERAL_ACTIONS, keyName } from '../../actions';
import type { Action } from '../../feature';
import { Dialog } from '../../shell/Dialog';
import { useFeatures } from '..';

/** The keys of one feature, which stay together in a column. */
function Keys({ actions = [] }: { actions?: readonly Action[] }): ReactNode {
  const rows = new Map<string, Set<string>>();
  for (const { label, keys } of actions)
    if (keys) rows.set(label, (rows.get(label) ?? new Set()).add(keyName(keys[0])));
  if (rows.size === 0) return null;
  return (
    <Stack gap={4} py={8} style={{ breakInside: 'avoid', borderTop: '1px solid var(--lab-line)' }}>
      {[...rows].map(([label, keys]) => (
        <Group key={label} gap={4} wrap="nowrap">
          <Text size="xs" flex={1}>
            {label}
          </Text>
          {[...keys].map((key) => (
            <Kbd key={key} size="sm" c="var(--lab-ink)">
              {key}
            </Kbd>
          ))}
        </Group>
      ))}
    </Stack>
  );
}

export default function KeyList({ onClose }: { onClose(): void }): ReactNode {
  const features = useFeatures();
  return (
    <Dialog title="Keys" size={960} onClose={onClose}>
      <Text size="sm" c="dimmed" mb="xs">
        A key works where it makes sense: those for drawing, for example, in the Domain step.
      </Text>
      <div style={{ columns: '17rem', columnGap: '2rem' }}>
        {features.map(({ actions }, index) => (
          <Keys key={index} actions={actions} />
        ))}
        <Keys actions={GENERAL_ACTIONS} />
      </div>
    </Dialog>
  );
}
