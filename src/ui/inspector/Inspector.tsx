import { CloseButton, Group, Stack, Title } from '@mantine/core';
import type { ReactNode } from 'react';
import { Guard } from '../shell/Guard';
import { select, useUi } from '../state/ui';
import { BoundaryInspector } from './BoundaryInspector';
import { NodeInspector } from './NodeInspector';

export function Inspector(): ReactNode {
  const selection = useUi((state) => state.selection);
  if (!selection) return null;
  return (
    <aside className="inspector" aria-label="Inspector">
      <Group justify="space-between" pl="sm" pr={6} pt={6} wrap="nowrap">
        <Title order={2} size="sm" lineClamp={1}>
          {selection.kind === 'node' ? 'Node' : `Boundary: ${selection.part}`}
        </Title>
        <CloseButton aria-label="Close the inspector" onClick={() => select(undefined)} />
      </Group>
      <Stack className="scrolling" gap="xs" p="sm" pt={4}>
        <Guard>
          {selection.kind === 'node' ? (
            <NodeInspector point={selection.point} />
          ) : (
            <BoundaryInspector key={selection.part} id={selection.part} />
          )}
        </Guard>
      </Stack>
    </aside>
  );
}
