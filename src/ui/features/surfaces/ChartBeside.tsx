import { Box, Group, Stack } from '@mantine/core';
import { useElementSize } from '@mantine/hooks';
import type { ComponentProps, ReactNode } from 'react';
import { Chart } from '../../forms/Chart';

const KEY_HEIGHT = 26;

/** A chart that fills the drawer, with a few words beside it. */
export function ChartBeside({
  children,
  ...chart
}: Omit<ComponentProps<typeof Chart>, 'height'> & { children: ReactNode }): ReactNode {
  const { ref, height } = useElementSize<HTMLDivElement>();
  return (
    <Group h="100%" px="sm" wrap="nowrap" align="stretch">
      <Box ref={ref} flex={1} miw={0} style={{ overflow: 'hidden' }}>
        {height > 0 && <Chart {...chart} height={height - KEY_HEIGHT} />}
      </Box>
      <Stack w="28%" gap={6} justify="center" fz="xs" data-testid="chart-note">
        {children}
      </Stack>
    </Group>
  );
}
