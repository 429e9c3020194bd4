import { cell, text, type PlotOptions } from '@observablehq/plot';
import { extent } from '../../../engine/arrays';
import { bestOf, curvesOf, type Dot } from '../../../engine/studies/curves';
import { isError, quantityOf, type Study } from '../../../engine/studies/study';
import { formatNumber } from '../../../engine/text';
import { colorAt } from '../../../viewer/color-maps';
import { dotButtons, footOf, MARGINS, referenceMark, type Drawing } from './curve-plot';
import { keyName, quantityName } from './keys';
import { legendOf } from './plot-parts';

/** Beyond this many decades above the least error, a run is simply wrong. */
const DECADES = 6;
const LEAST_LABELLED_WIDTH = 40;

/** The quantity over both axes. Each cell shows the middle one of its seeds, and carries its own number. */
export function mapPlot(study: Study, drawing: Drawing, width: number): PlotOptions {
  const { palette } = drawing;
  const [across, up] = study.vary;
  const quantity = quantityOf(study);
  const curves = curvesOf(study);
  const cells = curves.flatMap(({ dots, gaps }) =>
    across.values.flatMap((value) => {
      const isHere = ({ point }: Dot): boolean => point.at[0] === value;
      const here = dots.filter(isHere).sort((a, b) => a.y - b.y);
      return here.at(here.length >> 1) ?? gaps.find(isHere) ?? [];
    }),
  );
  const log = isError(quantity) || quantity === 'condition';
  const level = ({ y }: Dot): number => (log ? Math.log10(y) : y);
  const [low, highest] = extent(cells.map(level).filter(Number.isFinite));
  const high = isError(quantity) ? Math.min(highest, low + DECADES) : highest;
  const shade = (own: Dot): number => 1 - Math.max(0, Math.min(1, (level(own) - low) / (high - low || 1)));
  const place = { x: ({ point }: Dot) => String(point.at[0]), y: ({ point }: Dot) => String(point.at[1]) };
  const best = bestOf(study, curves);
  const legend = legendOf(
    [
      { label: `${quantityName(quantity)}: yellow is least, purple greatest`, color: palette.ink },
      ...(best ? [{ label: '▢ best', color: palette.alarm }] : []),
      ...(cells.some(({ y }) => Number.isNaN(y)) ? [{ label: '✕ failed', color: palette.quiet }] : []),
    ],
    width - MARGINS.marginLeft,
  );
  const room = (width - MARGINS.marginLeft) / across.values.length;
  const every = Math.ceil(LEAST_LABELLED_WIDTH / room);
  const number = (y: number): string =>
    log ? y.toExponential(0).replace('+', '').replace('-', '−') : formatNumber(y);
  const band = { type: 'band', padding: 0.04, tickSize: 0, labelAnchor: 'center' } as const;
  return {
    ...MARGINS,
    marginTop: legend.height,
    marginBottom: MARGINS.marginBottom + footOf(study),
    x: {
      ...band,
      domain: across.values.map(String),
      ticks: across.values.filter((_, k) => k % every === 0).map(String),
      label: keyName(across.key),
      labelOffset: MARGINS.marginBottom - 4,
    },
    y: { ...band, domain: up.values.map(String).reverse(), label: keyName(up.key) },
    color: { type: 'identity' },
    marks: [
      cell(cells, {
        ...place,
        rx: 3,
        fill: (own: Dot) => (Number.isNaN(own.y) ? `${palette.quiet}22` : colorAt('viridis', shade(own))),
        render: dotButtons(study, cells, drawing),
      }),
      text(cells, {
        ...place,
        text: ({ y }: Dot) => (Number.isNaN(y) ? '✕' : every === 1 ? number(y) : ''),
        fill: (own: Dot) => (Number.isNaN(own.y) ? palette.quiet : shade(own) > 0.5 ? '#000000' : '#ffffff'),
        pointerEvents: 'none',
      }),
      best && cell([best], { ...place, rx: 3, stroke: palette.alarm, strokeWidth: 3, pointerEvents: 'none' }),
      legend.marks,
      referenceMark(study, palette),
    ],
  };
}
