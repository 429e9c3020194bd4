import { Box, Center, Group, Text } from '@mantine/core';
import { useElementSize, useThrottledValue } from '@mantine/hooks';
import { useMemo, type ComponentProps, type ReactNode } from 'react';
import type historyQuery from '../../../../workers/queries/body-history';
import type { BodyHistory } from '../../../../workers/queries/body-history';
import { formatNumber } from '../../../engine/text';
import { useQuery } from '../../engine/use-query';
import { Chart, type Series } from '../../forms/Chart';
import { Fault } from '../../forms/Labelled';
import { useLab } from '../../state/lab';
import { useScene } from '../../state/scene';
import { Spy } from '../studies/Sparsity';
import { LOAD_COLOR } from './colors';

type Drawn = ComponentProps<typeof Chart>['chart'];

const REFRESH_MS = 200;
const ACCENT = 'var(--lab-accent)';
/** The height of a chart's key. */
const KEY = 24;

/** Force against travel. Under a constant force a creeping body shows its travel against time, and at a constant travel its force. */
function loadCurve({ moments, present }: BodyHistory, creeping: boolean): Drawn {
  const holds = (key: 'force' | 'travel'): boolean =>
    creeping &&
    moments.length > 1 &&
    Math.abs(moments[1][key] - moments[0][key]) < 1e-4 * Math.abs(moments[0][key]);
  const [x, y] = holds('force')
    ? (['time', 'travel'] as const)
    : ([holds('travel') ? 'time' : 'travel', 'force'] as const);
  const points = moments.map((moment) => [moment[x], moment[y]] as const);
  return {
    series: [
      { label: 'Along the load', color: ACCENT, points: [[0, 0], ...points] },
      { label: 'Now', color: LOAD_COLOR, style: 'dots', points: points.slice(present, present + 1) },
    ],
    x: { label: x, ticks: 4, nice: true },
    y: { label: y, ticks: 4, nice: true },
  };
}

/** Every attempt in turn, with a gap between one and the next. */
function newtonHistory({ attempts }: BodyHistory): Drawn {
  const [good, bad]: [number, number][][] = [[], []];
  let count = 0;
  for (const { residuals, converged } of attempts) {
    const points = residuals.map((residual, k): [number, number] => [count + k, Math.max(residual, 1e-16)]);
    (converged ? good : bad).push(...points, [count, NaN]);
    count += residuals.length - 1;
  }
  const series: Series[] = [
    { label: 'Converged', color: ACCENT, points: good },
    { label: 'Iterations', color: ACCENT, points: good, style: 'dots' },
    { label: 'Failed or too soft', color: '#e03131', points: bad, style: 'thin' },
  ];
  const residuals = [...good, ...bad].map(([, residual]) => residual).filter(Number.isFinite);
  const last = Math.max(4, count);
  const powers = [0, -4, -8, -12].map((power) => 10 ** power);
  return {
    series: series.filter(({ points }) => points.length > 0),
    x: { label: 'Newton iteration', domain: [0, last], ticks: Math.min(5, last) },
    y: {
      label: 'residual',
      type: 'log',
      domain: [Math.min(1e-12, ...residuals), Math.max(1, ...residuals)],
      ticks: powers,
    },
  };
}

function Panels({ history, height }: { history: BodyHistory; height: number }): ReactNode {
  const creeping = useScene(({ scene }) => scene.problem?.material === 'creep');
  const charts = useMemo(() => [loadCurve(history, creeping), newtonHistory(history)], [history, creeping]);
  const { attempts, matrix } = history;
  return (
    <Group gap="xs" px="xs" align="start" wrap="nowrap">
      <Box flex={1} miw={200}>
        <Chart label="Load curve" chart={charts[0]} height={height - KEY} />
      </Box>
      <Box flex={1} miw={200} data-testid="newton" data-attempts={attempts.length}>
        {attempts.length > 0 ? (
          <Chart label="Newton history" chart={charts[1]} height={height - KEY} />
        ) : (
          <Center h={height} fz="xs" c="dimmed" ta="center">
            An elastic body needs one linear solve, and no Newton iteration.
          </Center>
        )}
      </Box>
      <Box flex="none">
        <Spy portrait={matrix} size={Math.min(200, height - KEY - 10)} />
        <Text size="xs" ta="center">
          {formatNumber(matrix.perRow, 2)} entries in a row
        </Text>
      </Box>
    </Group>
  );
}

export default function LoadCharts(): ReactNode {
  const fields = useThrottledValue(
    useLab((state) => state.fields),
    REFRESH_MS,
  );
  const { answer, error, pending } = useQuery<typeof historyQuery>('body-history', true, [fields], {
    follow: true,
  });
  const { ref, height } = useElementSize();
  return (
    <div ref={ref} className="fill">
      {answer ? (
        <Panels history={answer} height={Math.max(150, height)} />
      ) : (
        <Center h="100%" fz="sm" c="dimmed">
          {error ? <Fault notice={error} /> : !pending && 'This problem has no loaded body.'}
        </Center>
      )}
    </div>
  );
}
