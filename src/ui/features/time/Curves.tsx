import { Box, Group, Stack } from '@mantine/core';
import { useElementSize } from '@mantine/hooks';
import { lineY, plot, ruleX } from '@observablehq/plot';
import { useEffect, useRef, type ReactNode } from 'react';
import { extent } from '../../../engine/arrays';
import { formatNumber } from '../../../engine/text';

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
  const { ref, width, height } = useElementSize();
  const holder = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (width === 0) return undefined;
    const [low, high] = extent(curves.flatMap(({ values }) => values));
    // A constant is drawn flat, and not as its own round-off.
    const least = 1e-3 * Math.max(Math.abs(low), Math.abs(high)) || 1;
    const margin = Math.max(0, least - (high - low)) / 2;
    const chart = plot({
      width,
      height,
      marginLeft: 50,
      marginRight: 14,
      marginTop: 8,
      marginBottom: 32,
      style: { fontSize: '11px' },
      x: { label: xLabel, labelArrow: 'none', domain, ticks: 4, tickFormat: (x: number) => formatNumber(x) },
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
    });
    holder.current?.append(chart);
    return () => chart.remove();
  }, [xs, xLabel, domain, curves, now, width, height]);
  return (
    <Box ref={ref} flex={1} pos="relative">
      <div ref={holder} className="fill" aria-hidden />
    </Box>
  );
}

export function Panel({
  label,
  heading,
  least = 220,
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
