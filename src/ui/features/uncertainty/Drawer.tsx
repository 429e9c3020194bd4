import { Box, Center, Group, SegmentedControl, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { isUncertain } from '../../../engine/uncertainty/options';
import { Fault } from '../../forms/Labelled';
import { useScene } from '../../state/scene';
import { BandChart } from './BandChart';
import { Form } from './Form';
import { MonteCarloChart } from './MonteCarloChart';
import { OutputCharts } from './OutputCharts';
import { Quantities } from './Quantities';
import { useSampling } from './sampling';
import { CHARTS, useChart, type ChartId } from './state';

const VIEWS = { output: OutputCharts, band: BandChart, monteCarlo: MonteCarloChart, quantities: Quantities };

function Charts(): ReactNode {
  const { chart } = useChart();
  const { report, fault } = useSampling();
  const uncertain = useScene(({ scene }) => isUncertain(scene));
  if (!report) {
    return (
      <Center flex={1} miw={240} p="md">
        {fault ? (
          <Fault notice={fault} />
        ) : (
          <Text size="sm" c="dimmed" maw={440}>
            {uncertain
              ? 'The charts appear when the samples are solved.'
              : 'What if a number is known only roughly? Choose one on the left, or click a ± on the picture. It becomes normally distributed, and a few solves give the mean and the deviation of every result.'}
          </Text>
        )}
      </Center>
    );
  }
  const View = VIEWS[chart];
  return (
    <Stack flex={1} miw={300} mih={220} gap={4}>
      <SegmentedControl
        size="xs"
        w="fit-content"
        aria-label="Chart"
        data={Object.entries(CHARTS).map(([value, label]) => ({ value, label }))}
        value={chart}
        onChange={(next) => useChart.setState({ chart: next as ChartId })}
        transitionDuration={0}
      />
      <Group flex={1} align="stretch" wrap="nowrap" gap="md">
        <View report={report} />
      </Group>
    </Stack>
  );
}

export default function Drawer(): ReactNode {
  return (
    <Group mih="100%" px="sm" pb={4} gap="md" align="stretch">
      <Box w={264} mih={220} pos="relative">
        <Box className="fill scrolling" pl={4} pr={8} pb={6}>
          <Form />
        </Box>
      </Box>
      <Charts />
    </Group>
  );
}
