/** How values become colours, on screen and in exported files. It needs no three.js. */
import {
  interpolateCividis,
  interpolateInferno,
  interpolatePlasma,
  interpolateRdBu,
  interpolateViridis,
} from 'd3-scale-chromatic';
import { formatNumber } from '../engine/text';
import { niceStep, ticks } from './ticks';

const COLOR_MAPS = {
  viridis: interpolateViridis,
  // Its black end is left out, so that contours and dark pages keep their contrast.
  inferno: (t: number) => interpolateInferno(0.12 + 0.88 * t),
  plasma: interpolatePlasma,
  cividis: interpolateCividis,
  diverging: (t: number) => interpolateRdBu(1 - t),
};

export type ColorMap = keyof typeof COLOR_MAPS;

/** The CSS colour at t, from 0 to 1. */
export const colorAt = (map: ColorMap, t: number): string => COLOR_MAPS[map](t);

export const colorStops = (map: ColorMap): string[] =>
  Array.from({ length: 24 }, (_, k) => colorAt(map, k / 23));

const isDrawable = (size: number): boolean => size > 1e-30 && size < 1e37;
const sizeOf = (range: readonly number[]): number => Math.max(...range.map(Math.abs));
const isConstant = ([low, high]: readonly number[]): boolean => !(high - low > 1e-5 * sizeOf([low, high]));

/** A range that single precision can draw: centred for a signed field, and never a mere sliver of its own size. */
export function drawable([low, high]: readonly [number, number], signed = false): [number, number] {
  const size = sizeOf([low, high]);
  if (!isDrawable(size)) return [signed ? -1 : 0, 1];
  if (signed) return [-size, size];
  return isConstant([low, high]) ? [low - 1e-2 * size, high + 1e-2 * size] : [low, high];
}

export interface ColorScale {
  range: readonly [number, number];
  map: ColorMap;
  /** Between the ticks of the colour bar. */
  tickStep: number;
}

export function scaleOf(
  values: readonly [number, number],
  signed: boolean | undefined,
  map: ColorMap,
): ColorScale {
  const range = drawable(values, signed);
  const scale = { range, map: signed ? 'diverging' : map } as const;
  const size = sizeOf(values);
  // A field that is zero or constant has no scale, so its value is the only tick.
  if (!isDrawable(size)) return { ...scale, tickStep: 2 };
  if (!signed && isConstant(values)) return { ...scale, tickStep: Number(size.toPrecision(4)) };
  return { ...scale, tickStep: niceStep((range[1] - range[0]) / 7) };
}

/** The width of a digit on a colour bar. */
const CHARACTER = 7;

/** The labels that fit a colour bar of this width, each with its place from 0 to 1. */
export function barTicks(
  { range: [low, high], tickStep }: ColorScale,
  width: number,
): { text: string; share: number }[] {
  // Values a hair inside the range, as at a boundary where u = 0, still get their tick.
  const slack = 0.005 * (high - low);
  const values = ticks(low - slack, high + slack, tickStep);
  const widest = Math.max(...values.map((value) => formatNumber(value, 8).length));
  const every = Math.ceil(((widest + 1) * CHARACTER) / ((width * tickStep) / (high - low)));
  return values
    .filter((value) => Math.round(value / tickStep) % every === 0)
    .map((value) => ({ text: formatNumber(value, 8), share: (value - low) / (high - low) }));
}
