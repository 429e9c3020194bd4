import { Group, Stack } from '@mantine/core';
import { lineY, ruleX, type PlotOptions } from '@observablehq/plot';
import { useCallback, type ReactNode } from 'react';
import { extent } from '../../../engine/arrays';
import { formatNumber } from '../../../engine/text';
import { PlotBox } from '../../forms/PlotBox';

/** Charts of a running simulation are drawn again this often. */
export const REFRESH_MS = 250;
export const ACCENT = 'var(--lab-accent)';

interface Curve {
  values: number[];
  color: string;
  opacity?: number;
}

interface CurvesProps {
  xs: number[];
  xLabel: string;
  domain: [number, number];
  curves: Curve[];
  /** Marks the present. */
  now?: number;
}

export function Curves({ xs, xLabel, domain, curves, now }: CurvesProps): ReactNode {
  const options = useCallback((): PlotOptions => {
    const [low, high] = extent(curves.flatMap(({ values }) => values));
    // A constant is drawn flat, and not as its own round-off.
    const least = 1e-3 * Math.max(Math.abs(low), Math.abs(high)) || 1;
    const margin = Math.max(0, least - (high - low)) / 2;
    return {
      marginLeft: 56,
      marginRight: 14,
      marginTop: 8,
      marginBottom: 36,
      x: {
        label: xLabel,
        labelArrow: false,
        labelAnchor: 'center',
        domain,
        ticks: 4,
        tickFormat: (x: number) => formatNumber(x),
      },
      y: {
        label: null,
        domain: low <= high ? [low - margin, high + margin] : [0, 1],
        nice: true,
        ticks: 4,
        grid: true,
        tickFormat: (y: number) => formatNumber(y, 6),
      },
      marks: [
        ruleX(now === undefined ? [] : [now], { strokeOpacity: 0.35 }),
        ...curves.map(({ values, color, opacity }) =>
          lineY(values, { x: xs, stroke: color, strokeOpacity: opacity, strokeWidth: opacity ? 1 : 1.8 }),
        ),
      ],
    };
  }, [xs, xLabel, domain, curves, now]);
  return <PlotBox options={options} />;
}

export function Panel({
  label,
  heading,
  least = 210,
  children,
}: {
  label: string;
  heading: ReactNode;
  /** The least width, in pixels. */
  least?: number;
  children: ReactNode;
}): ReactNode {
  return (
    <Stack role="figure" aria-label={label} gap={0} flex={`1 0 ${least}px`} mih={170}>
      <Group gap={8} mih={30} pl={12} fz="xs" style={{ rowGap: 0, fontVariantNumeric: 'tabular-nums' }}>
        <b>{label}</b>
        {heading}
      </Group>
      {children}
    </Stack>
  );
}
