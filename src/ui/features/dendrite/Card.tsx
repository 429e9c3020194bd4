import { Box, Text } from '@mantine/core';
import type { ReactNode } from 'react';

/** Results beside the picture, under the tool strip. A press on the title folds them away. */
export function Card({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <Box component="details" open className="floating grabs" pos="absolute" top={58} right={10} w={214} p={8}>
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
