import { Text } from '@mantine/core';
import { useMemo, type ReactNode } from 'react';
import { formatNumber } from '../../../engine/text';
import type { Series } from '../../forms/Chart';
import { useLab } from '../../state/lab';
import { useScene } from '../../state/scene';
import { useShown } from '../../viewport/shown';
import { ChartBeside } from './ChartBeside';

/** −l(l + 1) / radius² for a mode's number from 1, on the sphere with an area. */
function onSphere(mode: number, area: number): number {
  const l = Math.ceil(Math.sqrt(mode)) - 1;
  return (-4 * Math.PI * l * (l + 1)) / area;
}

/** The eigenvalues in order; on a surface, against those of a sphere. */
export default function Eigenvalues(): ReactNode {
  const quantities = useLab((state) => state.solved?.summary.quantities);
  const area = useLab(({ geometry }) => (geometry?.surface ? geometry.measure : undefined));
  const round = useScene(({ scene }) => scene.domain.type === 'ball' && !Array.isArray(scene.domain.scale));
  const shown = useShown()?.name;
  const { points, chart } = useMemo(() => {
    const found = Object.entries(quantities ?? {})
      .filter(([name]) => name.startsWith('eigenvalue'))
      .map(([, value], k): [number, number] => [k + 1, value]);
    const series: Series[] = [
      { label: 'computed', color: '#4263eb', style: 'dots', points: found },
      {
        label: 'in the picture',
        color: '#e8590c',
        style: 'rings',
        points: found.filter(([mode]) => shown === `mode${mode}`),
      },
    ];
    if (area) {
      const steps = found.flatMap(([mode]) =>
        [-0.5, 0.5].map((side): [number, number] => [mode + side, onSphere(mode, area)]),
      );
      series.unshift({
        label: '−l(l + 1) / radius², on a sphere of the same area',
        color: '#868e96',
        style: 'thin',
        points: steps,
      });
    }
    return { points: found, chart: { series, x: { label: 'mode' }, y: { label: 'eigenvalue', inset: 6 } } };
  }, [quantities, area, shown]);
  if (points.length === 0)
    return (
      <Text size="xs" c="dimmed" p="sm">
        Eigenvalues belong to an eigenmode scene.
      </Text>
    );
  const misses =
    area && round ? points.slice(1).map(([mode, value]) => Math.abs(value / onSphere(mode, area) - 1)) : [];
  return (
    <ChartBeside label="The eigenvalues" chart={chart}>
      <Text inherit>Modes with the same eigenvalue come from a symmetry. Any mix of them is a mode too.</Text>
      {misses.length > 0 && (
        <Text inherit>The largest relative error is {formatNumber(Math.max(...misses), 2)}.</Text>
      )}
    </ChartBeside>
  );
}
