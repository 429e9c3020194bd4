import { Group, Text } from '@mantine/core';
import { useEffect, useRef, type ReactNode } from 'react';
import type { Backdrop, Samples } from '../../../engine/microscope/fields';
import { formatNumber } from '../../../engine/text';
import { colorAt, screenColor, type ColorMap } from '../../../viewer/color-maps';
import { niceStep, ticks } from '../../../viewer/ticks';
import { ColorBar } from '../../viewport/Legend';
import type { Lens } from './lens';

export type Drawn = Samples & { backdrop: Backdrop };

const LABELS = {
  lebesgue: 'Lebesgue function',
  cardinal: 'Cardinal function',
  error: 'Interpolant − f',
  extremal: 'Extremal polynomial',
};
const BANDS = 20;
const PIXELS = 480;

/** The functions grow without bound outside the stencil, so the scale is set by what happens among the nodes. */
function scaleOf({ backdrop: { type }, peak }: Drawn): { range: [number, number]; map: ColorMap } {
  if (type === 'lebesgue') return { range: [1, Math.max(1.5, 1 + 1.5 * (peak - 1))], map: 'viridis' };
  const size = type === 'cardinal' ? Math.max(1, peak) : 1.5 * peak || 1;
  return { range: [-size, size], map: 'diverging' };
}

/** Filled contours, from bilinear interpolation of the samples. */
function paint(drawn: Drawn): ImageData {
  const {
    columns,
    values,
    backdrop: { type },
  } = drawn;
  const {
    range: [low, high],
    map,
  } = scaleOf(drawn);
  const colors = Array.from({ length: BANDS }, (_, band) =>
    screenColor(colorAt(map, 0.04 + (0.92 * (band + 0.5)) / BANDS)).toArray(),
  );
  const image = new ImageData(PIXELS, PIXELS);
  const above = new Int8Array(PIXELS);
  const step = (columns - 1) / PIXELS;
  for (let y = 0; y < PIXELS; y++) {
    const row = Math.floor((y + 0.5) * step);
    const down = (y + 0.5) * step - row;
    for (let x = 0; x < PIXELS; x++) {
      const column = Math.floor((x + 0.5) * step);
      const along = (x + 0.5) * step - column;
      const k = row * columns + column;
      const top = values[k] + along * (values[k + 1] - values[k]);
      const bottom = values[k + columns] + along * (values[k + columns + 1] - values[k + columns]);
      const level = (top + down * (bottom - top) - low) / (high - low);
      if (Number.isNaN(level)) continue;
      const band = Math.max(0, Math.min(BANDS - 1, Math.floor(BANDS * level)));
      const shade = x > 0 && y > 0 && (band !== above[x] || band !== above[x - 1]) ? 228 : 255;
      above[x] = band;
      const at = 4 * (y * PIXELS + x);
      for (let channel = 0; channel < 3; channel++) image.data[at + channel] = shade * colors[band][channel];
      // Off the scale the colour fades, so that the rim does not outshine the nodes.
      image.data[at + 3] = 70 + 185 / (1 + 3 * Math.max(0, level - 1, type === 'lebesgue' ? 0 : -level));
    }
  }
  return image;
}

/** A function of two variables, filling the lens. */
export function BackdropDisc({ drawn, lens: { middle, radius } }: { drawn: Drawn; lens: Lens }): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => canvas.current?.getContext('2d')?.putImageData(paint(drawn), 0, 0), [drawn]);
  const place = { left: middle[0] - radius, top: middle[1] - radius, width: 2 * radius, height: 2 * radius };
  return (
    <canvas
      ref={canvas}
      className="scope-disc"
      width={PIXELS}
      height={PIXELS}
      style={place}
      data-testid="backdrop"
    />
  );
}

/** A function of one variable, as a graph over the line of nodes. */
export function BackdropCurve({ drawn, lens: { middle, radius } }: { drawn: Drawn; lens: Lens }): ReactNode {
  const size = scaleOf(drawn).range[1];
  const height = (value: number): number =>
    middle[1] - 0.6 * radius * Math.max(-3, Math.min(3, value / size));
  const points = Array.from(drawn.values, (value, k) => [
    middle[0] + radius * ((2 * k) / (drawn.columns - 1) - 1),
    height(value),
  ]);
  return (
    <g clipPath="url(#scope-lens)" data-testid="backdrop">
      {ticks(-size, size, niceStep(size / 4))
        .filter(Boolean)
        .map((value) => (
          <g key={value} className="scope-paper">
            <line x1={middle[0] - radius} x2={middle[0] + radius} y1={height(value)} y2={height(value)} />
            <text x={middle[0] + 4} y={height(value) - 3}>
              {formatNumber(value)}
            </text>
          </g>
        ))}
      <polyline
        points={points.filter(([, y]) => !Number.isNaN(y)).join(' ')}
        fill="none"
        stroke="var(--lab-accent)"
        strokeWidth={2.5}
      />
    </g>
  );
}

export function BackdropLegend({ drawn, solid }: { drawn: Drawn; solid: boolean }): ReactNode {
  const { range, map } = scaleOf(drawn);
  const label = LABELS[drawn.backdrop.type];
  return (
    <Group gap={4} wrap="nowrap" align="start">
      <Text size="xs" fw={600}>
        {label}
        {solid && (
          <Text span inherit display="block" c="dimmed" fw={400}>
            on the facing plane
          </Text>
        )}
      </Text>
      {drawn.rows > 1 && (
        <ColorBar range={range} map={map} label={label} tickStep={niceStep((range[1] - range[0]) / 5)} />
      )}
    </Group>
  );
}
