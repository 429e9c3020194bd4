import { Box, Text } from '@mantine/core';
import type { ReactNode } from 'react';

/** Results beside the picture, under the tool strip. */
export function Card({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <Box
      role="figure"
      aria-label={title}
      className="floating wide-only grabs"
      pos="absolute"
      top={58}
      right={10}
      w={214}
      p={8}
    >
      <Text size="xs" fw={600}>
        {title}
      </Text>
      {children}
    </Box>
  );
}
