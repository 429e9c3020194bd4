import { Box } from '@mantine/core';
import { useElementSize } from '@mantine/hooks';
import { plot, type PlotOptions } from '@observablehq/plot';
import { useLayoutEffect, useRef, type ReactNode } from 'react';

interface Props {
  /** Without one, what surrounds the plot must name it. */
  label?: string;
  /** The plot is drawn again when this changes, so keep its identity stable. */
  options(width: number, height: number): PlotOptions;
  flex?: number;
}

/** An Observable Plot that fills its share of a flex box. */
export function PlotBox({ label, options, flex = 1 }: Props): ReactNode {
  const { ref, width, height } = useElementSize();
  const holder = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (width === 0 || height === 0) return undefined;
    const style = { fontSize: '12px', fontFamily: 'inherit', background: 'none', overflow: 'visible' };
    const chart = plot({ width, height, style, ...options(width, height) });
    // Plot names its groups of marks in a way that ARIA does not allow.
    for (const group of chart.querySelectorAll('g[aria-label]')) {
      group.setAttribute('data-mark', group.getAttribute('aria-label') ?? '');
      group.removeAttribute('aria-label');
    }
    holder.current?.append(chart);
    return () => chart.remove();
  }, [options, width, height]);
  return (
    <Box ref={ref} flex={flex} miw={0} pos="relative">
      <div
        ref={holder}
        className="fill"
        {...(label ? { role: 'figure', 'aria-label': label } : { 'aria-hidden': true })}
      />
    </Box>
  );
}
