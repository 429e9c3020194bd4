import { NativeSelect } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { useMemo, useState, type ComponentProps, type ReactNode } from 'react';
import type boundsQuery from '../../../../../workers/queries/microscope-bounds';
import type { Bounds, Measure } from '../../../../engine/microscope/bounds';
import { formatNumber } from '../../../../engine/text';
import { useQuery } from '../../../engine/use-query';
import { Figures } from '../../../forms/Figures';
import { Chart, type Series } from '../../../forms/Chart';
import { TestInput } from './FunctionPanels';
import { Failure, Note, type PanelProps } from './parts';

const MEASURES: Record<Measure, string> = {
  own: 'Worst case, in the kernel’s own space',
  gaussian: 'Worst case, in the Gaussian’s space',
  matern: 'Worst case, in a Sobolev space (Matérn)',
  phs: 'Worst case, in a polyharmonic spline’s space',
  test: 'On the test function',
};
const COLORS = ['#e8590c', '#2f9e44', '#ae3ec9', '#1098ad', '#f08c00', '#e64980', '#868e96'];
/** Extended precision waits for the nodes to rest this long, in milliseconds. */
const PAUSE = 150;

function chartOf({ scales, errors, least, bounds }: Bounds): ComponentProps<typeof Chart>['chart'] {
  const along = (values: readonly number[]): Series['points'] =>
    scales.map((h, n) => [Math.log2(h), values[n]]);
  const series: Series[] = bounds.map(({ order, values }, k) => ({
    label: `bound q = ${order}`,
    color: COLORS[k],
    style: 'thin',
    points: along(values),
  }));
  if (bounds.length > 1) {
    const best = scales.map((_, n) => Math.min(...bounds.map(({ values }) => values[n])));
    series.push({ label: 'best bound', color: 'var(--lab-quiet)', style: 'rings', points: along(best) });
  }
  if (errors) series.push({ label: 'these weights', color: 'var(--lab-accent)', points: along(errors) });
  if (least) series.push({ label: 'power function', color: 'var(--lab-ink)', points: along(least) });
  return {
    series,
    x: {
      label: 'size of the stencil',
      inset: 8,
      ticks: scales.filter((_, n) => n % 2 === 0).map(Math.log2),
      tickFormat: (power: number) => (power === 0 ? '1' : `1/${2 ** -power}`),
    },
    y: { type: 'log', label: 'error', inset: 8 },
  };
}

export function BoundsPanel({ specimen: moving }: PanelProps): ReactNode {
  const [measure, setMeasure] = useState<Measure>('own');
  const [specimen] = useDebouncedValue(moving, PAUSE);
  const { answer, error, pending } = useQuery<typeof boundsQuery>(
    'microscope-bounds',
    { specimen, measure },
    [specimen, measure],
  );
  const chart = useMemo(() => answer && chartOf(answer), [answer]);
  const { least, errors } = answer ?? {};
  const slope = (values: readonly number[], n: number): string =>
    formatNumber(Math.log2(values[n] / values[n + 1]), 3);
  const rows: [string, string][] = [];
  if (least)
    rows.push(
      ['power function at full size', formatNumber(least[0], 6)],
      ['its order, at the smallest sizes', slope(least, least.length - 2)],
    );
  else if (errors) rows.push(['order from size 1/8 to 1/16', slope(errors, 3)]);
  return (
    <>
      <NativeSelect
        size="xs"
        aria-label="Measure of the error"
        data={Object.entries(MEASURES).map(([value, label]) => ({ value, label }))}
        value={measure}
        onChange={(event) => setMeasure(event.currentTarget.value as Measure)}
      />
      {measure === 'test' && <TestInput specimen={moving} />}
      <Failure error={error} />
      {!answer && pending && <Note>Shrinking the stencil…</Note>}
      {answer && chart && (
        <div
          style={{ display: 'grid', gap: 10, opacity: pending || specimen !== moving ? 0.5 : 1 }}
          aria-busy={pending}
        >
          <Chart
            label="Errors and bounds against the size of the stencil"
            chart={chart}
            height={measure === 'test' ? 320 : 370}
          />
          <Figures rows={rows} />
          <Note>{answer.caption}</Note>
        </div>
      )}
    </>
  );
}
