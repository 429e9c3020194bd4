import { Box, Center, CloseButton, Group, Loader, Title } from '@mantine/core';
import { Suspense, type ReactNode } from 'react';
import { useFeatures } from '../features';
import { openDrawer, useUi } from '../state/ui';
import { Guard } from './Guard';

export function ChartDrawer(): ReactNode {
  const id = useUi((state) => state.drawer);
  const drawer = useFeatures()
    .flatMap((feature) => feature.drawers ?? [])
    .find((candidate) => candidate.id === id);
  if (!drawer) return null;
  return (
    <section className="drawer" data-size={drawer.size} aria-label={drawer.label}>
      <Group justify="space-between" px="sm" pt={4}>
        <Title order={2} size="sm">
          {drawer.label}
        </Title>
        <CloseButton aria-label={`Close ${drawer.label}`} onClick={() => openDrawer(undefined)} />
      </Group>
      <Box className="scrolling" flex={1} mih={0} pos="relative">
        <Guard key={drawer.id}>
          <Suspense
            fallback={
              <Center h="100%">
                <Loader size="sm" />
              </Center>
            }
          >
            <drawer.component />
          </Suspense>
        </Guard>
      </Box>
    </section>
  );
}
