import { Box, Text } from '@mantine/core';
import { useMediaQuery } from '@mantine/hooks';
import type { ReactNode } from 'react';

/** The camera would capture the pointer, and then no click would arrive. */
function keepFromCamera(card: HTMLElement | null): () => void {
  const listening = new AbortController();
  for (const type of ['pointerdown', 'wheel'])
    card?.addEventListener(type, (event) => event.stopPropagation(), {
      signal: listening.signal,
      passive: true,
    });
  return () => listening.abort();
}

/** Results beside the picture, above the colour bar and clear of a tool strip of two rows. A press on the title folds them away, as a narrow screen does. */
export function Card({ title, children }: { title: string; children: ReactNode }): ReactNode {
  const roomy = useMediaQuery('(width >= 860px)', true, { getInitialValueInEffect: false });
  return (
    <Box
      component="details"
      ref={keepFromCamera}
      open={roomy}
      className="floating grabs scrolling"
      pos="absolute"
      bottom={72}
      mah="calc(100% - 176px)"
      right={10}
      w={214}
      p={8}
    >
      <Text
        component="summary"
        size="xs"
        fw={600}
        pos="relative"
        w="fit-content"
        style={{ cursor: 'pointer', zIndex: 1 }}
      >
        {title}
      </Text>
      {children}
    </Box>
  );
}
