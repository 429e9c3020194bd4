import { barX, line, rectY, ruleX, text, type PlotOptions } from '@observablehq/plot';
import { useCallback, type ReactNode } from 'react';
import { formatNumber } from '../../../engine/text';
import type { Report } from '../../../engine/uncertainty/on-screen';
import { PlotBox } from '../../forms/PlotBox';
import { useSampling } from './sampling';
import { SAMPLE_COLOR, useSurrogate } from './state';

const ACCENT = 'var(--lab-accent)';

export const axis = (label: string): PlotOptions['x'] => ({
  label,
  labelArrow: false,
  ticks: 5,
  tickFormat: (value: number) => formatNumber(value, 6),
});

function Histogram({ report }: { report: Report }): ReactNode {
  const chosen = useSurrogate(({ xi, output }) => xi && output);
  const options = useCallback((): PlotOptions => {
    const { histogram, mean, deviation, label } = report;
    const bell = histogram.map(({ from, to }) => {
      const middle = (from + to) / 2;
      return [
        middle,
        Math.exp(-(((middle - mean) / deviation) ** 2) / 2) / (deviation * Math.sqrt(2 * Math.PI)),
      ];
    });
    return {
      marginTop: 22,
      marginBottom: 38,
      marginLeft: 12,
      x: { ...axis(label), labelAnchor: 'center' },
      y: { axis: null },
      marks: [
        rectY(histogram, { x1: 'from', x2: 'to', y: 'density', fill: ACCENT, fillOpacity: 0.65 }),
        line(bell, { strokeDasharray: '4 3', strokeWidth: 1.2 }),
        ruleX(chosen === undefined ? [] : [chosen], { stroke: SAMPLE_COLOR, strokeWidth: 2 }),
        text(
          [
            histogram.length > 0
              ? '100,000 draws from the polynomial. Dashed: a normal curve.'
              : 'The output does not vary.',
          ],
          { frameAnchor: 'top-left', dy: -20 },
        ),
      ],
    };
  }, [report, chosen]);
  return <PlotBox label="Distribution of the output" options={options} flex={3} />;
}

function Split({ report }: { report: Report }): ReactNode {
  const variables = useSampling((state) => state.outlook?.variables);
  const options = useCallback(
    (_: number, height: number): PlotOptions => {
      const { shares, interactions } = report;
      const bars = [
        ...shares.map((share, k) => ({ share, label: variables?.[k]?.label ?? '' })),
        ...(shares.length > 1 ? [{ share: interactions, label: 'several together' }] : []),
      ];
      const y = (_: unknown, k: number): number => k;
      return {
        marginTop: 22,
        marginLeft: 4,
        marginRight: 4,
        marginBottom: Math.max(4, height - 22 - 36 * bars.length),
        x: { axis: null, domain: [0, 1] },
        y: { axis: null, type: 'band' },
        marks: [
          barX(bars, { y, x: 1, fill: 'var(--lab-line)', fillOpacity: 0.45 }),
          barX(bars, { y, x: 'share', fill: SAMPLE_COLOR, fillOpacity: 0.5 }),
          text(bars, {
            y,
            x: 0,
            dx: 6,
            textAnchor: 'start',
            text: ({ label, share }: (typeof bars)[0]) => `${label}: ${(100 * share).toFixed(1)}%`,
          }),
          text(['Share of the variance'], { frameAnchor: 'top-left', dy: -20 }),
        ],
      };
    },
    [report, variables],
  );
  return <PlotBox label="Variance by input" options={options} flex={1.6} />;
}

/** The output's distribution, and whose fault it is. */
export const OutputCharts = ({ report }: { report: Report }): ReactNode => (
  <>
    <Histogram report={report} />
    <Split report={report} />
  </>
);
