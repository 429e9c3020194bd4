import { Group, Kbd, SimpleGrid, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { GENERAL_ACTIONS, keyName } from '../../actions';
import { Dialog } from '../../shell/Dialog';
import { useFeatures } from '..';

export default function KeyList({ onClose }: { onClose(): void }): ReactNode {
  const actions = [...GENERAL_ACTIONS, ...useFeatures().flatMap((feature) => feature.actions ?? [])];
  const rows = new Map<string, Set<string>>();
  for (const { label, keys } of actions)
    if (keys) rows.set(label, (rows.get(label) ?? new Set()).add(keyName(keys[0])));
  return (
    <Dialog title="Keys" size={920} onClose={onClose}>
      <Text size="sm" c="dimmed" mb="xs">
        A key works where it makes sense: those for drawing, for example, in the Domain step.
      </Text>
      <SimpleGrid cols={{ base: 1, sm: 2, md: 3 }} spacing="lg" verticalSpacing={4}>
        {[...rows].map(([label, keys]) => (
          <Group key={label} gap={4} wrap="nowrap">
            <Text size="xs" flex={1}>
              {label}
            </Text>
            {[...keys].map((key) => (
              <Kbd key={key} size="xs" c="var(--lab-ink)">
                {key}
              </Kbd>
            ))}
          </Group>
        ))}
      </SimpleGrid>
    </Dialog>
  );
}
