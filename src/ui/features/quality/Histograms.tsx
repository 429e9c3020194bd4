import { Center, Group, Loader, Stack, Text, Tooltip, UnstyledButton } from '@mantine/core';
import { rectY, ruleY, type PlotOptions } from '@observablehq/plot';
import { useCallback, type ReactNode } from 'react';
import { MEASURES, type MeasureName } from '../../../engine/nodes/quality/measures';
import type { Bin } from '../../../engine/nodes/quality/report';
import { formatNumber } from '../../../engine/text';
import { Fault } from '../../forms/Labelled';
import { PlotBox } from '../../forms/PlotBox';
import { chooseStep } from '../../state/ui';
import { chooseSubject } from '../spacing/state';
import { MEASURE_NAMES, useMeasureName, useReport } from './state';

const COLORS = { interior: 'var(--lab-accent)', boundary: '#f08c00' };

const countText = (count: number): string => (count < 1000 ? String(count) : `${count / 1000}k`);

function Bars({ bins }: { bins: readonly Bin[] }): ReactNode {
  const options = useCallback((): PlotOptions => {
    const across = {
      x1: 'from',
      x2: 'to',
      title: (bin: Bin) =>
        `${formatNumber(bin.from)} to ${formatNumber(bin.to)}: ${bin.interior} interior, ${bin.boundary} boundary`,
    };
    return {
      marginLeft: 34,
      marginRight: 12,
      marginTop: 8,
      marginBottom: 22,
      x: { label: null, ticks: 3 },
      y: { label: null, ticks: 4, tickFormat: countText, grid: true },
      marks: [
        rectY(bins, { ...across, y1: 0, y2: 'interior', fill: COLORS.interior }),
        rectY(bins, {
          ...across,
          y1: 'interior',
          y2: (bin: Bin) => bin.interior + bin.boundary,
          fill: COLORS.boundary,
        }),
        ruleY([0]),
      ],
    };
  }, [bins]);
  return <PlotBox options={options} />;
}

function Histogram({ name }: { name: MeasureName }): ReactNode {
  const { answer, error } = useReport(name);
  const { label, help } = MEASURES[name];
  const current = useMeasureName() === name;
  const show = (): void => {
    chooseStep('nodes');
    chooseSubject(name);
  };
  return (
    <Stack gap={0} flex="1 0 165px" mih={150} role="figure" aria-label={label}>
      <Tooltip label={help}>
        <UnstyledButton
          fz="xs"
          fw={600}
          ta="center"
          c={current ? 'var(--lab-accent)' : undefined}
          aria-pressed={current}
          onClick={show}
        >
          {label}
        </UnstyledButton>
      </Tooltip>
      <Text size="xs" c="dimmed" ta="center">
        {answer && `${formatNumber(answer.range[0])} to ${formatNumber(answer.range[1])}`}
      </Text>
      {answer ? (
        <Bars bins={answer.bins} />
      ) : (
        <Center flex={1}>{error ? <Fault notice={error} /> : <Loader size="xs" />}</Center>
      )}
    </Stack>
  );
}

export default function Histograms(): ReactNode {
  return (
    <Stack mih="100%" gap={2} px="sm" pb={4}>
      <Group flex={1} gap={6} align="stretch">
        {MEASURE_NAMES.map((name) => (
          <Histogram key={name} name={name} />
        ))}
      </Group>
      <Text size="xs" c="dimmed" ta="center">
        Numbers of <span style={{ color: COLORS.interior }}>■</span> interior and{' '}
        <span style={{ color: COLORS.boundary }}>■</span> boundary nodes. Click a title to colour the nodes by
        it.
      </Text>
    </Stack>
  );
}
