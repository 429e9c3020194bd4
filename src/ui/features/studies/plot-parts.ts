import { text, type Markish, type RenderFunction, type ScaleOptions } from '@observablehq/plot';
import { extent } from '../../../engine/arrays';
import { formatNumber } from '../../../engine/text';

/** Plain colours, since an exported plot has no style sheet. */
export interface Palette {
  series: readonly string[];
  ink: string;
  quiet: string;
  paper: string;
  alarm: string;
}

const LIGHT: Palette = {
  series: ['#4263eb', '#d9680a', '#0c8f6a', '#ae3ec9', '#0b7285', '#7a6a00'],
  ink: '#1d2330',
  quiet: '#5b6474',
  paper: '#ffffff',
  alarm: '#e03131',
};

const DARK: Palette = {
  series: ['#91a7ff', '#ffa94d', '#38d9a9', '#e599f7', '#66d9e8', '#ffe066'],
  ink: '#e9ecf2',
  quiet: '#a3abba',
  paper: '#20232a',
  alarm: '#ff8787',
};

export const paletteOf = (dark: boolean): Palette => (dark ? DARK : LIGHT);
export const seriesColor = ({ series }: Palette, index: number): string => series[index % series.length];

/** What the pointer and the keyboard can do with a mark. */
export interface Handlers<T> {
  describe(item: T): string;
  point(item: T | undefined): void;
  choose(item: T): void;
}

/** With more marks than this, stepping through them by keyboard would be a trap. */
const MOST_TAB_STOPS = 120;

/** Makes each of a mark's elements a button. */
export function clickable<T>(items: readonly T[], { describe, point, choose }: Handlers<T>): RenderFunction {
  return (index, scales, values, dimensions, context, next) => {
    const group = next?.(index, scales, values, dimensions, context) ?? null;
    [...(group?.children ?? [])].forEach((element, k) => {
      const item = items[index[k]];
      element.setAttribute('role', 'button');
      element.setAttribute('aria-label', describe(item));
      element.setAttribute('cursor', 'pointer');
      element.setAttribute('tabindex', items.length <= MOST_TAB_STOPS ? '0' : '-1');
      for (const type of ['pointerenter', 'focus']) element.addEventListener(type, () => point(item));
      for (const type of ['pointerleave', 'blur']) element.addEventListener(type, () => point(undefined));
      element.addEventListener('click', () => choose(item));
      element.addEventListener(
        'keydown',
        (event) => (event as KeyboardEvent).key === 'Enter' && choose(item),
      );
    });
    return group;
  };
}

export const superscript = (power: number): string =>
  String(power).replace(/./g, (sign) => '⁻⁰¹²³⁴⁵⁶⁷⁸⁹'['-0123456789'.indexOf(sign)]);

/** Powers of ten, or 1, 2 and 5 times them over a short range. */
function logTicks([low, high]: readonly number[], most: number): number[] {
  const [first, last] = [Math.floor(Math.log10(low)), Math.ceil(Math.log10(high))];
  const decades = Math.log10(high / low);
  const step = Math.ceil(decades / most);
  const factors = decades < 0.8 ? [1, 1.5, 2, 3, 5, 7] : 3 * decades <= most + 1 ? [1, 2, 5] : [1];
  return Array.from({ length: last - first + 1 }, (_, k) => first + k)
    .filter((power) => power % step === 0)
    .flatMap((power) => factors.map((factor) => Number(`${factor}e${power}`)))
    .filter((tick) => tick >= low && tick <= high);
}

/** A scale that holds the values with a margin. It is logarithmic if asked, and if they span a factor of two. */
export function scaleFor(
  values: readonly number[],
  log: boolean,
  most = 6,
): ScaleOptions & { domain: number[] } {
  const common = { grid: true, labelArrow: false, tickFormat: (value: number) => formatNumber(value, 6) };
  const [least, greatest] = extent(values.filter((value) => value > 0 && value < Infinity));
  if (log && greatest > 2 * least) {
    const margin = Math.min(1e3, (greatest / least) ** 0.04);
    const domain = [least / margin, greatest * margin];
    const ticks = logTicks(domain, most);
    const powers = domain[0] < 1e-3 || domain[1] > 1e5;
    const whole = ticks.every((tick) => tick.toExponential().startsWith('1e'));
    const asPower = (tick: number): string => `10${superscript(Math.round(Math.log10(tick)))}`;
    return {
      ...common,
      type: 'log',
      clamp: true,
      domain,
      ticks,
      ...(powers && whole && { tickFormat: asPower }),
    };
  }
  const [low, high] = extent(values.filter(Number.isFinite));
  if (low > high) return { ...common, domain: [0, 1], ticks: [] };
  const margin = Math.max(0.04 * (high - low), 1e-4 * Math.abs(high)) || 1;
  return { ...common, domain: [low - margin, high + margin], ticks: most - 1 };
}

const LETTER_WIDTH = 6.6;
export const LINE_HEIGHT = 16;

/** A key above the frame, within the picture so that it is exported too, and the height that it takes. */
export function legendOf(
  entries: readonly { label: string; color: string }[],
  width: number,
): { marks: Markish[]; height: number } {
  let [across, row] = [0, 0];
  const placed = entries.map((entry) => {
    const length = LETTER_WIDTH * entry.label.length + 14;
    if (across > 0 && across + length - 14 > width) [across, row] = [0, row + 1];
    across += length;
    return { ...entry, dx: across - length, row };
  });
  const height = (row + 1) * LINE_HEIGHT + 6;
  const marks = placed.map(({ label, color, dx, row: own }) =>
    text([label], {
      frameAnchor: 'top-left',
      fill: color,
      fontWeight: 600,
      dx,
      dy: own * LINE_HEIGHT - height + 2,
    }),
  );
  return { marks, height };
}
