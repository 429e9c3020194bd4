import { Box, Button, Center, SegmentedControl, Stack, Text } from '@mantine/core';
import { useElementSize } from '@mantine/hooks';
import { useMemo, useState, type ComponentProps, type ReactNode } from 'react';
import { formatNumber } from '../../../engine/text';
import type { Moments } from '../../../engine/uncertainty/expansion';
import type { Comparison, Estimate } from '../../../engine/uncertainty/monte-carlo';
import type { Report } from '../../../engine/uncertainty/on-screen';
import { Chart } from '../../forms/Chart';
import { Figures } from '../../forms/Figures';
import { setKey } from '../../state/scene';
import { SAMPLE_COLOR } from './state';

const FIRST_DRAWS = 40;

function chartOf(
  { chaos, reference, monteCarlo }: Comparison,
  moment: keyof Moments,
): ComponentProps<typeof Chart>['chart'] {
  const errors = (estimates: readonly Estimate[]): [number, number][] =>
    estimates.map((estimate) => [estimate.solves, Math.abs(estimate[moment] - reference[moment])]);
  // The standard errors of the sample mean, and of the sample deviation of a normal output.
  const expected = (solves: number): [number, number] => [
    solves,
    reference.deviation / Math.sqrt(moment === 'mean' ? solves : 2 * solves),
  ];
  return {
    series: [
      {
        label: 'Polynomial chaos',
        color: 'var(--lab-accent)',
        points: errors(chaos),
        style: chaos.length > 1 ? undefined : 'rings',
      },
      { label: 'Monte Carlo', color: SAMPLE_COLOR, points: errors(monteCarlo.slice(1)), style: 'thin' },
      {
        label: 'its standard error',
        color: SAMPLE_COLOR,
        points: [2, Math.max(4, monteCarlo.length)].map(expected),
        style: 'dashed',
      },
    ],
    x: {
      type: 'log',
      label: 'solves',
      ticks: [2, 4, 10, 20, 40, 100, 200, 400, 1000, 4000].filter(
        (tick) => tick <= Math.max(monteCarlo.length, chaos.at(-1)?.solves ?? 0),
      ),
    },
    y: { type: 'log', label: `error of the ${moment}, against the next degree` },
  };
}

function Errors({ comparison }: { comparison: Comparison }): ReactNode {
  const [moment, setMoment] = useState<keyof Moments>('mean');
  const { ref, height } = useElementSize();
  const chart = useMemo(() => chartOf(comparison, moment), [comparison, moment]);
  const { chaos, monteCarlo } = comparison;
  const [own, random] = [chaos[chaos.length - 1], monteCarlo[monteCarlo.length - 1]];
  return (
    <>
      <Box ref={ref} flex={1} pos="relative">
        <div className="fill">
          <Chart
            label="Error against the number of solves"
            chart={chart}
            height={Math.max(100, height - 20)}
          />
        </div>
      </Box>
      <Stack w={186} gap={8}>
        <SegmentedControl
          size="xs"
          aria-label="Moment"
          data={['mean', 'deviation']}
          value={moment}
          onChange={(next) => setMoment(next as keyof Moments)}
          transitionDuration={0}
        />
        <Figures
          rows={[
            [`${own.solves} by chaos`, formatNumber(own[moment], 6)],
            [`${random.solves} at random`, formatNumber(random[moment], 6)],
          ]}
        />
        <Button
          size="compact-xs"
          variant="light"
          onClick={() => setKey('uncertainty.monteCarlo', 2 * random.solves)}
        >
          Twice the random solves
        </Button>
        <Button
          size="compact-xs"
          variant="subtle"
          onClick={() => setKey('uncertainty.monteCarlo', undefined)}
        >
          End the comparison
        </Button>
      </Stack>
    </>
  );
}

/** Error against the number of solves, for both methods. */
export function MonteCarloChart({ report: { comparison } }: { report: Report }): ReactNode {
  if (comparison) return <Errors comparison={comparison} />;
  return (
    <Center flex={1}>
      <Stack align="center" gap="xs">
        <Text size="sm" c="dimmed" maw={420} ta="center">
          Monte Carlo solves random samples and averages them. Its error falls as one over the root of their
          number, however smooth the output is.
        </Text>
        <Button size="xs" onClick={() => setKey('uncertainty.monteCarlo', FIRST_DRAWS)}>
          Compare with {FIRST_DRAWS} random solves
        </Button>
      </Stack>
    </Center>
  );
}
