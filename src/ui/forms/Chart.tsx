import { Group, Text } from '@mantine/core';
import { dot, line, type PlotOptions, type ScaleOptions } from '@observablehq/plot';
import { IconDownload } from '@tabler/icons-react';
import { useCallback, useRef, type ReactNode } from 'react';
import { formatNumber } from '../../engine/text';
import { regionSvg } from '../features/exports/region-svg';
import { download } from '../features/files/download';
import { fileStem } from '../features/files/save-file';
import { IconButton } from '../shell/IconButton';
import { PlotBox } from './PlotBox';

export interface Series {
  label: string;
  color: string;
  points: readonly (readonly [number, number])[];
  /** By default a solid line. */
  style?: 'dashed' | 'thin' | 'dots' | 'rings';
}

interface Props {
  label: string;
  /** Keep its identity stable. */
  chart: { series: readonly Series[]; x: ScaleOptions; y: ScaleOptions };
  height: number;
}

const KEYS = { dashed: '╌╌', thin: '──', dots: '●', rings: '○', solid: '━━' };

/** Curves with a key, at a fixed height. */
export function Chart({ label, chart, height }: Props): ReactNode {
  const region = useRef<HTMLDivElement>(null);
  const options = useCallback((): PlotOptions => {
    const { series, x, y } = chart;
    const marks = series.map(({ color, style, points }) => {
      // A gap is left where a value cannot be drawn.
      const data = points.map(([at, value]) => [
        at,
        Number.isFinite(value) && (y.type !== 'log' || value > 0) ? value : NaN,
      ]);
      if (style === 'dots') return dot(data, { fill: color, r: 2.5 });
      if (style === 'rings') return dot(data, { stroke: color, r: 4, clip: true });
      return line(data, {
        stroke: color,
        strokeWidth: style === 'thin' ? 1.3 : 2.4,
        strokeDasharray: style === 'dashed' ? '5 4' : undefined,
        clip: true,
      });
    });
    const tickFormat = (value: number): string => formatNumber(value);
    return {
      marginLeft: 52,
      marginBottom: 42,
      marginTop: 26,
      x: { grid: true, tickFormat, labelArrow: false, labelAnchor: 'center', ...x },
      y: {
        grid: true,
        ticks: 6,
        ...(y.type === 'log' ? logTicks(series) : {}),
        tickFormat,
        labelArrow: false,
        ...y,
      },
      marks,
    };
  }, [chart]);
  const save = (): void => {
    if (region.current) download(`${fileStem({ title: label })}.svg`, new Blob([regionSvg(region.current)]));
  };
  return (
    <div ref={region} className="chart">
      <div role="img" aria-label={label} style={{ display: 'flex', height }}>
        <PlotBox options={options} />
      </div>
      <Group gap="2px 14px" justify="center">
        {chart.series.map(({ label: name, color, style }) => (
          <Text key={name} size="xs">
            <span style={{ color }} aria-hidden>
              {KEYS[style ?? 'solid']}
            </span>{' '}
            {name}
          </Text>
        ))}
      </Group>
      <IconButton small label="Download this chart" icon={IconDownload} onClick={save} />
    </div>
  );
}

/** Whole powers of ten, about six of them. */
function logTicks(series: readonly Series[]): { ticks: number[] } {
  const values = series.flatMap(({ points }) => points.map(([, value]) => value));
  const powers = values.map(Math.log10).filter(Number.isFinite);
  const [low, high] = [Math.ceil(Math.min(...powers)), Math.floor(Math.max(...powers))];
  const step = Math.max(1, Math.ceil((high - low) / 6));
  const all = Array.from({ length: Math.max(0, high - low + 1) }, (_, k) => low + k);
  return { ticks: all.filter((power) => power % step === 0).map((power) => 10 ** power) };
}
