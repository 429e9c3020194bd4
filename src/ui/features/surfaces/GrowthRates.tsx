import { Text } from '@mantine/core';
import { useMemo, type ComponentProps, type ReactNode } from 'react';
import type growthRates from '../../../../workers/queries/growth-rates';
import type { Dispersion } from '../../../engine/problems/reaction-diffusion/dispersion';
import { formatNumber } from '../../../engine/text';
import { useQuery } from '../../engine/use-query';
import type { Series } from '../../forms/Chart';
import { useLab } from '../../state/lab';
import { ChartBeside } from './ChartBeside';

const SAMPLES = 240;

function chartOf({ curve, degrees }: Dispersion): ComponentProps<typeof ChartBeside>['chart'] {
  const all = degrees ?? curve;
  // Far beyond the growing band, fast decay would flatten the rest of the curve.
  const last = all.findLastIndex(([, rate]) => rate > 0);
  const points = last > 1 ? all.slice(0, Math.ceil(1.3 * last) + 1) : all;
  const ends = [points[0][0], points[points.length - 1][0]];
  const series: Series[] = [
    { label: 'neutral', color: '#868e96', style: 'dashed', points: ends.map((at) => [at, 0]) },
    { label: 'linear theory', color: '#4263eb', points },
    { label: 'growing', color: '#e8590c', style: 'dots', points: points.filter(([, rate]) => rate > 0) },
  ];
  return {
    series: series.filter((each) => each.points.length > 0),
    x: { label: degrees ? 'harmonic degree l, on a sphere of the same area' : 'wavenumber k' },
    y: { label: 'growth rate', inset: 6 },
  };
}

function verdictOf({ peak, degrees }: Dispersion): string {
  if (peak.rate <= 0) return 'Every small wave dies away, so only a large disturbance can start a pattern.';
  if (peak.wavenumber === 0)
    return `The uniform state ${peak.oscillates ? 'starts to oscillate' : 'is unstable'} as a whole, faster than any wave grows.`;
  const growing = degrees?.filter(([, rate]) => rate > 0).map(([l]) => l) ?? [];
  const band = growing.length > 0 ? ` Degrees ${growing[0]} to ${growing.at(-1)} grow.` : '';
  return `Waves of length ${formatNumber((2 * Math.PI) / peak.wavenumber, 2)} grow fastest, so expect spots or stripes about that far apart.${band}`;
}

/** Turing's analysis of the reactions on screen. */
export default function GrowthRates(): ReactNode {
  const solved = useLab((state) => state.solved);
  const { answer, error } = useQuery<typeof growthRates>('growth-rates', solved && SAMPLES, [solved], {
    follow: true,
  });
  const chart = useMemo(() => answer && chartOf(answer), [answer]);
  if (error || !answer || !chart)
    return (
      <Text size="xs" c="dimmed" p="sm">
        {error?.message}
      </Text>
    );
  const state = Object.entries(answer.state).map(([name, value]) => `${name} = ${formatNumber(value)}`);
  return (
    <ChartBeside label="The growth rate of small waves" chart={chart}>
      <Text inherit>{verdictOf(answer)}</Text>
      <Text inherit c="dimmed">
        For small waves on the uniform state {state.join(', ')}.
      </Text>
    </ChartBeside>
  );
}
