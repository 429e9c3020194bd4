import { Box, Text } from '@mantine/core';
import { useThrottledValue } from '@mantine/hooks';
import { IconFlag } from '@tabler/icons-react';
import { useMemo, type ReactNode } from 'react';
import type historyQuery from '../../../../workers/queries/history';
import { formatCount, formatNumber } from '../../../engine/text';
import { usePlayback } from '../../engine/playback';
import { useQuery } from '../../engine/use-query';
import { Chart } from '../../forms/Chart';
import { Figures } from '../../forms/Figures';
import { DrawerButton } from '../../forms/ToggleButton';
import { useSummary } from '../../state/lab';
import { Card } from './Card';
import { speedChart } from './speed-chart';
import { COLORS } from './state';

const REFRESH_MS = 400;
const IN_STREAM = ['upstream', 'side', 'downstream'];

const capital = (word: string): string => word[0].toUpperCase() + word.slice(1);

const percent = (share: number): string => (share < 1e-4 ? '< 0.01%' : `${formatNumber(100 * share, 1)}%`);

/** The live plot of the first crystal's tip speeds. */
export default function TipSpeeds(): ReactNode {
  const playhead = useThrottledValue(
    usePlayback((state) => state.playhead),
    REFRESH_MS,
  );
  const now: Partial<Record<string, number>> = useSummary()?.quantities ?? {};
  const { exactSpeed, speedRatio, activeNodes, slip } = now;
  const flowing = slip !== undefined;
  const request = playhead && { field: 'theta', probes: [] };
  const { answer } = useQuery<typeof historyQuery>('history', request, [playhead], { follow: true });
  const end = playhead?.end ?? 1;
  const chart = useMemo(() => {
    const series = (flowing ? IN_STREAM : ['tip']).map((label, k) => {
      const speeds = answer?.totals[`${label}Speed`] ?? [];
      return {
        label,
        color: COLORS[k],
        points: speeds.map((speed, at) => [answer?.times[at] ?? 0, speed] as const),
      };
    });
    return speedChart(series, exactSpeed, end);
  }, [answer, flowing, exactSpeed, end]);
  const row = (label: string, value: number | undefined, format = formatNumber): [string, string] => [
    label,
    value === undefined ? '–' : format(value),
  ];
  return (
    <Card title="Tip speed">
      <Box ml={-8} mr={-8} mt={-14}>
        <Chart label="Tip speed against time" chart={chart} height={180} />
      </Box>
      <Figures
        rows={[
          ...(flowing ? IN_STREAM : ['tip']).map((arm) => row(capital(arm), now[`${arm}Speed`])),
          ...(exactSpeed && !flowing ? [row('Tip / exact', speedRatio)] : []),
          ...(activeNodes ? [row('Nodes in use', activeNodes, formatCount)] : []),
          ...(flowing ? [row('Leak at walls', slip, percent)] : []),
        ]}
      />
      {!exactSpeed && (
        <Text size="xs" c="dimmed">
          The exact speed is known only for Δ = 0.55 and ε₄ = 0.05.
        </Text>
      )}
      <DrawerButton drawer="dendrite-race" icon={IconFlag} fullWidth mt={6}>
        Race variants
      </DrawerButton>
    </Card>
  );
}
